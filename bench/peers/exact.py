"""The three exact peers of `optimise`, by name."""

from __future__ import annotations

import os
import shutil
from collections.abc import Callable
from importlib import import_module
from pkgutil import resolve_name

from bench.peers import is_installed
from bench.peers.best import BestQuestion, Bounds

MODELS = {"highs": "listing:by_highs", "scip": "listing:by_scip", "cp-sat": "pairs:by_cp_sat"}
MODELS_FOR_K = {"highs": "assignment:by_highs", "cp-sat": "assignment:by_cp_sat"}
LIBRARIES = {"highs": "highspy", "scip": "highspy", "cp-sat": "ortools.sat.python.cp_model"}


def model_of(peer: str, *, has_k: bool = False) -> Callable[[BestQuestion], Bounds]:
    """This imports the peer's library, and no other's."""
    import_module(LIBRARIES[peer])
    return resolve_name(f"bench.peers.{(MODELS_FOR_K if has_k else MODELS)[peer]}")


def available_peers(*, has_k: bool = False) -> list[str]:
    """A line of the output names each that is missing."""
    peers = ["highs"]
    if has_k:
        print("# skipped scip: it has no model for k clusters")
    elif shutil.which(os.environ.get("SCIP", "")):
        peers.append("scip")
    else:
        print("# skipped scip: $SCIP names no program")
    return peers + ["cp-sat"] * is_installed("cp-sat", "ortools")
