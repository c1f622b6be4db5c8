import cython

ctypedef long long i64

@cython.final
cdef class Effort:
    cdef i64 bits, mask, next_poll
    cdef readonly i64 steps
    cdef double[::1] gumbel
    cdef object check_time

    cdef void spend(self, i64 steps) except *

    @cython.locals(bits=i64)
    cdef i64 below(self, i64 bound) noexcept

    cdef double noise(self) noexcept

    @cython.locals(share=double)
    cdef double between(self, double low, double high) noexcept
