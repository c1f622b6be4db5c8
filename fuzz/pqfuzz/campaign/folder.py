"""A campaign's folder. Each file is replaced whole, so a kill at any moment leaves it usable."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import product
from pathlib import Path
from typing import Any

from pqfuzz.campaign.batch import TOPICS, Tally
from pqfuzz.campaign.plan import Plan, plan_fields, read_plan
from pqfuzz.campaign.reach import Reach
from pqfuzz.campaign.support import is_well_formed
from pqfuzz.checks.verdict import Outcome
from pqfuzz.files.stored import COUNT, SECONDS, TEXTS, is_count, list_of, read_fields, stored_text
from pqfuzz.findings.failures import Failure, failure_text, read_failure
from pqfuzz.solvers.sandbox import require_posix
from pqpart.errors import InputError
from pqpart.formats.text.files import write_atomically

PLAN, PROGRESS, FAILURES = "campaign.json", "progress.json", "failures"


@dataclass(frozen=True)
class Goal:
    """When to stop: after so many cases or seconds in all, whichever comes first."""

    cases: int | None = None
    seconds: float | None = None


@dataclass
class Record:
    """The cases 0..cases−1 are done, and the tally is of exactly those."""

    folder: Path
    plan: Plan
    goal: Goal
    cases: int = 0
    seconds: float = 0.0
    tally: Tally = field(default_factory=Counter)
    reach: Reach = field(default_factory=Counter)
    failures: dict[str, Failure] = field(default_factory=dict)

    def failure_path(self, name: str) -> Path:
        return self.folder / FAILURES / f"{name}.json"

    def keep(self, failure: Failure) -> None:
        write_atomically(self.failure_path(failure.finding.name), failure_text(failure))
        self.failures[failure.finding.name] = failure

    def save(self) -> None:
        progress = {
            "cases": self.cases,
            "seconds": round(self.seconds, 3),
            "goal": vars(self.goal),
            "tally": [[*key, count] for key, count in sorted(self.tally.items()) if count],
            "reach": [[*key, value] for key, value in sorted(self.reach.items())],
        }
        write_atomically(self.folder / PROGRESS, stored_text(progress))


@contextmanager
def locked(folder: Path, *, create: bool) -> Iterator[None]:
    """Keep a second campaign out. The lock ends with this process, however that ends."""
    require_posix()
    import fcntl

    try:
        if create:
            folder.mkdir(parents=True, exist_ok=True)
        descriptor = os.open(folder, os.O_RDONLY | os.O_DIRECTORY)
    except OSError as error:
        remedy = "give another --out" if create else "check --out, or leave out --resume"
        raise InputError(f"{folder}: {str(error.strerror).lower()}; {remedy}") from None
    try:
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise InputError(f"{folder}: a campaign is running in it; wait, or stop it") from None
        yield
    finally:
        os.close(descriptor)


def refuse_used(folder: Path) -> None:
    try:
        names = [path.name for path in folder.iterdir() if not path.name.startswith(".")]
    except FileNotFoundError:
        return
    except OSError as error:
        raise InputError(f"{folder}: {str(error.strerror).lower()}; give another --out") from None
    if PLAN in names:
        raise InputError(
            f"{folder}: it holds a campaign; continue that with --resume, or give another --out"
        )
    if names:
        raise InputError(f"{folder}: it is not empty; give a new or empty folder as --out")


def start_record(folder: Path, plan: Plan, goal: Goal) -> Record:
    refuse_used(folder)
    write_atomically(folder / PLAN, stored_text({"goal": vars(goal), **plan_fields(plan)}))
    (folder / FAILURES).mkdir()
    return Record(folder, plan, goal)


def load_record(folder: Path) -> Record:
    if not (folder / PLAN).exists():
        raise InputError(f"{folder}: it holds no campaign; check --out, or leave out --resume")
    fields = read_fields(folder / PLAN)
    record = Record(folder, read_plan(fields), Goal())
    if (folder / PROGRESS).exists():
        fields = read_fields(folder / PROGRESS)
        record.cases, record.seconds = fields.need("cases", COUNT), fields.need("seconds", SECONDS)
        rows = fields.need("tally", (list_of(_is_tally_row), "a list of names, each with a count"))
        record.tally.update({tuple(row[:-1]): row[-1] for row in rows})
        rows = fields.get(
            "reach", (list_of(_is_reach_row), "a list of three names and a number"), []
        )
        record.reach.update({tuple(row[:-1]): row[-1] for row in rows})
        if not _is_consistent(record):
            raise fields.error('its "tally" does not fit the campaign')
    goal = fields.part("goal")
    record.goal = Goal(goal.get("cases", COUNT), goal.get("seconds", SECONDS))
    (folder / FAILURES).mkdir(exist_ok=True)
    for failure in map(read_failure, sorted((folder / FAILURES).glob("*.json"))):
        if record.failure_path(failure.finding.name).exists():
            record.failures[failure.finding.name] = failure
    return record


def _is_consistent(record: Record) -> bool:
    tally, solvers = record.tally, record.plan.solvers
    families = {key[1]: count for key, count in tally.items() if key[0] == "family"}
    known: set[tuple[str, ...]] = set(product(["status"], solvers, ["yes", "no", "optimal"]))
    known.update(product(["outcome"], solvers, families, Outcome))
    are_known = all(key in known for key in tally if key[0] in ("status", "outcome"))
    are_known &= all(key[-1].isdecimal() for key in tally if key[0] == "gap")
    are_known &= all(map(is_well_formed, tally))
    return are_known and sum(families.values()) == record.cases


def _is_row(row: Any) -> bool:
    return isinstance(row, list) and len(row) > 1 and TEXTS[0](row[:-1]) and is_count(row[-1])


def _is_tally_row(row: Any) -> bool:
    return _is_row(row) and row[0] in TOPICS and len(TOPICS[row[0]]) == len(row) - 2


def _is_reach_row(row: Any) -> bool:
    return _is_row(row) and len(row) == 4
