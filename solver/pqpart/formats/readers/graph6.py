"""McKay's graph6 and sparse6: a graph a line, six bits a character.

networkx's decoders take invalid characters, and allocate whatever a few bytes declare.
"""

import re
from collections.abc import Iterator
from itertools import islice

from pqpart.core.graph import Graph
from pqpart.formats.edges.records import Records
from pqpart.formats.text.numerals import Numerals
from pqpart.formats.text.source import Source

__all__ = ["read", "resembles"]

BITS = {63 + value: f"{value:06b}" for value in range(64)}
BANNER = re.compile(r">>(?:graph|sparse|digraph)6<<", re.IGNORECASE)
# The number of vertices takes six, three or one of the characters.
ORDER = re.compile(r"~~(.{6})|~([^~].{2})|([^~])")
UNREAD = {"&": "digraph6", ";": "incremental sparse6"}
LONGEST_LINE = 1 << 30
BATCH = 1 << 14


def read(source: Source) -> Graph:
    count = sum(1 for _ in _codes(source))
    line, code = next(islice(_codes(source), source.choose_graph(count), None))
    if code[0] in UNREAD:
        raise source.error(f"{UNREAD[code[0]]} is not read", line, "convert it to sparse6")
    is_sparse = code[0] == ":"
    if bad := re.search("[^?-~]", code[is_sparse:]):
        raise source.error(f"graph6 and sparse6 have no character {bad[0]!r}", line)
    n, body = _split(code[is_sparse:])
    if n < 0:
        raise source.error("the number of vertices is cut short", line)
    source.check_size(n, 0, line)
    edges = (_sparse_edges if is_sparse else _dense_edges)(source, line, n, body.translate(BITS))
    records = Records(source)
    while batch := list(islice(edges, BATCH)):
        records.add([line] * len(batch), [u for u, _ in batch], [v for _, v in batch], None)
    return records.graph(Numerals(range(n)))


def resembles(source: Source) -> bool:
    """Whether the first lines, which may pass for words, are as long as graph6 would have them."""
    for _, code in islice(_codes(source), 20):
        n, body = _split(code) if re.fullmatch("[?-~]+", code) else (-1, "")
        if n < 0 or len(body) != _dense_length(n):
            return False
    return True


def _codes(source: Source) -> Iterator[tuple[int, str]]:
    for line, text in source.lines(longest=LONGEST_LINE):
        if code := (BANNER.sub("", text) if ">" in text else text).strip():
            yield line, code


def _split(code: str) -> tuple[int, str]:
    """The number of vertices, or −1, and the characters after it."""
    match = ORDER.match(code)
    if match is None:
        return -1, ""
    return int("".join(match.groups("")).translate(BITS), 2), code[match.end() :]


def _dense_length(n: int) -> int:
    return (n * (n - 1) // 2 + 5) // 6


def _dense_edges(source: Source, line: int, n: int, bits: str) -> Iterator[tuple[int, int]]:
    """A bit for each pair, by the columns of the upper triangle, and then zeros."""
    if len(bits) != 6 * _dense_length(n):
        raise source.miscounted(_dense_length(n), len(bits) // 6, "graph6 characters", line)
    if "1" in bits[n * (n - 1) // 2 :]:
        raise source.error("the last character has stray bits", line)
    source.check_size(n, bits.count("1"), line)
    for v in range(n):
        start = v * (v - 1) // 2
        for one in re.finditer("1", bits[start : start + v]):
            yield one.start(), v


def _sparse_edges(source: Source, line: int, n: int, bits: str) -> Iterator[tuple[int, int]]:
    """Each step is a bit that advances v, and a vertex: a neighbour of v, or if later, a new v."""
    step = 1 + max((n - 1).bit_length(), 1)
    v = at = 0
    while at + step <= len(bits):
        v += bits[at] == "1"
        u = int(bits[at + 1 : at + step], 2)
        if max(u, v) >= n:
            break
        if u > v:
            v = u
        else:
            yield u, v
        at += step
    # Only padding may be left over. Some writers add whole characters of ones.
    if len(bits) - at >= 6 and "0" in bits[at + 1 :] and n > 1:
        raise source.error(f"the sparse6 is cut short, or goes past its {n:,} vertices", line)
