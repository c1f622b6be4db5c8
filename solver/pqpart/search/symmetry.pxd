import cython

from pqpart.search.refinement cimport Refinement
from pqpart.search.state cimport State, i64

cdef i64 UNMATCHED

@cython.final
cdef class Symmetry:
    cdef State state
    cdef Refinement base, left, right
    cdef i64[::1] image, preimage, parent, weight_to
    cdef list permutations

    @cython.locals(state=State, deadline=i64, t=i64, is_alike=bint)
    cdef bint bar(self, i64 u, i64 work) except -1

    @cython.locals(is_settled=bint)
    cdef bint _matches(self, i64 u, i64 t, i64 deadline) except -1

    @cython.locals(doubtful=i64, u=i64, slot=i64)
    cdef i64 _match_colours(self) noexcept

    @cython.locals(t=i64)
    cdef inline i64 _partner(self, i64 u) noexcept

    @cython.locals(state=State, u=i64, t=i64)
    cdef bint _keeps_node(self) noexcept

    @cython.locals(state=State, arc=i64, is_kept=bint, unmatched=i64, x=i64)
    cdef bint _keeps_edges(self, i64 u, i64 t) noexcept

    @cython.locals(moves=list, u=i64, root=i64)
    cdef inline void _join_orbits(self) except *

    cdef inline i64 _root(self, i64 u) noexcept
