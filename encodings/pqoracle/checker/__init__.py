"""The certificate checker: standard library, integers, no search and nothing of the solver.

docs/certificates.md gives the format, and why each rule is sound.
"""

from pqoracle.checker.claim import NamedGraph, check_certificate
from pqoracle.checker.rejection import Rejected

__all__ = ["NamedGraph", "Rejected", "check_certificate"]
