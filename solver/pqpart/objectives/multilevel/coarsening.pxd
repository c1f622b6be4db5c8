import cython

from pqpart.objectives.multilevel.effort cimport Effort, i64
from pqpart.objectives.multilevel.feasibility cimport Feasibility
from pqpart.objectives.multilevel.level cimport Level

@cython.final
cdef class Coarsening:
    cdef Effort effort
    cdef Feasibility test
    cdef readonly i64[::1] following
    cdef i64[::1] order, leader, next_member, load, volume, link, linked

    @cython.locals(u=i64, place=i64)
    cdef void start_alone(self, Level level) noexcept

    @cython.locals(groups=i64, i=i64, u=i64, links=i64, best=i64, j=i64, group=i64,
                   rating=double, best_rating=double)
    cdef i64 gather(self, Level level, i64 largest) except *

    @cython.locals(joined=i64, u=i64, favourite=i64, heaviest=i64, arc=i64, group=i64)
    cdef i64 gather_strays(self, Level level, i64 largest) except *

    cdef inline void _join(self, Level level, i64 u, i64 group) noexcept

    @cython.locals(links=i64, arc=i64, t=i64, group=i64)
    cdef i64 tally(self, Level level, i64 u, bint is_confined) noexcept

    @cython.locals(leader=i64, arcs=i64)
    cdef void contract(self, Level fine, Level coarse, i64 groups) except *

    @cython.locals(node=i64, u=i64)
    cdef void _open_node(self, Level fine, Level coarse, i64 leader) noexcept

    @cython.locals(node=i64, u=i64, arc=i64, t=i64)
    cdef i64 _add_arcs(self, Level fine, Level coarse, i64 leader, i64 arcs) noexcept
