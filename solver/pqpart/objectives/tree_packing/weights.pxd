import cython

from pqpart.core.tally cimport i64
from pqpart.objectives.tree_packing.lengths cimport Lengths
from pqpart.objectives.tree_packing.rows cimport Rows

cdef double LARGEST_SUM, LARGEST_SCALE, PRECISION

@cython.final
cdef class IntegerWeights:
    cdef Rows rows
    cdef Lengths lengths
    cdef i64 total
    cdef readonly i64 unit
    cdef double scale
    cdef i64[::1] whole_load, weight
    cdef double[::1] load

    @cython.locals(lengths=Lengths, gain=double, bound=double, scaled=double, plain=double, e=i64)
    cpdef double estimate(self) noexcept

    @cython.locals(low=double, high=double, middle=double, _=i64)
    cdef double _best_scale(self, double gain) noexcept

    @cython.locals(lengths=Lengths, total=double, e=i64)
    cdef double _overloaded(self, double scale) noexcept

    @cython.locals(rows=Rows, lengths=Lengths, unit=i64, proved=i64, e=i64, i=i64, r=i64,
                   weight=i64, at=i64, coefficient=i64)
    cpdef i64 bound(self) noexcept

    @cython.locals(rows=Rows, demands=double, i=i64, largest=double)
    cdef i64 _fine_unit(self) noexcept

    @cython.locals(rows=Rows, length=i64, filled=i64, flat=i64[::1], i=i64, r=i64, count=i64, at=i64)
    cpdef written(self, bint is_whole)
