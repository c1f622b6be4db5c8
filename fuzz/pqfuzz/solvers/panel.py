"""Put a case to any solver by name, within the limits, and classify what goes wrong."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TypeVar

from pqfuzz.case import FEW_VERTICES, Case
from pqfuzz.faults import Kind
from pqfuzz.problems import changed
from pqfuzz.solvers.answer import Answer, failed
from pqfuzz.solvers.command import run_command
from pqfuzz.solvers.function import check_function, run_function
from pqfuzz.solvers.outside import COMMAND, FUNCTION, STREAM, Command
from pqfuzz.solvers.own import run_method
from pqfuzz.solvers.sandbox import Died, NoSandbox, Sandbox
from pqfuzz.solvers.stream import run_stream
from pqfuzz.solvers.watchdog import Limits, OverMemory, OverTime
from pqfuzz.subsets import MAX_TABLE_VERTICES
from pqoracle.problem import Problem
from pqpart.errors import InputError

T = TypeVar("T")

OUTSIDE = "outside"
# The others take time exponential in p or q, or a call for each bit of q, even on tiny graphs.
_QUICK_ON_FEW_VERTICES = ("search", "exhaustive")
_QUICK_ON_TINY_GRAPHS = ("sat", "sat-cover", "ilp", "ilp-cover")
_TINY_VERTICES, _TINY_WEIGHT = 5, 100
# Where slowness is no fault, waiting out the whole limit would teach nothing.
_PATIENCE = 0.2
_RUNNERS: dict[str, Callable[..., Answer]] = {
    COMMAND: run_command,
    STREAM: run_stream,
    FUNCTION: run_function,
}
_IMPORT_LIMITS = Limits(seconds=60, megabytes=2**20)

REFEREE = "search"  # It judges the graphs that are too large for a table of all sets.


@dataclass(frozen=True)
class Panel:
    """Asks our methods and the outside solver, in one sandbox and under the same limits."""

    sandbox: Sandbox | NoSandbox
    limits: Limits
    command: Command | None = None

    def ask(self, solver: str, case: Case) -> Answer:
        problem, is_small = case.problem, case.problem.n <= FEW_VERTICES
        patience = self.limits.seconds * _PATIENCE
        if solver == OUTSIDE:
            if case.earlier:
                self.restart()
            for each in case.earlier:
                self._ask_outside(each)
            return self._ask_outside(case)
        time_limit = None if _has_no_excuse(solver, problem) else patience
        if solver == REFEREE and problem.has_cardinality and problem.n > MAX_TABLE_VERTICES:
            # It would use up any time limit. Without one it stops after a number of steps.
            time_limit = patience if case.question.exact else None
        # The search must heed a time limit at any size. The checker of its proof has none.
        is_timed = solver == REFEREE and time_limit is not None and not case.question.certificate
        must_end = is_small or is_timed
        return self.guarded(must_end, run_method, solver, problem, case.question, time_limit)

    def restart(self) -> None:
        """Give an outside solver a new process."""
        if isinstance(self.sandbox, Sandbox):
            self.sandbox.close()

    def _ask_outside(self, case: Case) -> Answer:
        assert self.command is not None
        is_small, history = case.problem.n <= FEW_VERTICES, self.sandbox.asked
        panel = self if is_small else self.with_seconds(self.limits.seconds * _PATIENCE)
        asked, earlier = (
            Case(case.problem, case.question),
            history.until_now(),
        )  # Without the witness.
        limits = [panel.limits] * (self.command.way == STREAM)
        answer = panel.guarded(is_small, _RUNNERS[self.command.way], self.command, asked, *limits)
        # A stream starts afresh after any such fault, and a function unless it is garbled.
        lasts = [None, *[Kind.GARBLED] * (self.command.way == FUNCTION)]
        if answer.status == "over-limit" or (answer.fault and answer.fault.kind) not in lasts:
            history.clear()
        elif self.command.way != COMMAND:
            history.add(asked)
        return changed(answer, earlier=earlier)

    def ask_patiently(self, method: str, case: Case) -> Answer:
        """Ask with no deadline by the clock, so that the machine's load changes nothing."""
        return self.guarded(False, run_method, method, case.problem, case.question, None)

    def with_seconds(self, seconds: float) -> Panel:
        return replace(self, limits=replace(self.limits, seconds=seconds))

    def guarded(self, must_end: bool, run: Callable[..., T], *arguments: object) -> T | Answer:
        """What the call returns in the sandbox, or an answer that says why it did not."""
        try:
            return self.sandbox.call(self.limits, run, *arguments)
        except Died as death:
            return failed(Kind.CRASH, f"its process ended with {death}", str(death))
        except OverTime:
            hint = "; does it flush its output after each line?" * (run is run_stream)
            answer = failed(Kind.HANG, f"it gave no answer in {self.limits.seconds:g} s{hint}")
        except OverMemory:
            answer = failed(Kind.MEMORY, f"it used more than {self.limits.megabytes} MB")
        return answer if must_end else Answer("over-limit")


def _has_no_excuse(method: str, problem: Problem) -> bool:
    """Whether it is sure to be quick. Under a time limit, an endless loop would pass as unknown."""
    if method in _QUICK_ON_FEW_VERTICES:
        return problem.n <= FEW_VERTICES
    is_tiny = problem.n <= _TINY_VERTICES and problem.total_weight <= _TINY_WEIGHT
    return is_tiny and method in _QUICK_ON_TINY_GRAPHS


def check_solver(command: Command) -> None:
    """Refuse an outside solver that cannot be started on this machine."""
    if command.way != FUNCTION:
        command.check_program()
        return
    with Sandbox() as sandbox:
        failure = Panel(sandbox, _IMPORT_LIMITS).guarded(True, check_function, command)
    if failure is not None and failure.fault is not None:
        raise InputError(
            f"{command.flag}: on import, {failure.fault.detail}; see that Python can import it"
        )
