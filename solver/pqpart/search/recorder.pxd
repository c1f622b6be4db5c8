import cython

from pqpart.core.tally cimport Tally
from pqpart.search.colouring cimport Colouring
from pqpart.search.network cimport Network
from pqpart.search.state cimport State, i64

@cython.final
cdef class Recorder:
    cdef State state
    cdef list label
    cdef public list steps
    cdef public i64 length
    cdef i64 seen

    cdef void write(self, list step) except *

    @cython.locals(state=State, i=i64)
    cdef void decided(self, str rule) except *

    @cython.locals(state=State, i=i64)
    cdef void thinned(self) except *

    cdef void backtracked(self, i64 mark) except *

    @cython.locals(step=list, moves=list, u=i64)
    cdef void orbit(self, list permutations) except *

    @cython.locals(classes=dict, colour=i64, i=i64, u=i64)
    cdef void room(self, Colouring colouring) except *

    @cython.locals(classes=dict, i=i64, u=i64)
    cdef void gain_by_groups(self, Tally tally) except *

    cdef void closed(self, str rule) except *

    cdef void split(self, i64 size) except *

    @cython.locals(state=State, kind=str, step=list, i=i64, u=i64, arc=i64)
    cdef void flow(self, Network network, str rule, str further) except *

    @cython.locals(state=State, has_emptied=bint, i=i64, u=i64, spare=i64, end=i64, arc=i64,
                   amount=i64)
    cdef bint _trim(self, Network network) noexcept
