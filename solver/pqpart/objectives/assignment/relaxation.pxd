import cython

from pqpart.core.tally cimport i64
from pqpart.objectives.assignment.node cimport Node
from pqpart.objectives.assignment.steiner cimport SteinerTrees
from pqpart.objectives.tree_packing.packing cimport Packing
from pqpart.objectives.tree_packing.tree cimport ShortestPathTree

cdef i64 MOST_TERMINALS, PASSES
cdef double FREE_TREES, TREES_PER_UNOPENED

@cython.final
cdef class Relaxation:
    cdef Node node
    cdef Packing packing
    cdef SteinerTrees steiner
    cdef i64 clusters, focus
    cdef i64[::1] roots

    @cython.locals(node=Node, packing=Packing, count=i64, v=i64)
    cpdef contract(self)

    cpdef start_from(self, start, i64 focus, i64 top)

    @cython.locals(packing=Packing, steiner=SteinerTrees, unopened=i64, _=i64, cluster=i64)
    cpdef double improve(self) except *

    @cython.locals(tree=ShortestPathTree, j=i64)
    cdef void _spread_from(self, i64 cluster) except *
