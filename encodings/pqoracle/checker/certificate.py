"""A certificate: an answer, each of whose claims is settled by recounting or by its proof."""

import json
from typing import Any

from pqoracle.checker.rules import check_steps
from pqoracle.claims import (
    Answer,
    Claim,
    Judgement,
    NamedGraph,
    NoCluster,
    NoPartition,
    ObjectiveBound,
    Record,
    Unclaimed,
    Valid,
    claims_of,
    read_answer,
)
from pqoracle.claims.conclusion import proved_in_words
from pqoracle.claims.rejection import require


def check_certificate(graph: NamedGraph, certificate: Any) -> str:
    """Return what the certificate proves, in words, or raise Rejected."""
    return proved_in_words(graph, *judge_certificate(graph, certificate))


def judge_certificate(graph: NamedGraph, certificate: Any) -> tuple[Answer, Judgement]:
    """Raise Rejected unless it settles every claim that it makes of the graph."""
    answer, claims = read_certificate(graph, certificate)
    refuted = refuted_claim(claims)
    proved = [
        claim for claim in claims if claim is refuted or isinstance(claim, Valid | ObjectiveBound)
    ]
    judgement = Judgement.of(claims, proved)
    is_whole = all(isinstance(claim, Record | Unclaimed) for claim in judgement.left)
    require(is_whole and answer.unclustered is None, "it holds unproved claims")
    require(proved, "it claims nothing")
    if isinstance(proved[0], Valid):
        check_clusters(proved[0])
    if refuted is not None:
        check_refutation(refuted, certificate["proof"])
    for claim in proved:
        if isinstance(claim, ObjectiveBound):
            check_bound(claim, certificate["proof"])
    return answer, judgement


def read_certificate(graph: NamedGraph, certificate: Any) -> tuple[Answer, list[Claim]]:
    check_heading(graph, certificate)
    answer = read_answer(graph, certificate)
    return answer, claims_of(answer)


def check_heading(graph: NamedGraph, certificate: Any) -> None:
    """Raise Rejected unless it has a proof of a known version, which was made for this graph."""
    require(type(certificate) is dict and type(certificate.get("proof")) is dict, "it has no proof")
    proof = certificate["proof"]
    is_known = proof.get("version", 1) in (1, 2, 3, 4, 5, 6)
    require(is_known, "its proof's version is not 1 to 6; a later release may read it")
    is_paired = (proof.get("version") == 4) == (proof.get("kind") == "branch-and-price")
    is_paired = is_paired and (proof.get("kind") != "assignments" or proof.get("version") == 6)
    require(is_paired, "its proof's version does not go with its kind")
    reason = "it was made for another graph"
    if type(flags := proof.get("reading")) is str:
        spelt = f"the flags {json.dumps(flags, ensure_ascii=False)}" if flags else "no flags"
        reason += f", which was read with {spelt}"
    require(proof.get("graph") == graph.digest, reason)


def refuted_claim(claims: list[Claim]) -> NoCluster | NoPartition | None:
    """The claim that the proof's steps are about."""
    denial = next((each for each in claims if isinstance(each, NoCluster | NoPartition)), None)
    return (denial.follows_from or denial) if isinstance(denial, NoPartition) else denial


def check_clusters(claim: Valid) -> None:
    faults = {fault.kind for fault in claim.faults()}
    require(not faults, f"its clusters are not valid ({', '.join(sorted(faults))})")


def check_refutation(claim: NoCluster | NoPartition, proof: Any) -> None:
    steps, root = proof.get("steps"), claim.vertex if isinstance(claim, NoCluster) else None
    kinds = ("counting", "assignments", "drup") if root is None else ("search", "drup")
    require(proof.get("kind") in kinds and type(steps) is list, "unknown kind of proof")
    if proof["kind"] == "search" and root is not None:
        # These rules have a budget for their search, which a proof must not claim many times.
        searches = sum(type(step) is list and step[:1] in (["dolls"], ["pieces"]) for step in steps)
        require(searches <= 1, "it has more than one step of dolls or pieces")
        check_steps(claim.problem, root, steps)
    elif proof["kind"] == "counting":
        from pqoracle.checker.best.counting import is_ruled_out

        require(not steps and is_ruled_out(claim.problem), "counting does not rule a partition out")
    elif proof["kind"] == "assignments":
        from pqoracle.checker.best.assignments import check_assignments

        check_assignments(claim.problem, steps)
    else:
        from pqoracle.sat.drup import is_refutation

        is_proved = is_refutation(claim.problem, root, steps, version=proof.get("version", 1))
        require(is_proved, "the DRUP proof does not refute the formula")


def check_bound(claim: ObjectiveBound, proof: Any) -> None:
    from pqoracle.checker.best.assignments import check_objective
    from pqoracle.checker.best.counting import counted_bound
    from pqoracle.checker.best.packing import check_packing
    from pqoracle.checker.best.reading import name_of
    from pqoracle.checker.best.tree import check_parts

    steps = proof.get("steps")
    is_known = proof.get("kind") in ("branch-and-price", "assignments") and type(steps) is list
    require(is_known, "its proof is not one of a bound on the objective")
    if proof["kind"] == "assignments":
        check_objective(claim, steps)
    elif len(steps) == 1 and name_of(steps[0]) == "trees":
        check_packing(claim, steps[0])
    elif steps:
        check_parts(claim, steps)
    else:
        is_counted = counted_bound(claim.problem, claim.objective) >= claim.bound
        require(is_counted, "counting does not give its bound on the objective")
