import cython

from pqpart.core.tally cimport Tally
from pqpart.search.backoff cimport Backoff
from pqpart.search.filter cimport Filter
from pqpart.search.state cimport State, i64

cdef class Conjunction(Filter):
    cdef Filter main, second, on_pairs, on_each
    cdef Tally tally
    cdef Backoff backoff
    cdef i64[::1] lightest, heaviest
    cdef bint tallies_main
    cdef i64 ceiling

    @cython.locals(rules=Filter)
    cdef void _sort(self, list filters) except *

    @cython.locals(most=i64, lead=Filter)
    cdef void set_bound(self, i64 p) noexcept

    cdef i64 measure(self) noexcept
    cdef bint is_exceeded(self) noexcept
    cdef i64 allowance(self) noexcept
    cdef bint admits(self, i64 u) except -1
    cdef bint admits_further(self, i64 u) except -1

    @cython.locals(state=State, tally=Tally, far_size=i64, is_strained=bint, i=i64, j=i64)
    cdef void propagate(self) except *

    @cython.locals(state=State, room=i64, j=i64, own=i64, size=i64, most_missed=i64,
                   is_led=bint)
    cdef i64 room(self) except *

    cdef i64 size_budget(self) noexcept
    cdef i64 miss_budget(self) noexcept
