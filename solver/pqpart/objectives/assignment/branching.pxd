import cython

from pqpart.core.tally cimport i64
from pqpart.objectives.assignment.node cimport Node
from pqpart.objectives.assignment.relaxation cimport Relaxation
from pqpart.objectives.assignment.steiner cimport SteinerTrees
from pqpart.objectives.tree_packing.lengths cimport Lengths
from pqpart.objectives.tree_packing.tree cimport ShortestPathTree

cdef i64 HOPS
cdef double DECAY, STIFFNESS, LEAST_DISTANCE, NEW_CLUSTER

@cython.final
cdef class Branching:
    cdef Relaxation relaxation
    cdef Node node
    cdef SteinerTrees steiner
    cdef i64[::1] degree
    cdef double[::1] share, mass, next_mass

    @cython.locals(tree=ShortestPathTree, v=i64, j=i64)
    cdef void _set_shares(self) noexcept

    @cython.locals(node=Node, best=i64, best_score=double, v=i64, distance=double, cluster=i64,
                   score=double)
    cpdef i64 by_relaxation(self) noexcept

    @cython.locals(node=Node, lengths=Lengths, v=i64, _=i64, total=double, arc=i64, grip=double)
    cdef void _gather_mass(self) noexcept

    @cython.locals(node=Node, best=i64, fewest=i64, v=i64, options=i64)
    cpdef i64 most_constrained(self) except *

    cdef bint _is_harder(self, i64 v, i64 u) noexcept

    cpdef double distance(self, i64 v, i64 cluster) noexcept
