import cython

from pqpart.objectives.multilevel.effort cimport Effort, i64
from pqpart.objectives.multilevel.feasibility cimport Feasibility
from pqpart.objectives.multilevel.hierarchy cimport Hierarchy
from pqpart.objectives.multilevel.kway.balance cimport Balance
from pqpart.objectives.multilevel.kway.placement cimport Placement
from pqpart.objectives.multilevel.kway.record cimport Record
from pqpart.objectives.multilevel.kway.refinement cimport Refinement
from pqpart.objectives.multilevel.kway.seeding cimport Seeding
from pqpart.objectives.multilevel.level cimport Level

cdef double COARSEST_FRESH, FINEST_FRESH, COARSEST, FINEST, LEAST_HEAT, MOST_HEAT
cdef double LEAST_COARSE_HEAT, MOST_COARSE_HEAT, FEWEST_SWEEPS, MORE_SWEEPS, LEAST_WORK, MOST_WORK
cdef double BOTTOM_SHARE, LEAST_PRICE, MOST_PRICE, MOST_CUT_PENALTY, MOST_ALLOWANCE, JUDGED_SHARE
cdef double TRY_STEPS, PATIENCE
cdef i64 MOST_TRIES, COARSE_REPAIRS

@cython.final
cdef class KwayCycle:
    cdef Hierarchy hierarchy
    cdef Seeding seeding
    cdef Refinement refinement
    cdef Feasibility feasibility
    cdef Placement placement
    cdef Balance balance
    cdef Effort effort
    cdef Level bottom
    cdef i64[::1] kept
    cdef double heat, coarse_heat, skew, allowance, price, work, cut_penalty, pace
    cdef public double patience
    cdef bint is_cold
    cdef i64 sweeps, most_repairs

    @cython.locals(bottom=Level, top=i64, judged=i64)
    cdef void afresh(self, i64 used) except *

    cdef void by_growth(self, i64 used) except *

    cdef void again(self, i64 used) except *

    cdef void repair(self, bint is_sparing) except *

    @cython.locals(effort=Effort)
    cdef void _draw(self) except *

    @cython.locals(level=Level, whole=i64, u=i64, top=i64, height=i64)
    cdef i64 _coarsen(self, i64 base, double parts) except *

    @cython.locals(level=Level, u=i64)
    cdef i64 _coarsen_afresh(self, i64 base, i64 used) except *

    @cython.locals(refinement=Refinement, balance=Balance, usual=double)
    cdef double _enter(self, Level level, bint is_top) except *

    @cython.locals(level=Level)
    cdef i64 _extent(self, i64 height) except *

    @cython.locals(record=Record, level=Level, last_step=double, allowance=double, is_set=bint,
                   overcut=i64, cuts=i64, u=i64)
    cdef void _seed(self, i64 top, i64 judged, i64 used) except *

    @cython.locals(refinement=Refinement, height=i64, level=Level, temperature=double, steps=double)
    cdef void _descend(self, i64 top, i64 lowest) except *
