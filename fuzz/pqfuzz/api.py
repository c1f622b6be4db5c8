"""The campaign's judge, for use in other people's tests."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from pqfuzz.checks.judge import Judge
from pqfuzz.checks.verdict import Outcome, verdict_on
from pqfuzz.files.instances import read_instance
from pqfuzz.files.stored import Fields
from pqfuzz.solvers.own import ask_here
from pqfuzz.solvers.panel import OUTSIDE
from pqfuzz.solvers.replies import parse_answer


def check_answer(instance: Mapping[str, Any], answer: Mapping[str, Any]) -> None:
    """Return only if the answer is confirmed to be right.

    Args:
        instance: The instance JSON, as a dict. It asks for the bound that it lacks, if any, with
            `vertex` for one cluster, and with `objective` for the best partition.
        answer: What an outside solver would print, as a dict. Any bound, value and `blocker` in it
            are judged too. A valid partition that claims no optimum is right.

    Raises:
        AssertionError: The answer is wrong or garbled, or is `unknown` or `unsupported`.
        InputError: The instance is malformed.
    """
    case = read_instance(Fields("the instance", instance))
    verdict = verdict_on(OUTSIDE, case, parse_answer(answer, case), Judge(ask_here))
    if verdict.finding is not None:
        raise AssertionError(f"{verdict.finding.fault.kind}: {verdict.finding.fault.detail}")
    if verdict.outcome != Outcome.CONFIRMED:
        raise AssertionError(f"the answer is {verdict.outcome}, which is not agreement")
