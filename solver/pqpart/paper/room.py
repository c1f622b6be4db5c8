"""The bound on memory. A table that outgrows it ends the run as `unknown`, never as "no"."""

from __future__ import annotations

from pqpart.core.task import OutOfTime, Run

__all__ = ["OutOfRoom", "check_room"]

MAX_BYTES = 256 * 2**20  # For any one table or collection of sets.
# Upper estimates of what CPython spends on each.
BYTES_PER_STATE = 400
BYTES_PER_MEMBER = 100


class OutOfRoom(OutOfTime):
    """A table outgrew the bound. The driver treats that as it does the deadline."""


def check_room(run: Run, *, states: int = 0, members: int = 0, bits: int = 0) -> None:
    """Raise OutOfRoom if this many table entries, set members and mask bits are too many."""
    if states * BYTES_PER_STATE + members * BYTES_PER_MEMBER + bits // 8 > MAX_BYTES:
        run.counts["memory_limit_reached"] += 1
        raise OutOfRoom
