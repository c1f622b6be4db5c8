"""Bits of a 64-bit word. This is the fallback: compiled code takes words.pxd in its place."""


def popcount(word: int) -> int:
    return word.bit_count()


def lowest(word: int) -> int:
    """The position of the lowest bit of a word that has one."""
    return (word & -word).bit_length() - 1


def highest(word: int) -> int:
    return word.bit_length() - 1


def bit(position: int) -> int:
    """The bit of this position in a bitset, within its word."""
    return 1 << (position & 63)
