import cython

from pqpart.search.colouring cimport Colouring
from pqpart.search.network cimport Network
from pqpart.search.state cimport State, i64

@cython.final
cdef class Recorder:
    cdef State state
    cdef list label
    cdef readonly list steps
    cdef readonly i64 length
    cdef i64 seen

    cdef void _write(self, list step) except *

    @cython.locals(state=State, i=i64)
    cdef void decided(self, str rule) except *

    cdef void backtracked(self, i64 mark) except *

    @cython.locals(i=i64, u=i64, classes=dict)
    cdef void room(self, Colouring colouring) except *

    cdef void bound(self) except *

    @cython.locals(state=State, i=i64, u=i64, arc=i64, step=list)
    cdef void flow(self, Network network, bint by_size) except *
