import cython

from pqpart.objectives.multilevel.clustering cimport Clustering
from pqpart.objectives.multilevel.effort cimport Effort, i64
from pqpart.objectives.multilevel.level cimport Level

@cython.final
cdef class Selection:
    cdef Clustering clustering
    cdef Effort effort
    cdef i64[::1] chosen, link, bordering
    cdef unsigned char[::1] is_chosen
    cdef i64 p, count, borders, cuts
    cdef double spare
    cdef bint may_scatter

    @cython.locals(i=i64)
    cdef void clear(self) noexcept

    cdef void choose(self, i64 leader) noexcept

    @cython.locals(region=Level)
    cdef void cut_out(self) except *

    @cython.locals(clustering=Clustering, best=i64, other=i64)
    cdef i64 light_cluster(self, i64 draws) except *

    @cython.locals(last=i64, i=i64)
    cdef void put_lightest_last(self) noexcept

    @cython.locals(clustering=Clustering, vertices=i64, largest=i64, load=double)
    cdef void grow(self, i64 seed, i64 wanted, double spare) except *

    @cython.locals(clustering=Clustering, v=i64, vertices=i64, arc=i64, other=i64)
    cdef i64 _note_borders(self, i64 leader) noexcept

    @cython.locals(best=i64, best_share=double, i=i64, other=i64, share=double)
    cdef i64 _take_bordering(self) noexcept
