import cython

ctypedef long long i64

@cython.final
cdef class SubsetTable:
    cdef readonly i64 n, count
    cdef readonly i64[::1] cuts, measures
    cdef i64 fewest, level, levels
    cdef bint is_monotone
    cdef i64[::1] weight, strangers, own, cost, first

    @cython.locals(u=i64, v=i64)
    cdef void _fill_weights(self, edges) except *

    @cython.locals(link=i64[::1], v=i64, t=i64, s=i64, degree=i64, weight=i64)
    cdef void _fill_cuts(self) except *

    @cython.locals(v=i64, s=i64)
    cdef void _fill_sizes(self, i64[::1] sizes) noexcept

    @cython.locals(s=i64, v=i64, total=i64, most=i64, misses=i64)
    cdef void _fill_misses(self, bint adds_up) noexcept

    @cython.locals(s=i64)
    cpdef forbid_beyond(self, SubsetTable other, i64 bound)

    @cython.locals(s=i64)
    cpdef forbid_below(self, SubsetTable other, i64 least)

    @cython.locals(s=i64)
    cpdef forbid_by_group(self, i64 group, bint is_together)

    @cython.locals(most=i64, best=i64[::1], s=i64, v=i64, sets=list)
    cpdef cheapest_sets(self, p)

    cdef inline bint _is_cheaper(self, i64 s, i64 other) noexcept

    @cython.locals(s=i64, q=i64)
    cpdef smallest_q(self, p)

    @cython.locals(most=i64, limit=i64, best=i64, s=i64, is_valid=bint)
    cpdef cluster(self, p, q, i64 vertex)

    @cython.locals(most=i64, limit=i64, per_cluster=i64, per_edge=i64, covered=i64, s=i64, left=i64, at=i64, cells=i64)
    cpdef partition(self, p, q, objective=*)

    @cython.locals(others=i64, rest=i64, s=i64, total=i64, here=i64, after=i64, is_better=bint)
    cdef void _split(self, i64 left, i64 at) noexcept

    @cython.locals(seen=i64, largest=i64, s=i64)
    cpdef i64 largest_component(self) noexcept

    @cython.locals(v=i64, found=list)
    cpdef list members(self, i64 mask)

cdef _zeros(i64 length)
cdef i64 _bits(i64 mask) noexcept
