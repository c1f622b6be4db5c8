"""How many jobs can run at once."""


def usable_cores() -> int:
    """Those that this process may run on, but no more than its container's quota."""
    from loky import cpu_count

    return int(cpu_count())
