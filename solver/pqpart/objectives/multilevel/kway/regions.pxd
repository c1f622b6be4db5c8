import cython

from pqpart.objectives.multilevel.clustering cimport Clustering
from pqpart.objectives.multilevel.effort cimport Effort, i64
from pqpart.objectives.multilevel.kway.balance cimport Balance
from pqpart.objectives.multilevel.kway.cycle cimport KwayCycle
from pqpart.objectives.multilevel.kway.record cimport Record
from pqpart.objectives.multilevel.level cimport Level
from pqpart.objectives.multilevel.selection cimport Selection

cdef double MOST_CLUSTERS, WIDE_SHARE, SCATTER_SHARE, AFRESH_SHARE, GROWTH_SHARE, RECOUNT_SHARE
cdef double EARLY_SHARE, WHOLE_SHARE, COLD_SHARE, ROUND_STEPS, ANY_ROOM
cdef i64 SPARE_LABELS

@cython.final
cdef class KwayRegionSearch:
    cdef Clustering clustering
    cdef KwayCycle cycle
    cdef Balance balance
    cdef Effort effort
    cdef Record record
    cdef Selection selection
    cdef unsigned char[::1] is_pinned
    cdef i64[::1] former
    cdef i64 fewest, most, required, cursor

    @cython.locals(region=Level, pins=i64, u=i64)
    cpdef bint start_afresh(self, i64 used, double pace) except -1

    @cython.locals(region=Level, u=i64)
    cpdef bint start_from(self, i64[::1] labels, bint is_sparing) except -1

    cdef bint _start_if_found(self) noexcept

    @cython.locals(i=i64)
    cdef void _cut_out_all(self) except *

    @cython.locals(region=Level, balance=Balance, label=i64, u=i64)
    cdef void _open(self, i64 labels, i64 required) except *

    @cython.locals(clustering=Clustering, effort=Effort, cycle=KwayCycle, can_afford_all=bint,
                   seed=i64, is_early=bint, left=i64, may_start_afresh=bint)
    cpdef lower_total_cut(self, i64 budget, i64 lower_bound)

    @cython.locals(seed=i64)
    cpdef bint meet_q(self, i64 budget) except -1

    @cython.locals(clustering=Clustering, _=i64)
    cdef i64 _next_above_q(self) noexcept

    @cython.locals(largest=i64, i=i64)
    cpdef i64 largest_cut(self) noexcept

    cdef bint _happens(self, double share) noexcept

    @cython.locals(wanted=i64)
    cdef void _cut_out_around(self, i64 seed, bint is_wide) except *

    @cython.locals(region=Level, count=i64, others=i64, labels=i64, u=i64)
    cdef void _improve(self, bint is_afresh) except *

    @cython.locals(region=Level, volume=double, squares=double, u=i64)
    cdef double _unevenness(self) noexcept

    @cython.locals(balance=Balance, fewest=i64, j=i64, bound=i64)
    cdef i64 _draw_count(self, i64 count) noexcept

    @cython.locals(overcut=i64, i=i64, is_kept=bint)
    cdef bint _keeps(self) noexcept
