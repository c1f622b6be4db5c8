import cython

from pqpart.search.colouring cimport Colouring
from pqpart.search.dense cimport words
from pqpart.search.dense.classes cimport Classes
from pqpart.search.dense.matrix cimport Matrix
from pqpart.search.dense.path cimport Path
from pqpart.search.dense.steps cimport Steps
from pqpart.search.recorder cimport Recorder
from pqpart.search.stack cimport Stack
from pqpart.search.state cimport State, i64

cdef i64 MOST_MISSES, HEAVIEST

@cython.final
cdef class Subtree:
    cdef State state
    cdef Stack stack
    cdef Matrix matrix
    cdef Path path
    cdef Classes classes
    cdef Steps steps
    cdef i64[::1] gain, least, above, opened
    cdef i64 density, passes, best_gain, volume, nodes

    @cython.locals(state=State, is_complete=bint, i=i64, heaviest=i64, u=i64, pairs=i64,
                   is_dense=bint)
    cdef bint suits(self, Colouring colouring) noexcept

    @cython.locals(state=State, path=Path, v=i64, missed=i64, depth=i64, gain=i64)
    cdef bint closes(self, Colouring colouring, i64 pause, Recorder recorder) except -1

    @cython.locals(state=State, matrix=Matrix, i=i64, u=i64, missed=i64)
    cdef void _start(self, Colouring colouring, Recorder recorder) except *

    @cython.locals(path=Path, heaviest=i64, gain=i64, needed=i64)
    cdef inline void _examine(self) except *

    @cython.locals(path=Path, width=i64, w=i64, v=i64)
    cdef inline i64 _next_branch(self) noexcept

    @cython.locals(state=State, path=Path, matrix=Matrix, depth=i64, v=i64, i=i64, j=i64)
    cdef void write_back(self, i64 uncounted) except *
