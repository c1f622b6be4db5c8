import cython

from pqpart.objectives.multilevel.effort cimport Effort, i64
from pqpart.objectives.multilevel.feasibility cimport Feasibility
from pqpart.objectives.multilevel.level cimport Level
from pqpart.core.heap cimport Heap

cdef double KEY_RANGE

@cython.final
cdef class Growth:
    cdef Feasibility feasibility
    cdef Effort effort
    cdef Heap seeds, near
    cdef i64[::1] link, linked_to
    cdef double caution, unit, mean_size

    @cython.locals(u=i64, seed=i64)
    cdef void fill(self, Level level, i64 largest, double caution, double disorder) except *

    @cython.locals(volume=double, load=double, u=i64, key=i64)
    cdef void begin(self, Level level, double caution, double disorder) except *

    @cython.locals(u=i64)
    cdef i64 next_seed(self, Level level) except *

    @cython.locals(u=i64)
    cdef i64 grow(self, Level level, i64 label, i64 room) except *

    @cython.locals(arc=i64, t=i64, rating=double, key=i64)
    cdef void take(self, Level level, i64 u, i64 label) except *
