import cython

from pqpart.objectives.multilevel.coarsening cimport Coarsening
from pqpart.objectives.multilevel.effort cimport i64
from pqpart.objectives.multilevel.level cimport Level

@cython.locals(twice_total=i64, u=i64, level=Level, above=Level, groups=i64, node=i64, found=list)
cpdef list communities(Level bottom, Coarsening coarsening)

@cython.locals(moves=i64, i=i64, groups=i64, u=i64, leader=i64)
cdef i64 _gather(Level level, Coarsening coarsening, i64 twice_total) except *

@cython.locals(own=i64, share=double, links=i64, best=i64, best_gain=double, i=i64, group=i64,
               gain=double)
cdef bint _move(Level level, Coarsening coarsening, i64 u, i64 twice_total) noexcept
