"""Answer an instance, and add the evidence that was asked for. The calls and commands end here."""

from __future__ import annotations

import logging
from collections import Counter
from collections.abc import Callable
from contextlib import closing, suppress
from dataclasses import replace
from functools import cache
from typing import TYPE_CHECKING, Any, TypeVar

from pqpart.core import adjacency
from pqpart.core.instance import Instance
from pqpart.core.measures import Function
from pqpart.core.mishaps import MISHAPS, surviving
from pqpart.core.outcome import Confirmation, Interrupted
from pqpart.core.settings import Settings
from pqpart.core.staircase import Point
from pqpart.core.task import Run, Task
from pqpart.errors import Disputed, UnsupportedError
from pqpart.evidence.certificates import certificate_of, check_certifiable
from pqpart.outputs.wording import confirmation_lines
from pqpart.result import Frontier, Result
from pqpart.solving.naming import in_callers_terms
from pqpart.solving.question import Question

if TYPE_CHECKING:
    from pqpart.solving.frontier import FrontierQuestion
    from pqpart.solving.optimisation import Optimisation

__all__ = ["answer", "frontier_of", "is_compiled"]

Answer = TypeVar("Answer", Result, Frontier)


def answer(instance: Instance, settings: Settings, run: Run) -> Result:
    """Raises Interrupted on Ctrl-C, and Disputed if an oracle disagrees. Both hold the result."""
    question: Question | Optimisation
    if instance.objective is None:
        question, prover = Question(instance, settings, run), None
    else:
        from pqpart.solving import optimisation

        question = optimisation.Optimisation(instance, settings, run)
        prover = question.bound_proof if question.method.partition is None else None
    task, result = question.task, None
    if settings.certificate:
        check_certifiable(instance.graph, task, question.method.name)
    unconfirmed = _begin(task, settings)
    try:
        with closing(run.workers):
            result = Result.of(in_callers_terms(instance, question.answer()))
        if not (settings.certificate or settings.confirm):
            return result
        result = result.changed(confirmation=unconfirmed)
        with surviving(run.counts):
            if settings.certificate:
                result = result.changed(certificate=certificate_of(task, result, prover))
            if settings.confirm:
                from pqpart.evidence.confirmation import confirm_answer

                result = _undisputed(result.changed(confirmation=confirm_answer(task, result)))
        mishaps = {name: 1 for name in MISHAPS if run.counts[name]}
        return result.changed(counts={**result.counts, **mishaps})
    except KeyboardInterrupt:
        if result is None:
            result = Result.of(in_callers_terms(instance, question.so_far()))
            result = result.changed(confirmation=unconfirmed)
        is_in_hand = prover is not None and result.objective_value is not None
        if settings.certificate and is_in_hand and result.certificate is None:
            with suppress(KeyboardInterrupt), surviving(Counter()):  # It takes no more search.
                result = result.changed(certificate=certificate_of(task, result, prover))
        raise Interrupted(result) from None


def frontier_of(question: FrontierQuestion, on_point: Callable[[Point, Any], None]) -> Frontier:
    """Each point goes to `on_point` with its blocker. Only a whole frontier is confirmed."""
    unconfirmed, run = _begin(question.task, question.settings), question.task.run
    try:
        with surviving(run.counts), closing(run.workers):
            for point, blocker in question.points():
                on_point(point, blocker)
            found = replace(question.answer(Frontier), confirmation=unconfirmed)
            if not (question.settings.confirm and found.complete):
                return found
            from pqpart.evidence.confirmation import confirm_corners

            last = question.task.measure.largest if question.last is None else question.last
            confirmed = confirm_corners(question.task, question.method.name, question.found, last)
            return _undisputed(replace(found, confirmation=confirmed))
        return replace(question.answer(Frontier, at_once=True), confirmation=unconfirmed)
    except KeyboardInterrupt:
        found = replace(question.answer(Frontier, at_once=True), confirmation=unconfirmed)
        raise Interrupted(found) from None


def _begin(task: Task, settings: Settings) -> Confirmation | None:
    """Refuse what cannot be confirmed, and return the confirmation of a run that is stopped."""
    _say_if_uncompiled()
    if settings.confirm and isinstance(task.measure, Function):
        raise UnsupportedError("SAT and ILP cannot see inside a measure function; use a named one")
    return Confirmation() if settings.confirm else None


def _undisputed(found: Answer) -> Answer:
    if found.confirmation is not None and found.confirmation.disputed_by:
        raise Disputed(" ".join(confirmation_lines(found.confirmation)), found)
    return found


def is_compiled() -> bool:
    """Whether the search runs as compiled code. Uncompiled it gives the same answers, slowly."""
    return not str(adjacency.__file__).endswith(".py")


@cache
def _say_if_uncompiled() -> None:
    if not is_compiled():
        logging.getLogger("pqpart").warning(
            "note: pqpart is not compiled, so its search gives the same answers but far more "
            "slowly; install a C compiler, then reinstall pqpart"
        )
