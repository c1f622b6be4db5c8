import cython

ctypedef long long i64

@cython.locals(start=i64[::1], head=i64[::1], weight=i64[::1], cuts=i64[::1], nonedges=i64[::1],
               nondegs=i64[::1], home=i64[::1], i=i64, others=i64, u=i64, strangers=i64, arc=i64)
cpdef tuple score_groups(graph, groups)
