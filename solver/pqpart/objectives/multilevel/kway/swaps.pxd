import cython

from pqpart.objectives.multilevel.effort cimport Effort, i64
from pqpart.objectives.multilevel.kway.balance cimport Balance
from pqpart.objectives.multilevel.kway.clashes cimport Clashes
from pqpart.objectives.multilevel.level cimport Level

@cython.final
cdef class Swaps:
    cdef i64[::1] margin
    cdef Balance balance
    cdef Clashes clashes
    cdef Effort effort

    @cython.locals(best=i64, least_loss=double, _=i64, t=i64, loss=double)
    cdef i64 partner(self, Level level, i64 u, i64 draws) noexcept

    @cython.locals(own=i64, target=i64, loss=double, arc=i64)
    cdef double _loss(self, Level level, i64 u, i64 t) noexcept
