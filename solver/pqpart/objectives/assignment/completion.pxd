import cython

from pqpart.core.heap cimport Heap
from pqpart.core.tally cimport i64
from pqpart.objectives.assignment.node cimport Node
from pqpart.objectives.tree_packing.lengths cimport Lengths

cdef i64 NO_OBSTACLE, KEY_UNIT

@cython.final
cdef class Completion:
    cdef Node node
    cdef Lengths lengths
    cdef Heap heap
    cdef i64[::1] wish, trail

    @cython.locals(node=Node, heap=Heap, count=i64, v=i64, cluster=i64, i=i64)
    cpdef attempt(self)

    @cython.locals(node=Node, lengths=Lengths, arc=i64, t=i64, key=i64)
    cdef void _attract(self, i64 v) noexcept

    @cython.locals(node=Node, best=i64, cluster=i64, is_better=bint)
    cdef i64 _cluster_for(self, i64 v, bint is_near) except *
