import cython

from pqpart.core.tally cimport i64

@cython.locals(first=i64[::1], holders=i64[::1], at=i64, v=i64, i=i64)
cpdef tuple transposed(i64 n, i64[::1] start, i64[::1] items)

@cython.final
cdef class SubsetRowIndex:
    cdef i64[::1] first, row_at, k, residue

    @cython.locals(total=i64, at=i64, row=i64)
    cdef i64 enter(self, i64 v, i64[::1] penalties) noexcept

    @cython.locals(at=i64, row=i64)
    cdef void leave(self, i64 v) noexcept

    @cython.locals(paid=i64[::1], column=i64, i=i64)
    cpdef charges(self, i64[::1] start, i64[::1] members, i64[::1] penalties)

    @cython.locals(entries=list, column=i64, i=i64, at=i64, row=i64)
    cpdef list entries(self, i64[::1] start, i64[::1] members)

@cython.final
cdef class GreedySeparator:
    cdef i64[::1] start, members, first, column_at, met, near, chosen, state
    cdef double[::1] share, rise
    cdef i64 near_count
    cdef readonly i64 steps

    @cython.locals(size=i64, best_size=i64, side=double, best=double, violation=double, t=i64,
                   i=i64, at=i64)
    cpdef tuple grown(self, i64 u, i64 v, i64 k, i64 largest)

    @cython.locals(at=i64, column=i64, residue=i64, change=double, i=i64, other=i64)
    cdef void _take(self, i64 t, i64 k) noexcept

    @cython.locals(best=i64, best_score=double, i=i64, t=i64, score=double, at=i64)
    cdef i64 _next(self) noexcept
