import cython

from pqpart.objectives.multilevel.effort cimport i64
from pqpart.objectives.multilevel.level cimport Level

@cython.final
cdef class Clustering:
    cdef i64 n
    cdef readonly i64 clusters, cuts
    cdef i64[::1] start, head, weight, degree, size, leader, next_member, load, cut, roster, place
    cdef i64[::1] local, named
    cdef readonly i64[::1] origin
    cdef readonly Level region

    @cython.locals(v=i64)
    cdef void _take_stock(self) noexcept

    @cython.locals(region=Level, u=i64, n=i64, arcs=i64, i=i64, v=i64, label=i64, arc=i64)
    cpdef cut_out(self, i64[::1] chosen, i64 count)

    @cython.locals(region=Level, u=i64)
    cdef void put_back(self) noexcept

    cdef void _open(self, i64 leader) noexcept

    @cython.locals(last=i64)
    cdef void _close(self, i64 leader) noexcept

    @cython.locals(leader=i64, arc=i64)
    cdef void _enrol(self, i64 v) noexcept
