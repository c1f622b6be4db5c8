import cython

from pqpart.core.tally cimport i64
from pqpart.objectives.multilevel.effort cimport Effort
from pqpart.objectives.tree_packing.lengths cimport Lengths
from pqpart.objectives.tree_packing.rows cimport Rows
from pqpart.objectives.tree_packing.tree cimport ShortestPathTree
from pqpart.objectives.tree_packing.weights cimport IntegerWeights

cdef i64 RIVALS

@cython.final
cdef class Packing:
    cdef Effort effort
    cdef ShortestPathTree tree
    cdef readonly Lengths lengths
    cdef readonly Rows rows
    cdef readonly IntegerWeights weights
    cdef i64 root_count
    cdef i64[::1] roots
    cdef double[::1] ratio

    cpdef void set_roots(self, i64[::1] roots, i64 count) noexcept

    @cython.locals(tree=ShortestPathTree, effort=Effort, _=i64, root=i64, rival=i64, j=i64)
    cpdef add_trees(self, i64 count)

    cpdef double end_round(self) noexcept
