"""The harness bites. `planted/hunt.py` runs every fault through a default campaign."""

import json
import runpy
from pathlib import Path
from types import SimpleNamespace

import pytest

from clocks import AMPLE

HERE = Path(__file__).parent
hunt = SimpleNamespace(**runpy.run_path(str(HERE / "planted" / "hunt.py")))
CORPUS = sorted((HERE / "corpus").glob("*.json"))


def test_every_planted_fault_still_fits_its_module():
    assert len(hunt.FAULTS) >= 20
    assert [name for name in hunt.FAULTS if not hunt.fits_its_module(name)] == []


@pytest.mark.parametrize(
    "name",
    [
        "lemma-14-counts-edges-for-adjacent-pairs",
        "lemma-25-has-d-minus-k",
        "gain-bound-prunes-a-tie",
        "sat-totalizer-forbids-the-bound-itself",
        "any-group-counts-as-independent",
    ],
)
def test_a_planted_fault_is_found_and_shrunk(name):
    flags = ["--cases", 1000, "--jobs", 1, "--methods", hunt.FAULTS[name]["method"]]
    file = hunt.hunt(name, "campaign", *flags, "--case-time-limit", AMPLE)
    # A campaign stops shrinking by the clock.
    assert hunt.with_fault(name, "shrink", file, "-o", file, "--time-limit", AMPLE).returncode == 0
    assert json.loads(file.read_text())["n"] <= hunt.MAX_VERTICES
    assert hunt.with_fault(name, "replay", file).returncode == 1


@pytest.mark.parametrize(
    "name",
    [
        "twins-ignore-further-limits",
        "polishing-overlooks-the-clusters-it-robs",
        "components-are-packed-apart",
    ],
)
def test_planting_in_a_kernel_breaks_nothing_else(name):
    """A crash of the uncompiled kernel would pass for a find."""
    instance = {"format": 2, "p": 3, "q": 2, "n": 3, "edges": [[0, 1, 2], [1, 2, 1]]}
    Path("i.json").write_text(json.dumps(instance | {"limits": {"nondeg": 0}}))
    ring = [[v, (v + 1) % 7, 1] for v in range(7)]
    best = {"format": 1, "p": 3, "n": 7, "edges": [*ring, [0, 3, 2]], "objective": "total-cut"}
    Path("best.json").write_text(json.dumps(best))
    flags = ["--methods", "search", "--case-time-limit", AMPLE]
    assert hunt.with_fault(name, "replay", "i.json", "best.json", *flags).returncode == 0


def test_a_fault_in_verify_shows_in_its_case():
    assert hunt.shows_in_the_corpus("a-proof-serves-another-question")


def test_the_corpus_replays_without_a_fault(pqfuzz):
    lines = pqfuzz("replay", *CORPUS).out.splitlines()
    # Here the fault was to answer at all.
    refusal = f"{HERE / 'corpus' / 'theorem-17-takes-multigraphs.json'}: fpt-p: unsupported"
    assert [line for line in lines if not line.endswith(": confirmed")] == [refusal]
    assert len(lines) == len(CORPUS) >= 20
