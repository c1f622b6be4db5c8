import cython

from pqpart.search.state cimport State, i64

@cython.final
cdef class Network:
    cdef State state
    cdef i64[::1] twin, flow, sent, wet, spare, region, level, cursor, path
    cdef unsigned char[::1] is_wet
    cdef i64 unit, wetted, per_size, per_miss, reached, excess

    @cython.locals(state=State, u=i64, arc=i64)
    cdef void dry(self) noexcept

    @cython.locals(state=State, i=i64, u=i64, arc=i64, patience=i64, sources=i64)
    cdef bint route(self, i64 allowance) except -1

    @cython.locals(state=State)
    cdef inline bint _is_free(self, i64 u) noexcept

    @cython.locals(state=State, misses=i64)
    cdef inline i64 _spare(self, i64 u) noexcept

    cdef inline void _wet(self, i64 u) noexcept

    @cython.locals(t=i64)
    cdef inline void _push(self, i64 u, i64 arc, i64 amount) noexcept

    cdef inline void _reach(self, i64 u, i64 level) noexcept

    @cython.locals(i=i64)
    cdef void _clear_region(self) noexcept

    @cython.locals(before=i64, i=i64, u=i64)
    cdef i64 _keep_sources(self) noexcept

    @cython.locals(state=State, met=i64, rounds=i64, work=i64, i=i64, u=i64, arc=i64, t=i64,
                   residual=i64)
    cdef bint _explore(self, i64 patience) except -1

    @cython.locals(u=i64, t=i64, depth=i64)
    cdef void _drain(self, i64 source) noexcept

    @cython.locals(state=State, arc=i64, end=i64, t=i64, amount=i64, is_barred=bint)
    cdef inline i64 _pass_on(self, i64 u) noexcept

    @cython.locals(state=State, best=i64, i=i64, u=i64, lead=i64)
    cdef i64 heaviest_in_region(self) noexcept
