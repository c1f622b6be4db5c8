import cython

from pqpart.objectives.multilevel.annealing cimport Annealing
from pqpart.objectives.multilevel.clustering cimport Clustering
from pqpart.objectives.multilevel.cycle cimport Cycle
from pqpart.objectives.multilevel.effort cimport Effort, i64
from pqpart.objectives.multilevel.growth cimport Growth
from pqpart.objectives.multilevel.level cimport Level
from pqpart.objectives.multilevel.selection cimport Selection

@cython.final
cdef class RegionSearch:
    cdef Clustering clustering
    cdef Cycle cycle
    cdef Growth growth
    cdef Annealing annealing
    cdef Effort effort
    cdef Selection selection
    cdef i64[::1] former, queue, mate
    cdef bint has_mate

    cpdef set_mate(self, i64[::1] leader)

    @cython.locals(clustering=Clustering, region=Level, u=i64)
    cdef bint _from_mate(self) except -1

    cdef void _start_quickly(self) except *

    @cython.locals(clustering=Clustering, v=i64, load=i64, is_candidate=bint)
    cdef i64 _choose_all(self, bint are_alone) noexcept

    @cython.locals(region=Level, effort=Effort, usual=i64, u=i64)
    cdef bint _by_growth(self) except -1

    @cython.locals(largest=i64, load=i64, is_first=bint, is_valid=bint, is_kept=bint)
    cdef void _start_afresh(self) except *

    @cython.locals(clustering=Clustering)
    cdef bint _is_alone(self, i64 leader) noexcept

    @cython.locals(clustering=Clustering, effort=Effort, seed=i64, wanted=i64)
    cpdef lower_total_cut(self, i64 budget, i64 lower_bound)

    @cython.locals(clustering=Clustering, effort=Effort, annealing=Annealing, wanted=i64,
                   closing=i64, spare=double, cuts=i64)
    cpdef lower_count(self, i64 budget, i64 lower_bound)

    @cython.locals(region=Level, u=i64, is_valid=bint)
    cdef void _lower_cut(self, bint is_afresh) except *

    @cython.locals(cuts=i64)
    cdef bint _keeps(self, bint is_valid) except -1

    @cython.locals(region=Level, annealing=Annealing, u=i64, own=i64)
    cdef void _dissolve_invalid(self) noexcept

    @cython.locals(region=Level, parts=i64, root=i64, own=i64, length=i64, u=i64, arc=i64)
    cdef i64 _split(self) except *

    @cython.locals(clustering=Clustering, annealing=Annealing, load=i64, cut=i64, i=i64,
                   stretched=i64)
    cdef i64 _usual_size(self) except *
