import cython

from pqpart.objectives.multilevel.coarsening cimport Coarsening
from pqpart.objectives.multilevel.effort cimport i64
from pqpart.objectives.multilevel.level cimport Level

@cython.final
cdef class Hierarchy:
    cdef list levels
    cdef Coarsening coarsening

    @cython.locals(fine=Level, groups=i64)
    cdef i64 coarsen(self, i64 top, i64 largest, bint may_scatter) except *

    @cython.locals(level=Level, above=Level, u=i64)
    cdef void project(self, i64 height) except *
