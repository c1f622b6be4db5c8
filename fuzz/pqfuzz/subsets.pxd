import cython

ctypedef long long i64

@cython.final
cdef class SubsetTable:
    cdef readonly i64 n, count
    cdef readonly i64[::1] cuts, measures
    cdef readonly i64 least
    cdef i64 fewest, most, level, last, p, q, per_cluster, per_edge
    cdef bint is_monotone
    cdef i64[::1] weight, strangers, listed, start, cost, step

    @cython.locals(u=i64, v=i64)
    cdef void _fill_weights(self, edges) except *

    @cython.locals(link=i64[::1], v=i64, t=i64, s=i64, degree=i64, weight=i64)
    cdef void _fill_cuts(self) except *

    @cython.locals(v=i64, s=i64)
    cdef void _fill_sizes(self, i64[::1] sizes) noexcept

    @cython.locals(s=i64, v=i64)
    cdef void _fill_nonedges(self) noexcept

    @cython.locals(s=i64, v=i64, own=i64)
    cdef void _fill_nondegrees(self) noexcept

    @cython.locals(s=i64)
    cpdef forbid_beyond(self, SubsetTable other, i64 bound)

    @cython.locals(s=i64)
    cpdef forbid_below(self, SubsetTable other, i64 least)

    @cython.locals(s=i64)
    cpdef forbid_by_group(self, i64 group, bint is_together)

    @cython.locals(most=i64, best=i64[::1], s=i64, v=i64, own=i64, sets=list)
    cpdef cheapest_sets(self, p)

    cdef inline bint _is_cheaper(self, i64 s, i64 other) noexcept

    @cython.locals(s=i64, q=i64)
    cpdef smallest_q(self, p)

    @cython.locals(most=i64, limit=i64, best=i64, s=i64, is_valid=bint)
    cpdef cluster(self, p, q, i64 vertex)

    @cython.locals(levels=i64, everyone=i64, made=i64, left=i64, here=i64)
    cpdef partition(self, p, q, objective=*)

    cdef inline bint _is_cluster(self, i64 s) noexcept
    cdef inline i64 _price(self, i64 s) noexcept

    @cython.locals(end=i64, covered=i64, v=i64, above=i64, s=i64)
    cdef bint _list_clusters(self) except -1

    @cython.locals(others=i64, spent=i64, v=i64, i=i64, s=i64, rest=i64)
    cdef void _split(self, i64 left, i64 made) noexcept

    @cython.locals(here=i64, total=i64)
    cdef inline void _reach(self, i64 left, i64 made, i64 spent, i64 step) noexcept

    @cython.locals(seen=i64, largest=i64, s=i64)
    cpdef i64 largest_component(self) noexcept

    @cython.locals(v=i64, found=list)
    cpdef list members(self, i64 mask)

cdef _zeros(i64 length)
cdef i64 _bits(i64 mask) noexcept
