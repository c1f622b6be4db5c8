"""What the machine may do to a run. Neither is an answer, a user's mistake or a fault of ours."""

from __future__ import annotations

import mmap
import sys
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager

from pqoracle.errors import Died, is_out_of_memory

__all__ = ["MISHAPS", "check_room_for_numpy", "mishap_of", "surviving"]

# Each by its name in a result's `counts`.
MISHAPS = {"memory_ran_out": "memory ran out", "worker_killed": "a worker process was killed"}
LIBRARY_BYTES = 170 * 2**20  # Of address space, for NumPy with HiGHS or matplotlib.


@contextmanager
def surviving(counts: Counter[str]) -> Iterator[None]:
    """End the block at a mishap and count it, so that the caller can answer with what it has."""
    try:
        yield
    except Exception as error:
        if (mishap := mishap_of(error) or mishap_of(error.__cause__)) is None:
            raise
        counts[mishap] = 1


def mishap_of(error: BaseException | None) -> str | None:
    """Its name in `MISHAPS`, if the error is one."""
    if isinstance(error, Died) and error.was_killed:
        return "worker_killed"
    return "memory_ran_out" if isinstance(error, Exception) and is_out_of_memory(error) else None


def check_room_for_numpy() -> None:
    """Raise OSError if there is none. NumPy's BLAS would end the process, answer and all."""
    if "numpy" not in sys.modules:
        mmap.mmap(-1, LIBRARY_BYTES, access=mmap.ACCESS_COPY).close()
