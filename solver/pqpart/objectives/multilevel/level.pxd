import cython

from pqpart.objectives.multilevel.effort cimport i64

@cython.final
cdef class Level:
    cdef readonly i64 n
    cdef i64 node_room, arc_room
    cdef i64[::1] start, head, weight, size, degree, label, rival, parent, first, last, amount

    cdef void reserve(self, i64 nodes, i64 arcs) except *

    cdef i64 extent(self) noexcept

    @cython.locals(weight=double, squares=double, arc=i64, mean=double)
    cdef double usual_weight(self, double skew) noexcept

    @cython.locals(lightest=i64, arc=i64)
    cdef double lightest_weight(self) noexcept
