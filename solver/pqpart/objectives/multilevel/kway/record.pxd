import cython

from pqpart.objectives.multilevel.effort cimport i64
from pqpart.objectives.multilevel.level cimport Level

@cython.final
cdef class Record:
    cdef bint is_set
    cdef i64 overcut, cuts, length
    cdef i64[::1] label, moved
    cdef unsigned char[::1] has_moved

    @cython.locals(u=i64)
    cdef void begin(self, Level level) noexcept

    cdef void note_move(self, i64 u) noexcept

    @cython.locals(u=i64)
    cdef void offer(self, Level level, i64 overcut, i64 cuts) noexcept

    cdef bint beats(self, i64 overcut, i64 cuts) noexcept

    @cython.locals(i=i64)
    cdef void restore(self, Level level) noexcept
