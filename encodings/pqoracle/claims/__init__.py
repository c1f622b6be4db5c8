"""An answer as a list of typed claims, from which every judge starts.

A judge settles the claims that it can, rejects the answer if one is false, and names the rest.
"""

from pqoracle.claims.answers import Answer, claims_of
from pqoracle.claims.kinds import (
    Claim,
    Exists,
    Judgement,
    NoCluster,
    NoPartition,
    ObjectiveBound,
    Record,
    Unclaimed,
    Valid,
)
from pqoracle.claims.named import NamedGraph
from pqoracle.claims.reading import read_answer, read_problem
from pqoracle.claims.rejection import Rejected

__all__ = [
    "Answer",
    "Claim",
    "Exists",
    "Judgement",
    "NamedGraph",
    "NoCluster",
    "NoPartition",
    "ObjectiveBound",
    "Record",
    "Rejected",
    "Unclaimed",
    "Valid",
    "claims_of",
    "read_answer",
    "read_problem",
]
