import cython

ctypedef long long i64

@cython.final
cdef class _Flow:
    cdef i64[::1] start, head, twin, room, sources, sinks, queue, entered_by, seen, with_sinks
    cdef i64 stamp

    @cython.locals(arc=i64, i=i64)
    cdef void _mark(self, deleted) except *

    @cython.locals(size=i64, sink=i64)
    cpdef saturate(self, budget, run)

    @cython.locals(i=i64, u=i64)
    cdef i64 _enter_sources(self) noexcept

    @cython.locals(i=i64, length=i64, u=i64, arc=i64, t=i64)
    cdef i64 _nearest_sink(self) noexcept

    @cython.locals(amount=i64, u=i64, arc=i64)
    cdef i64 _augment(self, i64 sink) noexcept

    @cython.locals(i=i64, j=i64, length=i64, u=i64, arc=i64, t=i64)
    cpdef i64 mark_sink_side(self) noexcept

    @cython.locals(i=i64, length=i64, u=i64, arc=i64, t=i64, is_present=bint)
    cpdef frozenset furthest_source_side(self)

    @cython.locals(i=i64, vertices=set)
    cpdef frozenset listed(self, i64 length)
