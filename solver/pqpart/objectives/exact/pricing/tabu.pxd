import cython

from pqpart.core.tally cimport Tally, i64
from pqpart.objectives.exact.subset_rows cimport SubsetRowIndex

cdef i64 NOTHING

@cython.final
cdef class Tabu:
    cdef object cost_of
    cdef i64 n, factor, q, near_count, count, kept, cut, move, own_steps, earned
    cdef i64[::1] start, head, weight, degree, next_tied, link, contacts, banned, members, best
    cdef i64[::1] near, is_near, value, penalties
    cdef bint is_connected
    cdef Tally tally
    cdef SubsetRowIndex rows

    @cython.locals(v=i64, best_count=i64, best_profit=i64, best_kept=i64, i=i64, _=i64)
    cpdef tuple improved(self, cluster, i64 moves)

    @cython.locals(joiner=i64, leaver=i64, gain=i64, loss=i64, fewest_contacts=i64, i=i64, u=i64,
                   adds=i64)
    cdef bint _step(self) except -1

    @cython.locals(tally=Tally, most=i64)
    cdef i64 _most_misses(self) noexcept

    cdef bint _is_full(self) noexcept

    @cython.locals(count=i64)
    cdef void _add(self, i64 u) except *

    @cython.locals(i=i64, arc=i64, t=i64)
    cdef void _flip(self, i64 u, i64 sign) noexcept
