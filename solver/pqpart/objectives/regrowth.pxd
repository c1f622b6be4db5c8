import cython

from pqpart.search.filter cimport Filter
from pqpart.search.heap cimport Heap
from pqpart.search.state cimport State, i64

@cython.final
cdef class Regrowth:
    cdef State state
    cdef Filter rules
    cdef Heap heap
    cdef i64[::1] label, cut, count, vacant, swept, tried, change
    cdef i64 q, vacancies, round, saving, overrun

    @cython.locals(state=State, u=i64, arc=i64, own=i64)
    cdef void _take_stock(self) noexcept

    @cython.locals(seed=i64, own=i64, gained=bint, is_new=bint)
    cpdef bint sweep(self, list seeds, i64 horizon, i64 budget) except -1

    @cython.locals(state=State, heap=Heap, own=i64, best=i64, best_saving=i64, saving=i64, u=i64,
                   arc=i64, t=i64, share=i64)
    cdef bint _regrow(self, i64 seed, i64 horizon) except -1

    @cython.locals(state=State, old=i64, change=i64, arc=i64, t=i64)
    cdef void _take(self, i64 u) except *

    @cython.locals(state=State, i=i64, u=i64, old=i64, fresh=i64)
    cdef void _settle(self, i64 kept) noexcept
