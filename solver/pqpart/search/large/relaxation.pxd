import cython

from pqpart.search.filter cimport Filter
from pqpart.search.greedy cimport Greedy
from pqpart.search.large.fixing cimport Fixing
from pqpart.search.large.hull cimport Hull
from pqpart.search.large.parts cimport PartSolver
from pqpart.search.large.rounding cimport Rounding
from pqpart.search.large.selection cimport Selection
from pqpart.search.large.ties cimport Ties
from pqpart.search.network cimport Network
from pqpart.search.recorder cimport Recorder
from pqpart.search.state cimport State, i64

cdef i64 SMALL_GAP, AGAIN, SPLIT, STOP

@cython.final
cdef class LargeNodeSolver:
    cdef State state
    cdef Filter rules
    cdef Network network
    cdef Greedy greedy
    cdef Hull hull
    cdef Fixing fixing
    cdef PartSolver parts
    cdef Ties ties
    cdef i64 small_piece, next_tying, tying_pause
    cdef Rounding rounding
    cdef list found

    @cython.locals(state=State, hull=Hull, parts=PartSolver, is_near=bint)
    cdef i64 examine(self, Recorder recorder) except *

    @cython.locals(before=i64, has_tied=bint)
    cdef inline bint _ties_more(self, Recorder recorder) except -1

    cdef inline void _fix(self, Recorder recorder) except *

    @cython.locals(state=State, large=Selection, best=i64, i=i64, u=i64, is_open=bint)
    cdef inline i64 _heaviest_undecided(self) noexcept

    @cython.locals(state=State, mark=i64, culprit=i64, i=i64, u=i64)
    cdef i64 _culprit(self, Selection selection) except *

    @cython.locals(culprit=i64, state=State)
    cdef inline i64 _dispute(self, Selection selection) noexcept

    @cython.locals(state=State, best=i64, fewest=i64, i=i64, u=i64, inner=i64, lacking=i64, arc=i64,
                   t=i64)
    cdef i64 _loneliest(self, Selection selection) noexcept
