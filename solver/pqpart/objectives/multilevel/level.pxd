import cython

from pqpart.objectives.multilevel.effort cimport i64

@cython.final
cdef class Level:
    cdef readonly i64 n
    cdef i64 node_room, arc_room
    cdef i64[::1] start, head, weight, size, degree, label, rival, parent, first, last

    cdef void reserve(self, i64 nodes, i64 arcs) except *
