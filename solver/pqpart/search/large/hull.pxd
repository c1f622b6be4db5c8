import cython

from pqpart.search.filter cimport Filter
from pqpart.search.large.selection cimport Selection
from pqpart.search.network cimport Network
from pqpart.search.routing cimport Router
from pqpart.search.state cimport State, i64

cdef i64 WORD

@cython.final
cdef class Hull:
    cdef State state
    cdef Filter rules
    cdef Network network
    cdef Router router
    cdef Selection small, large, fresh
    cdef i64 aim, last, gap, total_size, most_neighbours

    @cython.locals(state=State, t=i64)
    cdef i64 budget(self) except *

    @cython.locals(state=State, network=Network, tangent=i64, by_pairs=i64, budget=i64, needed=i64,
                   all_demands=i64, ceiling=i64)
    cdef bint prunes(self) except -1

    @cython.locals(network=Network, multiplier=i64, wanted=i64, stride=i64, lowest=i64, highest=i64,
                   i=i64)
    cdef bint _search_prunes(self, i64 budget, i64 needed, i64 ceiling) except -1

    cdef void _recall(self, i64 budget) noexcept

    cdef inline bint _is_large(self, Selection selection, i64 budget) noexcept

    @cython.locals(small=Selection, large=Selection, unit=i64)
    cdef inline i64 _next_multiplier(self, i64 budget) noexcept

    @cython.locals(above=i64, least_gap=i64)
    cdef inline bint _gains_little(self, i64 crossing, i64 budget) noexcept

    @cython.locals(fresh=Selection, unit=i64, value=i64, is_better=bint)
    cdef bint _improves(self, i64 multiplier, i64 budget) noexcept
