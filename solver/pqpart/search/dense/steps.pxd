import cython

from pqpart.search.dense.classes cimport Classes
from pqpart.search.dense.path cimport Path
from pqpart.search.recorder cimport Recorder
from pqpart.search.state cimport State, i64

@cython.final
cdef class Steps:
    cdef Recorder recorder
    cdef Path path
    cdef Classes classes
    cdef list label, open

    cdef void branch(self, i64 v) except *
    cdef void raise_least(self, i64 least) except *

    @cython.locals(i=i64)
    cdef void examined(self) except *

    cdef void close(self) except *
    cdef void _bar(self, str rule, list barred) except *
