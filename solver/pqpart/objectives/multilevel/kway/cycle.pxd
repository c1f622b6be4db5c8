import cython

from pqpart.objectives.multilevel.effort cimport Effort, i64
from pqpart.objectives.multilevel.feasibility cimport Feasibility
from pqpart.objectives.multilevel.hierarchy cimport Hierarchy
from pqpart.objectives.multilevel.kway.balance cimport Balance
from pqpart.objectives.multilevel.kway.record cimport Record
from pqpart.objectives.multilevel.kway.refinement cimport Refinement
from pqpart.objectives.multilevel.kway.seeding cimport Seeding
from pqpart.objectives.multilevel.level cimport Level

cdef double COARSEST_FRESH, FINEST_FRESH, COARSEST, FINEST, LEAST_HEAT, MOST_HEAT, MOST_SKEW
cdef double FEWEST_SWEEPS, MOST_SWEEPS, LEAST_PRICE, MOST_PRICE, MOST_ALLOWANCE, MOST_TRIES
cdef double TRY_SHARE
cdef i64 PLACES

@cython.final
cdef class KwayCycle:
    cdef Hierarchy hierarchy
    cdef Seeding seeding
    cdef Refinement refinement
    cdef Feasibility feasibility
    cdef Balance balance
    cdef Effort effort
    cdef Level bottom
    cdef i64[::1] kept
    cdef double heat, skew, allowance, price
    cdef i64 sweeps, most_repairs

    @cython.locals(bottom=Level, u=i64, top=i64)
    cdef void afresh(self, i64 used) except *

    cdef void again(self, i64 used) except *

    cdef void repair(self, bint is_cold) except *

    @cython.locals(effort=Effort)
    cdef void _draw(self) except *

    @cython.locals(whole=i64, u=i64, top=i64, height=i64)
    cdef i64 _coarsen(self, double parts) except *

    @cython.locals(record=Record, bottom=Level, tries=double, temperature=double, is_set=bint,
                   overcut=i64, cuts=i64, u=i64)
    cdef void _seed(self, Level top, i64 used) except *

    @cython.locals(usual=double)
    cdef double _enter(self, Level level) noexcept

    @cython.locals(allowance=double)
    cdef void _take_stock(self, Level level, bint is_top) except *

    @cython.locals(refinement=Refinement, height=i64, level=Level, temperature=double)
    cdef void _descend(self, i64 top) except *

    @cython.locals(bottom=Level, labels=i64, u=i64, refused=i64, first=i64, i=i64)
    cdef bint _place(self) except -1

    @cython.locals(bottom=Level, first=i64, arc=i64, i=i64)
    cdef bint _place_elsewhere(self, i64 u, i64 labels) except -1
