import cython

ctypedef long long i64

cdef object ZERO

cpdef zeros(i64 length)
cpdef scratch(i64 length)

@cython.locals(n=i64, i=i64, largest=i64, shift=i64, digit=i64, filled=i64,
               order=i64[::1], source=i64[::1], slot=i64[::1])
cpdef falling_order(i64[::1] keys)

@cython.locals(m=i64, edge=i64, rank=i64, u=i64, t=i64, forward=i64, backward=i64,
               start=i64[::1], head=i64[::1], weight=i64[::1], twin=i64[::1],
               degree=i64[::1], vacant=i64[::1], order=i64[::1])
cpdef tuple lay_out(i64 n, i64[::1] tails, i64[::1] heads, i64[::1] weights)
