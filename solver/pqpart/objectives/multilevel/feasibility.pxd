import cython

from pqpart.core.tally cimport Tally
from pqpart.objectives.multilevel.effort cimport Effort, i64
from pqpart.objectives.multilevel.level cimport Level

@cython.final
cdef class Feasibility:
    cdef Level bottom
    cdef Effort effort
    cdef Tally tally
    cdef i64[::1] origin, following, first_vertex, next_vertex
    cdef i64 labels
    cdef bint is_additive

    @cython.locals(label=i64)
    cdef void clear(self) noexcept

    @cython.locals(bottom=Level, u=i64, v=i64)
    cdef void reset(self, bint is_alone) noexcept

    @cython.locals(tally=Tally, first=i64, refused=i64)
    cdef bint enters(self, i64 u, i64 label) except -1

    @cython.locals(v=i64)
    cdef void leaves(self, i64 u) noexcept

    cdef i64 label_of(self, i64 u) noexcept

    @cython.locals(source=i64, refused=i64)
    cdef bint passes(self, i64 first, i64 last, i64 target) except -1

    @cython.locals(tally=Tally, v=i64)
    cdef i64 _move(self, i64 u, i64 last, i64 target, i64 end) except *
