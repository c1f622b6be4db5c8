"""The certificate checker. It uses the standard library and integers, and nothing of the solver.

Only the steps `parts`, `dolls` and `pieces` make it search, and each of those has a budget.
docs/certificates.md gives the format, and why each rule is sound.
"""

from pqoracle.checker.certificate import check_certificate, judge_certificate
from pqoracle.claims import NamedGraph, Rejected

__all__ = ["NamedGraph", "Rejected", "check_certificate", "judge_certificate"]
