import cython

ctypedef long long i64
ctypedef unsigned char byte

@cython.locals(start=i64[::1], head=i64[::1], weight=i64[::1], cuts=i64[::1], nonedges=i64[::1],
               nondegs=i64[::1], home=i64[::1], i=i64, others=i64, u=i64, strangers=i64, arc=i64)
cpdef tuple score_groups(graph, groups)

@cython.locals(start=i64[::1], head=i64[::1], weight=i64[::1], inside=byte[::1], cut=i64,
               u=i64, arc=i64)
cpdef cut_of(graph, vertices)

@cython.locals(start=i64[::1], head=i64[::1], reached=list, u=i64, arc=i64)
cpdef list component_of(graph, i64 v, unsigned char[::1] seen)

@cython.locals(u=i64)
cpdef bint strike_off(groups, unsigned char[::1] marks) except -1
