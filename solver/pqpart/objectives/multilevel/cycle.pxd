import cython

from pqpart.objectives.multilevel.annealing cimport Annealing
from pqpart.objectives.multilevel.coarsening cimport Coarsening
from pqpart.objectives.multilevel.effort cimport Effort, i64
from pqpart.objectives.multilevel.hierarchy cimport Hierarchy
from pqpart.objectives.multilevel.level cimport Level

@cython.final
cdef class Cycle:
    cdef bint coarsens, is_cold
    cdef Level bottom
    cdef Hierarchy hierarchy
    cdef Coarsening coarsening
    cdef Annealing annealing
    cdef Effort effort
    cdef double heat, skew
    cdef i64 sweeps

    @cython.locals(height=i64, bottom=Level, annealing=Annealing, u=i64, top=i64, level=Level, p=i64, is_valid=bint)
    cdef bint afresh(self, i64 largest) except -1

    @cython.locals(bottom=Level, annealing=Annealing, top=i64, spare=i64)
    cdef bint again(self, i64 clusters, i64 closing, i64 usual) except -1

    cdef void _draw(self) except *

    @cython.locals(annealing=Annealing, cuts=i64, load=i64, u=i64, factor=double)
    cdef void _begin(self, Level top, i64 labels, double cut_penalty) except *

    @cython.locals(annealing=Annealing, temperature=double, height=i64, level=Level, usual=double)
    cdef bint _descend(self, i64 top) except -1
