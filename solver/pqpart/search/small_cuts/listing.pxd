import cython

from pqpart.search.state cimport i64

cdef i64 FREE, SOURCE, SINK

@cython.final
cdef class Listing:
    cdef i64[::1] start, head, weight, twin, side, flow, members, queue, came_by, seen, pushed
    cdef i64[::1] branches
    cdef i64 limit, count, pushes, sent, stamp
    cdef readonly i64 steps
    cdef readonly dict pieces

    @cython.locals(place=i64, arc=i64, top=i64, i=i64)
    cpdef bint add_pieces_of(self, i64 first, i64 last_step) except -1

    @cython.locals(u=i64, arc=i64)
    cdef inline bint _stays_within(self) noexcept

    @cython.locals(i=i64, length=i64, u=i64, arc=i64, t=i64)
    cdef inline i64 _nearest_sink(self) noexcept

    cdef inline void _take_back(self, i64 pushes) noexcept
