import cython

from pqpart.core.heap cimport Heap
from pqpart.core.tally cimport i64
from pqpart.objectives.multilevel.effort cimport Effort
from pqpart.objectives.tree_packing.lengths cimport Lengths

cdef i64 LARGEST
cdef double DETOUR, IDLE_DISCOUNT, KEY_UNIT

@cython.final
cdef class ShortestPathTree:
    cdef i64 n, sums, reached, count, excess
    cdef i64[::1] start, head, limit, own_size, size, home, piece, next_member, leader
    cdef i64[::1] order, edge, parent, below, reached_by, reached_from
    cdef unsigned char[::1] is_inside
    cdef Lengths lengths
    cdef Effort effort
    cdef Heap heap
    cdef double ratio

    @cython.locals(n=i64, cluster=i64, v=i64, j=i64, first=i64)
    cpdef void contract(self, i64[::1] home, i64 clusters) noexcept

    @cython.locals(heap=Heap, count=i64, cost=double, excess=i64, salt=i64, steps=i64, u=i64,
                   distance=double, i=i64)
    cdef void spread(self, i64 root, i64 j) noexcept

    @cython.locals(heap=Heap, lengths=Lengths, u=i64, steps=i64, base=i64, arc=i64, t=i64, e=i64,
                   detour=double, idleness=double, length=double, whole=i64, key=i64)
    cdef i64 _relax(self, i64 place, bint avoids_clusters, i64 salt) noexcept

    cdef double distance(self, i64 place) noexcept

    @cython.locals(sizes=i64, count=i64, excess=i64, cost=double, best_count=i64, best_excess=i64,
                   best_ratio=double, ratio=double, half=i64)
    cdef bint choose_prefix(self, i64 j) noexcept

    @cython.locals(cost=double, i=i64, length=double)
    cdef double _cost(self, i64 sizes, i64 count, i64 excess) noexcept
