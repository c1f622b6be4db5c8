"""The campaign's judge, for use in other people's tests."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from pqfuzz.case import Case
from pqfuzz.checks.judge import Judge
from pqfuzz.checks.verdict import Outcome, verdict_on
from pqfuzz.instances import read_instance
from pqfuzz.solvers.outside import parse_answer
from pqfuzz.solvers.own import run_method
from pqfuzz.solvers.panel import OUTSIDE
from pqfuzz.stored import Fields


def check_answer(instance: Mapping[str, Any], answer: Mapping[str, Any]) -> None:
    """Return only if the answer is confirmed to be right.

    Args:
        instance: The instance JSON, as a dict.
        answer: What an outside solver would print, as a dict.

    Raises:
        AssertionError: The answer is wrong or garbled, or is `unknown` or `unsupported`.
        InputError: The instance is malformed.
    """
    case = Case(read_instance(Fields("the instance", instance)))
    judge = Judge(lambda method, asked: run_method(method, asked.problem, asked.question, None))
    verdict = verdict_on(OUTSIDE, case, parse_answer(answer), judge)
    if verdict.finding is not None:
        raise AssertionError(f"{verdict.finding.fault.kind}: {verdict.finding.fault.detail}")
    if verdict.outcome != Outcome.CONFIRMED:
        raise AssertionError(f"the answer is {verdict.outcome}, which is not agreement")
