import cython

from pqpart.objectives.multilevel.effort cimport Effort, i64
from pqpart.objectives.multilevel.level cimport Level

cdef double LEAST, HIGHEST, CUT_PENALTY, LEAST_CUT_PENALTY

@cython.final
cdef class Balance:
    cdef Effort effort
    cdef i64 width, sums, labels, cut_limit, vacancies, broken, cuts, overcut
    cdef public i64 q
    cdef double pull, highest_cut_penalty
    cdef i64[::1] amounts, bounds, total, limit, load, count, cut, vacant
    cdef double[::1] scales, floor, penalty, cut_penalty, push
    cdef unsigned char[::1] is_required

    @cython.locals(width=i64, j=i64, u=i64)
    cdef void weigh_bottom(self, Level bottom, i64[::1] origin) except *

    @cython.locals(width=i64, j=i64, u=i64)
    cdef void weigh(self, Level fine, Level coarse) except *

    @cython.locals(i=i64)
    cdef void _clear_amounts(self, Level level) except *

    @cython.locals(j=i64, own=i64)
    cdef void set_penalties(self, double price) noexcept

    @cython.locals(width=i64, j=i64, least=i64, own=i64, i=i64, u=i64)
    cdef void take_stock(self, Level level, double allowance) except *

    @cython.locals(width=i64, last=i64, own=i64, row=i64, j=i64, penalty=double)
    cdef void update_penalties(self, double rise, double fall) except *

    @cython.locals(whole=double, own=i64, load=i64)
    cdef void _note_emptier(self, i64 j) noexcept

    cdef inline void _note_vacancy(self, i64 own) noexcept

    cdef inline void _adjust(self, i64 row, i64 j, double factor) noexcept

    @cython.locals(missing=i64)
    cdef inline i64 _shortfall(self, i64 own, i64 load, i64 count) noexcept

    @cython.locals(row=i64, last=i64, broken=i64, push=double, j=i64)
    cdef i64 review(self, i64 own) noexcept

    @cython.locals(row=i64, node=i64, last=i64, strain=double, j=i64, excess=i64, change=i64,
                   before=i64, after=i64)
    cdef double strain(self, Level level, i64 u, i64 own, i64 sign, i64 cut) noexcept

    cdef double swap_strain(self, Level level, i64 u, i64 t) noexcept

    @cython.locals(own=i64, width=i64, last=i64, strain=double, j=i64, before=i64, after=i64,
                   change=i64)
    cdef inline double _exchange(self, Level level, i64 leaving, i64 joining) noexcept

    @cython.locals(j=i64)
    cdef void shift(self, Level level, i64 u, i64 own, i64 sign, i64 cut) noexcept
