import cython

from pqpart.core.tally cimport Tally, i64
from pqpart.objectives.exact.pricing.groups cimport Groups
from pqpart.objectives.exact.pricing.node cimport Node

cdef i64 NOTHING, WHOLE, LEAST_MOVE

@cython.final
cdef class Gain:
    cdef Node node
    cdef Groups groups
    cdef i64 factor
    cdef i64[::1] edge_of, value, gain, taken, queue, share, written

    @cython.locals(edge=i64)
    cdef void restart(self, bint is_first) noexcept

    @cython.locals(node=Node, groups=Groups, room=i64, best=i64, longest=i64, quick=i64, size=i64)
    cdef i64 by_halves(self, i64 enough, bint is_full) noexcept

    @cython.locals(node=Node, longest=i64, i=i64, u=i64, neighbours=i64, twice=i64)
    cdef i64 _halves(self, i64 size, bint needs_neighbours) noexcept

    @cython.locals(node=Node, best=i64, before=i64, i=i64, at=i64, arc=i64, whole=i64, own=i64,
                   sweep=i64)
    cdef i64 by_shares(self, i64 enough, i64 sweeps) noexcept

    @cython.locals(node=Node, tally=Tally, j=i64, shift=i64, total=i64, spare=i64, i=i64, size=i64)
    cdef i64 _within_sums(self, i64 best) noexcept

    @cython.locals(node=Node, i=i64, at=i64, arc=i64, unit=i64, other=i64, edge=i64, lead=i64,
                   moved=i64)
    cdef void _balance(self) noexcept

    @cython.locals(node=Node, changes=list, at=i64, edge=i64)
    cdef list changed_shares(self)

    @cython.locals(groups=Groups, length=i64, i=i64, slot=i64, g=i64, total=i64, count=i64)
    cdef i64 _best_sum(self, i64 fewest, i64 most, i64 enough) noexcept

    @cython.locals(i=i64, child=i64)
    cdef void _sink(self, i64 slot, i64 length) noexcept

    @cython.locals(node=Node, best=i64, i=i64, best_rank=i64, rank=i64, contacts=i64)
    cdef i64 most_gainful(self) noexcept
