"""Where tasks run: in local processes, or on a Dask cluster. A task takes a sandbox first."""

from __future__ import annotations

import logging
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass
from functools import cache
from importlib.util import find_spec
from queue import SimpleQueue
from typing import Any

from pqfuzz.solvers.sandbox import Died, Sandbox
from pqpart.errors import InputError

_ATTEMPTS = 3
_CONNECT_SECONDS = 10


@dataclass(frozen=True)
class Pool:
    """The workers that run batches: local processes, or a Dask cluster."""

    submit: Callable[[Callable[[Sandbox, Any], Any], Any], Future[Any]]
    slots: Callable[[], int]
    batch_seconds: float  # Long enough to hide the cost of a task, and short enough to lose.


@contextmanager
def local_pool(jobs: int) -> Iterator[Pool]:
    """Each job is a sandbox too, so that it ends when the campaign is killed."""
    idle: SimpleQueue[Sandbox] = SimpleQueue()

    def run(task: Callable[[Sandbox, Any], Any], argument: object) -> Any:
        job = idle.get()
        try:
            for _ in range(_ATTEMPTS - 1):
                try:
                    return job.call(None, _with_lasting_sandbox, task, argument)
                except Died:  # Something else killed it, since solvers run a level further down.
                    continue
            return job.call(None, _with_lasting_sandbox, task, argument)
        finally:
            idle.put(job)

    with ExitStack() as stack:
        sandboxes = [stack.enter_context(Sandbox()) for _ in range(jobs)]
        threads = ThreadPoolExecutor(jobs)
        stack.callback(threads.shutdown, cancel_futures=True)
        for sandbox in sandboxes:
            idle.put(sandbox)
            stack.callback(sandbox.abort)
        yield Pool(lambda task, argument: threads.submit(run, task, argument), lambda: jobs, 0.5)


@contextmanager
def dask_pool(address: str) -> Iterator[Pool]:
    """The scheduler itself gives a lost worker's tasks to another."""
    try:
        from distributed import Client
    except ImportError:
        raise InputError(
            "--scheduler needs Dask; install it with: pip install 'dask[distributed]'"
        ) from None
    for name in "distributed", "distributed.client":  # Their errors reach us without the traceback.
        logging.getLogger(name).setLevel(logging.CRITICAL)
    connect: Callable[..., Any] = Client
    try:
        client = connect(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(
            f"--scheduler: cannot reach {address}: {error}; give the address that "
            "`dask scheduler` prints"
        ) from None
    with closing(client):
        found = [client.run_on_scheduler(find_spec, "pqfuzz")]
        if not all([*found, *client.run(find_spec, "pqfuzz").values()]):
            raise InputError(f"--scheduler: install pqpart on {address} and on all its workers")
        executor = client.get_executor(pure=False)
        try:
            yield Pool(
                lambda task, argument: executor.submit(_with_own_sandbox, task, argument),
                lambda: sum(client.nthreads().values()),
                8.0,
            )
        except Exception as error:
            if client.status == "running" and not isinstance(error, OSError | CancelledError):
                raise
            raise InputError(
                f"--scheduler: lost the cluster at {address}; restart it, and add --resume"
            ) from None


@cache
def _lasting_sandbox() -> Sandbox:
    return Sandbox()


def _with_lasting_sandbox(task: Callable[[Sandbox, Any], Any], argument: object) -> Any:
    return task(_lasting_sandbox(), argument)


def _with_own_sandbox(task: Callable[[Sandbox, Any], Any], argument: object) -> Any:
    """A cluster outlives the campaign, so nothing may stay behind on its workers."""
    with Sandbox() as sandbox:
        return task(sandbox, argument)
