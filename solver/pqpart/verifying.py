"""The Python calls that check an answer, a certificate or a partition."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import replace
from typing import Any

from pqpart.core.anchors import Blocks, Fixed
from pqpart.core.conditions import Groups, Limits
from pqpart.core.instance import Instance
from pqpart.errors import InputError, RejectedError, UnsupportedError
from pqpart.evidence.verdict import Verdict
from pqpart.formats.objects.convert import GraphLike, VertexWeight, Weight, as_graph, summed_names
from pqpart.formats.objects.vertices import Start, listed_clusters
from pqpart.result import Result

__all__ = ["verify", "verify_certificate"]


def verify(
    graph: GraphLike,
    answer: Result | Start,
    measure: str | None = None,
    p: float | None = None,
    q: float | None = None,
    *,
    limits: Limits = None,
    together: Groups = None,
    apart: Groups = None,
    k: int | None = None,
    max_k: int | None = None,
    min_size: float | None = None,
    imbalance: float | None = None,
    blocks: Blocks = None,
    fixed: Fixed = None,
    vertex: Hashable | None = None,
    objective: str | None = None,
    strict: bool = False,
    weight: Weight = "weight",
    vertex_weight: VertexWeight = None,
    round_weights: int | None = None,
) -> Verdict:
    """Check an answer against a question, with code that the solver does not share.

    The arguments that state the question are those of `solve`, `optimise` and `find_cluster`.
    Any that is left out is taken from the answer, and listed in the verdict's `assumed`.

    Args:
        answer: A result, whose certificate counts if it has one; the dict of an answer or of a
            certificate; a list of clusters; or a label for each node.
        strict: Take nothing from the answer on trust, and demand a proof of each of its claims.

    Raises:
        InputError: An argument is wrong. An answer that is only false gets a verdict.

    >>> import networkx as nx
    >>> verify(nx.barbell_graph(3, 0), [{0, 1, 2}, {3, 4, 5}], p=3, q=1, strict=True).status
    'yes'
    """
    from pqpart.evidence.question import Request
    from pqpart.evidence.submission import Submission, is_answer, parse_answer
    from pqpart.evidence.verification import verdict_on

    if callable(measure):
        raise UnsupportedError("a checker cannot see inside a measure function; use a named one")
    stated: Any = (answer.certificate or answer.to_dict()) if isinstance(answer, Result) else answer
    is_stated = is_answer(stated)
    fields = stated if is_stated else {}
    own = as_graph(
        graph,
        weight=weight,
        vertex_weight=vertex_weight,
        round_weights=round_weights,
        summed=summed_names(
            fields.get("limits") if limits is None else limits,
            fields.get("blocks") if blocks is None else blocks,
        ),
        must_have=limits is not None or blocks is not None,
    )
    if is_stated:
        submission = parse_answer("the answer", stated)
    else:
        clusters, labels = listed_clusters(own, stated, "answer")
        names = {"cluster_names": list(map(str, labels))} if labels else {}
        submission = Submission([list(map(str, each)) for each in clusters], names)
    instance = Instance(own, measure, p, q, limits, together, apart, vertex, objective)
    instance = replace(instance, k=k, max_k=max_k, min_size=min_size, imbalance=imbalance)
    instance = replace(instance, blocks=blocks, fixed=fixed)
    return verdict_on(Request(instance, strict), submission)


def verify_certificate(
    graph: GraphLike,
    certificate: dict[str, Any],
    *,
    weight: Weight = "weight",
    vertex_weight: VertexWeight = None,
    round_weights: int | None = None,
) -> str:
    """Check a certificate against the graph alone, and return the claim that it proves.

    The question is the certificate's own. The sentence spells out its bounds, and ends with any
    limits, groups, attributes and vertices that were taken on trust. `verify` takes your question.

    Raises:
        RejectedError: It is malformed, made for another graph, or does not prove its claim.
    """
    from pqpart.evidence.submission import is_answer, parse_answer

    if not (is_answer(certificate) and "proof" in certificate):
        raise RejectedError("it has no proof")
    try:
        parse_answer("the certificate", certificate)
    except InputError as error:
        raise RejectedError(str(error)) from None
    verdict = verify(
        graph, certificate, weight=weight, vertex_weight=vertex_weight, round_weights=round_weights
    )
    if not verdict:
        raise RejectedError(verdict.sentence)
    spelt_out = ("measure = ", "p = ", "q = ", "k = ", "max_k = ", "vertex = ", "objective = ")
    if trusted := [each for each in verdict.assumed if not each.startswith(spelt_out)]:
        return f"{verdict.sentence}; taken from the certificate on trust: {', '.join(trusted)}"
    return verdict.sentence
