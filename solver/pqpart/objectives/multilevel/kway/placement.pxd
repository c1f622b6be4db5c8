import cython

from pqpart.objectives.multilevel.effort cimport Effort, i64
from pqpart.objectives.multilevel.feasibility cimport Feasibility
from pqpart.objectives.multilevel.level cimport Level

cdef i64 PLACES, EVICTIONS

@cython.final
cdef class Placement:
    cdef Feasibility feasibility
    cdef Level bottom
    cdef Effort effort
    cdef i64[::1] waiting
    cdef i64 length

    @cython.locals(bottom=Level, u=i64, evictions=i64)
    cdef bint place(self, i64 labels) except -1

    @cython.locals(place=i64)
    cdef void _wait(self, i64 u, i64 first) noexcept

    @cython.locals(length=i64, i=i64, u=i64)
    cdef void _admit(self, i64 first) except *

    @cython.locals(bottom=Level, first=i64, arc=i64, tried=i64)
    cdef bint _fits_elsewhere(self, i64 u, i64 labels) except -1

    cdef bint _enters(self, i64 u, i64 label) except -1

    @cython.locals(bottom=Level, first=i64, t=i64, is_placed=bint)
    cdef void _evict_for(self, i64 u, i64 label) except *
