import cython

from pqpart.search.state cimport State, i64

cdef i64 FIELDS

@cython.final
cdef class Stack:
    cdef State state
    cdef i64 capacity, depth, split, work
    cdef i64[::1] entries

    @cython.locals(state=State, at=i64)
    cdef void push(self, i64 split, i64 work) except *

    @cython.locals(state=State, at=i64)
    cdef void pop(self) noexcept

    @cython.locals(at=i64)
    cdef list listed(self, i64 work)

    @cython.locals(at=i64)
    cdef void restore(self, list branches, i64 work) except *

    @cython.locals(entries=i64[::1], i=i64)
    cdef inline void _grow(self) except *
