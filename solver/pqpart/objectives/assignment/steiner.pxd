import cython

from pqpart.core.heap cimport Heap
from pqpart.core.tally cimport i64
from pqpart.objectives.multilevel.effort cimport Effort
from pqpart.objectives.tree_packing.rows cimport Rows
from pqpart.objectives.tree_packing.tree cimport ShortestPathTree

cdef i64 STEPS_PER_DISTANCE, STEINER_KIND
cdef double LEAST_VIOLATION, KEY_UNIT

@cython.final
cdef class SteinerTrees:
    cdef i64 n, terminals
    cdef ShortestPathTree tree
    cdef Rows rows
    cdef Heap roots
    cdef double[::1] distance
    cdef i64[::1] edge, toward, nearest
    cdef unsigned char[::1] is_covered

    @cython.locals(tree=ShortestPathTree, row=i64, v=i64, i=i64, at=i64)
    cdef void keep_paths(self, i64 cluster) noexcept

    @cython.locals(effort=Effort, v=i64, nearness=double, cluster=i64, key=i64, last_step=i64)
    cdef void add_rows(self) noexcept

    @cython.locals(tree=ShortestPathTree, rows=Rows, row=i64, i=i64, root=i64, arc=i64, e=i64,
                   other=i64, is_short=bint, v=i64)
    cdef void add_paths(self, i64 cluster) noexcept

    @cython.locals(n=i64, rows=Rows, count=i64, joined=i64, cluster=i64, v=i64)
    cdef void _grow(self, i64 root) noexcept

    @cython.locals(best=i64, least=double, cluster=i64, v=i64)
    cdef i64 _nearest_cluster(self) noexcept

    @cython.locals(cluster=i64, row=i64, u=i64)
    cdef void _admit(self, i64 v) noexcept
