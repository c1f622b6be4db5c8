"""What follows from an answer's settled claims: in words, and for one question in numbers."""

from typing import NamedTuple

from pqoracle.claims.answers import Answer
from pqoracle.claims.kinds import (
    Judgement,
    NoCluster,
    NoPartition,
    ObjectiveBound,
    Record,
    Unclaimed,
    Valid,
)
from pqoracle.claims.named import NamedGraph
from pqoracle.problem import Problem


class Conclusion(NamedTuple):
    """The fields of an answer that are established, in integers. The others are None."""

    status: str | None
    lower_bound: int | None
    upper_bound: int | None
    objective_value: int | None
    objective_bound: int | None


def conclusion(
    asked: Problem, objective: str | None, answer: Answer, judgement: Judgement
) -> Conclusion:
    """What the settled claims show at the p and q that are `asked`, whatever the answer's are."""
    sought, other = ("p", "q") if answer.minimised == "p" else ("q", "p")
    loosest = asked.within(p=None, q=None)

    def reaches(problem: Problem, bound: str) -> bool:
        """Whether what is ruled out in this problem is ruled out at the bound that is asked."""
        return bool(getattr(problem, bound) >= min(getattr(asked, bound), getattr(loosest, bound)))

    lower = 0 if answer.lower == 0 else None
    least = 0 if answer.objective_bound == 0 else None
    upper = value = None
    holds = {"unknown": True}
    for claim in judgement.settled:
        if isinstance(claim, NoCluster | NoPartition) and reaches(claim.problem, other):
            lower, holds["no"] = answer.lower, reaches(claim.problem, sought)
        elif isinstance(claim, ObjectiveBound) and all(reaches(claim.problem, x) for x in "pq"):
            least = claim.bound
        elif isinstance(claim, Valid) and not claim.left_out:
            measures, cuts = zip((0, 0), *claim.scores, strict=True)
            largest = {"p": int(max(measures)), "q": max(cuts)}
            upper = largest[sought] if largest[other] <= getattr(asked, other) else None
            holds["yes"] = upper is not None and upper <= getattr(asked, sought)
            if holds["yes"] and objective is not None and claim.vertex is None:
                value = claim.value(objective)
    is_met = lower == upper if answer.minimised else value is not None and value == least
    holds["optimal"] = holds.get("yes", False) and is_met
    status = next((each for each in (answer.status, "yes") if holds.get(each)), None)
    return Conclusion(status, lower, upper, value, least)


def proved_in_words(graph: NamedGraph, answer: Answer, judgement: Judgement) -> str:
    """The settled claims, and what follows from them if no other is left."""
    implied = [c for c in judgement.settled if isinstance(c, NoPartition) and c.follows_from]
    facts = [graph.told(claim) for claim in judgement.settled if claim not in implied]
    is_whole = all(isinstance(claim, Record | Unclaimed) for claim in judgement.left)
    is_optimal = is_whole and answer.status == "optimal"
    if is_optimal and answer.minimised and answer.upper is not None:
        spelt = answer.problem.main_limit.spelt if answer.minimised == "p" else graph.unscaled
        facts.append(f"so the smallest {answer.minimised} is {spelt(answer.upper)}")
    elif is_optimal and answer.objective and answer.objective_value is not None:
        facts.append(f"so the least {graph.valued(answer.objective, answer.objective_value, 'is')}")
    elif implied:
        facts.append("so there is no partition within those bounds")
    return "; ".join(facts)
