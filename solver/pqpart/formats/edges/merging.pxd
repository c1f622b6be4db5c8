import cython

ctypedef long long i64

@cython.locals(m=i64, loops=i64, weightless=i64, record=i64, u=i64, t=i64, weight=i64, kept=i64,
               at=i64, pairs=i64, pair=i64, first=i64, start=i64[::1], other=i64[::1],
               signed_weight=i64[::1], latest=i64[::1], low=i64[::1], high=i64[::1],
               upward=i64[::1], total=i64[::1], largest=i64[::1])
cpdef tuple merge_pairs(i64 n, i64[::1] tails, i64[::1] heads, i64[::1] weights, i64 ceiling)
