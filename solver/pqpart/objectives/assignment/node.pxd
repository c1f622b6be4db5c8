import cython

from pqpart.core.tally cimport Tally, i64
from pqpart.objectives.multilevel.effort cimport Effort

cdef i64 NO_OBSTACLE, EXCEEDED, SHORT, COSTLY, VISIT_STEPS

@cython.final
cdef class Node:
    cdef i64 n, fewest, most, min_size, surplus, attached, cursor
    cdef readonly i64 q, used, free, cut
    cdef public i64 allowed
    cdef i64[::1] start, head, weight, sizes, cuts, held
    cdef readonly i64[::1] home, ties
    cdef Tally tally
    cdef readonly Effort effort

    cpdef count_visit(self)

    cpdef i64 children(self) noexcept

    @cython.locals(cluster=i64, arc=i64)
    cpdef void weigh(self, i64 v) noexcept

    @cython.locals(parted=i64, unopened=i64, other=i64)
    cpdef i64 obstacle(self, i64 v, i64 cluster) except *

    @cython.locals(waste=i64)
    cdef i64 _waste(self, i64 v, i64 cluster) noexcept

    cpdef void assign(self, i64 v, i64 cluster) noexcept

    @cython.locals(cluster=i64)
    cpdef void unassign(self, i64 v) noexcept

    @cython.locals(arc=i64, other=i64)
    cdef void _count(self, i64 v, i64 cluster, i64 sign) noexcept

    @cython.locals(options=i64, cluster=i64)
    cdef i64 options(self, i64 v, i64 enough) except *

    @cython.locals(_=i64)
    cpdef i64 forced_vertex(self) except *

    @cython.locals(v=i64)
    cpdef list clusters(self)
