import cython

from pqpart.core.tally cimport Tally

ctypedef long long i64

@cython.final
cdef class State:
    cdef i64[::1] start, head, weight, degree, size
    cdef i64[::1] link, contacts, quorum, members, boundary, place, trail
    cdef unsigned char[::1] decided, inside, is_linked
    cdef Tally tally
    cdef readonly i64 n
    cdef i64 count, boundary_size, decisions, cut, load, missing, least, most, far_size
    cdef i64 steady, next_poll
    cdef bint seeks_p
    cdef public i64 limit, work
    cdef object check_time
    cdef readonly object tuning

    cdef void spend(self, i64 work) except *

    @cython.locals(arc=i64, t=i64)
    cdef void admit(self, i64 u) except *

    @cython.locals(last=i64)
    cdef void bar(self, i64 u) noexcept

    @cython.locals(u=i64, last=i64)
    cdef void undo(self, i64 decisions) noexcept

    @cython.locals(arc=i64, t=i64)
    cdef void _dismiss(self, i64 u) noexcept

    cdef bint has_far(self) noexcept

    @cython.locals(has_rival=bint)
    cdef bint stays_free(self, i64 u) noexcept

    @cython.locals(held=i64, arc=i64)
    cdef void _count_quorum(self, i64 u) noexcept

    cdef bint is_alike(self, i64 u, i64 t) noexcept

    cdef i64 neighbours(self, i64 u) noexcept

    @cython.locals(i=i64)
    cdef list cluster(self)
