import cython

from pqpart.core.tally cimport i64
from pqpart.objectives.assignment.node cimport Node
from pqpart.objectives.assignment.semidefinite.lengths cimport PairLengths
from pqpart.objectives.tree_packing.rows cimport Rows

cdef i64 TRIANGLE, FAN, SUM, MISSES, FULLEST, NONEDGES, SWEEPS, LARGEST_SQUARED
cdef double LEAST_VIOLATION

@cython.final
cdef class PairRows:
    cdef Node node
    cdef PairLengths lengths
    cdef readonly Rows rows
    cdef i64 sums, most_misses
    cdef i64[::1] limit, own_size, size, missed, row_at, between

    @cython.locals(node=Node, lengths=PairLengths, n=i64, i=i64, j=i64, v=i64, arc=i64, r=i64)
    cpdef restore(self, i64[::1] kinds, i64[::1] keys, double[::1] weights)

    @cython.locals(_=i64, r=i64)
    cpdef improve(self, double[:, ::1] matrix)

    @cython.locals(lengths=PairLengths, n=i64, i=i64, j=i64, v=i64)
    cdef void _add_limits(self) noexcept

    @cython.locals(rows=Rows, lengths=PairLengths, n=i64, leader=i64, j=i64, a=i64, b=i64, r=i64)
    cdef void _add(self, i64 kind, i64 key, double weight) noexcept

    cdef i64 _slot(self, i64 kind, i64 key) noexcept

    @cython.locals(lengths=PairLengths, n=i64, a=i64, b=i64, i=i64, best=i64, ends=i64,
                   shortest=double)
    cdef void _add_triangles(self, double[:, ::1] length) noexcept

    @cython.locals(rows=Rows, lengths=PairLengths, n=i64, v=i64, i=i64, j=i64, a=i64, b=i64,
                   demand=i64)
    cdef void _make(self, i64 kind, i64 key, double weight) noexcept

    @cython.locals(total=i64, a=i64)
    cdef i64 _append_star(self, i64 i, i64[::1] sizes, i64 first) noexcept

    @cython.locals(lengths=PairLengths, first=i64, total=i64, limit=i64, a=i64, b=i64, product=i64)
    cdef i64 _append_fullest(self, i64 j) noexcept

    @cython.locals(lengths=PairLengths, n=i64, twice=i64, a=i64, b=i64, v=i64)
    cdef i64 _append_nonedges(self) noexcept
