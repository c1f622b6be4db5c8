import cython

from pqpart.core.tally cimport i64

cdef double FAR

@cython.final
cdef class Lengths:
    cdef double step, pull
    cdef readonly double cost
    cdef readonly i64 m
    cdef i64[::1] tail, head, edge_of, capacity
    cdef double[::1] rate, centre, unclipped
    cdef unsigned char[::1] is_open, is_cut

    @cython.locals(e=i64, u=i64, arc=i64)
    cdef void _number(self, i64[::1] start, i64[::1] head, i64[::1] twin, i64[::1] weight) noexcept

    cdef double load(self, i64 e) noexcept

    @cython.locals(e=i64, first=i64, second=i64, counts=bint)
    cpdef void reset(self, double[::1] centre, i64[::1] home, i64 focus) noexcept

    @cython.locals(e=i64, length=double, move=double)
    cpdef void recentre(self) noexcept
