import cython

from pqpart.core.tally cimport i64
from pqpart.objectives.assignment.node cimport Node

cdef double FAR

@cython.final
cdef class PairLengths:
    cdef Node node
    cdef readonly double step, share
    cdef readonly i64 n, pieces
    cdef readonly i64[::1] piece, leader, count, capacity
    cdef readonly double[::1] scale
    cdef double[::1] rate, centre, unclipped
    cdef readonly unsigned char[::1] is_open

    cdef i64 pair(self, i64 i, i64 j) noexcept

    @cython.locals(node=Node, n=i64, v=i64, i=i64, j=i64, arc=i64)
    cpdef contract(self, bint counts_cut)

    @cython.locals(i=i64, j=i64, e=i64)
    cpdef reset(self, double[:, ::1] centre, double[:, ::1] duals)

    @cython.locals(i=i64, j=i64)
    cpdef clipped(self, double[:, ::1] matrix)

    @cython.locals(i=i64, j=i64, room=double)
    cpdef step_from(self, double[:, ::1] duals, double[:, ::1] matrix)

    @cython.locals(bound=double, total=double, i=i64, j=i64, e=i64, scale=double, slack=double,
                   move=double)
    cpdef double end_round(self, double[:, ::1] before, double[:, ::1] duals) except *
