import cython

from pqpart.objectives.multilevel.effort cimport Effort, i64
from pqpart.objectives.multilevel.feasibility cimport Feasibility
from pqpart.objectives.multilevel.kway.balance cimport Balance
from pqpart.objectives.multilevel.kway.clashes cimport Clashes
from pqpart.objectives.multilevel.kway.record cimport Record
from pqpart.objectives.multilevel.kway.swaps cimport Swaps
from pqpart.objectives.multilevel.level cimport Level

cdef double RISE, FALL, STEEP_RISE, COLDEST, REACH, RELISTING, HIGHEST_CUT_PENALTY
cdef double SHIFT, PACKING_PRICE, PACKING_RISE, PACKING_DRIFT
cdef i64 PARTNERS, MOST_PACKING_SWEEPS

@cython.final
cdef class Refinement:
    cdef Balance balance
    cdef Clashes clashes
    cdef Effort effort
    cdef Feasibility feasibility
    cdef Record record
    cdef Swaps swaps
    cdef i64[::1] margin, listed, link, linked
    cdef unsigned char[::1] is_listed
    cdef bint is_sparing
    cdef i64 length

    @cython.locals(balance=Balance, own=i64, u=i64, inner=i64, arc=i64)
    cdef void take_stock(self, Level level, double allowance) except *

    @cython.locals(effort=Effort, began=i64, next_listing=i64, done=i64, progress=double,
                   now=double)
    cdef void cool(self, Level level, double temperature, i64 sweeps, double steps) except *

    @cython.locals(calm=i64, _=i64)
    cdef void settle(self, Level level, double temperature, i64 sweeps) except *

    @cython.locals(last_step=double, _=i64)
    cdef void pack(self, Level level, double steps) except *

    cdef void _update_penalties(self, Level level, double rise, double fall) except *

    cdef inline bint _is_balanced(self) noexcept

    cdef inline void _offer(self, Level level) noexcept

    @cython.locals(balance=Balance, own=i64)
    cdef inline double _least_loss(self, Level level, i64 u) noexcept

    @cython.locals(u=i64)
    cdef void _list(self, Level level, double temperature) except *

    @cython.locals(effort=Effort, i=i64, u=i64, loss=double, accepted=double)
    cdef int _sweep(self, Level level, double temperature) except -1

    @cython.locals(balance=Balance, clashes=Clashes, own=i64, degree=i64, links=i64, arc=i64,
                   other=i64, inner=i64, relief=double, best=i64, best_link=i64, best_gain=double,
                   heaviest=i64, i=i64, link=i64, gain=double)
    cdef inline int _visit(self, Level level, i64 u, double accepted) except -1

    cdef inline i64 _add_target(self, i64 links, i64 label) noexcept

    @cython.locals(i=i64, u=i64, own=i64, t=i64)
    cdef void _swap(self, Level level) except *

    @cython.locals(inner=i64, link=i64, arc=i64, other=i64)
    cdef void _send(self, Level level, i64 u, i64 target) noexcept

    @cython.locals(own=i64, arc=i64, t=i64)
    cdef inline void _move(self, Level level, i64 u, i64 target, i64 inner, i64 link) noexcept
