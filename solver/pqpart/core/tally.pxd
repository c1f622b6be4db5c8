import cython

ctypedef long long i64

@cython.final
cdef class Tally:
    cdef i64 n, sums, groups, most_pairs, most_each, steps
    cdef i64[::1] start, head, weights, bounds, loads, home, contacts, after, before, front, count
    cdef i64[::1] missing, clashes
    cdef i64[::1] first_entry, group_of, vertex_of, next_entry, first_bucket, bucket_front
    cdef bint counts_misses, has_apart
    cdef list tests
    cdef object check_time

    @cython.locals(v=i64, group=i64, entry=i64, entries=i64)
    cdef void _index_groups(self, list groups) except *

    @cython.locals(j=i64)
    cpdef bint admits(self, i64 v, i64 cluster) except -1

    @cython.locals(j=i64)
    cdef bint is_exceeded(self, i64 cluster) noexcept

    cdef i64 spare(self, i64 cluster, i64 j) noexcept

    @cython.locals(fewest=i64, t=i64)
    cdef i64 most_misses(self, i64 cluster) noexcept

    @cython.locals(j=i64, i=i64, groups=i64)
    cdef bint is_alike(self, i64 u, i64 t) noexcept

    @cython.locals(entry=i64)
    cdef i64 largest_group(self, i64 v) noexcept

    cpdef void enter(self, i64 v, i64 cluster) noexcept

    @cython.locals(place=i64, v=i64, earlier=i64)
    cpdef bint enters(self, object vertices, i64 cluster) except -1

    @cython.locals(cluster=i64)
    cpdef void leave(self, i64 v) noexcept

    @cython.locals(j=i64)
    cpdef void clear(self, i64 cluster) noexcept

    @cython.locals(j=i64, arc=i64)
    cdef void _count_in(self, i64 v, i64 cluster, i64 sign) noexcept

    @cython.locals(rivals=i64, entry=i64, other=i64)
    cdef i64 rivals(self, i64 v, i64 cluster) noexcept

    @cython.locals(first=i64, buckets=i64)
    cdef i64 _bucket(self, i64 entry, i64 cluster) noexcept

    @cython.locals(entry=i64, bucket=i64)
    cdef void _list_entries(self, i64 v, i64 cluster) noexcept

    @cython.locals(entry=i64, bucket=i64, other=i64)
    cdef void _unlist_entries(self, i64 v, i64 cluster) noexcept

    @cython.locals(count=i64, misses=i64, unmet=i64, arc=i64, t=i64)
    cdef bint _admits_misses(self, i64 v, i64 cluster) noexcept

    @cython.locals(members=list, t=i64)
    cdef bint _passes_tests(self, i64 v, i64 cluster) except -1
