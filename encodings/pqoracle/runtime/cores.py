"""How many jobs can run at once."""

import os


def usable_cores() -> int:
    """Those that this process may run on, where the system tells."""
    is_known = hasattr(os, "sched_getaffinity")
    return len(os.sched_getaffinity(0)) if is_known else os.cpu_count() or 1
