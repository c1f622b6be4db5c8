import cython

from pqpart.core.tally cimport i64
from pqpart.objectives.multilevel.effort cimport Effort
from pqpart.objectives.tree_packing.tree cimport ShortestPathTree

cdef double DAMPING
cdef i64 IDLE_ROUNDS

@cython.final
cdef class Rows:
    cdef double[::1] unclipped, rate
    cdef unsigned char[::1] is_open
    cdef Effort effort
    cdef i64 room, most_rows, floor, top, filled
    cdef readonly i64 count
    cdef public i64 made
    cdef readonly i64[::1] edge, first, demand, kind, root, serial, idle, is_written, active
    cdef readonly double[::1] coefficient, weight, curvature

    cdef void append(self, i64 e, i64 coefficient) noexcept

    @cython.locals(r=i64)
    cdef void finish(self, i64 kind, i64 root, i64 demand, double weight) noexcept

    @cython.locals(i=i64)
    cdef void add_tree(self, ShortestPathTree tree, i64 j) noexcept

    @cython.locals(i=i64)
    cpdef sweep(self)

    @cython.locals(curvature=double, at=i64, e=i64)
    cdef void _measure_curvature(self, i64 r) noexcept

    @cython.locals(total=double, at=i64, length=double, change=double)
    cdef void _correct(self, i64 r) noexcept

    cdef void add_weight(self, i64 r, double change) noexcept

    @cython.locals(at=i64, e=i64)
    cdef void _load(self, i64 r, double weight) noexcept

    @cython.locals(kept=i64, i=i64, r=i64)
    cdef void drop_idle(self) noexcept

    @cython.locals(to=i64, filled=i64, at=i64)
    cdef i64 _move_to_top(self, i64 r) noexcept

    @cython.locals(gain=double, i=i64)
    cpdef double gain(self) noexcept

    @cython.locals(i=i64, r=i64)
    cpdef tuple saved(self)

    cpdef list dumped(self, i64 top)

    @cython.locals(i=i64, r=i64)
    cpdef void restore(self, i64 top, i64[::1] active, double[::1] weights) noexcept
