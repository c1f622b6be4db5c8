import cython

from pqpart.search.backoff cimport Backoff
from pqpart.search.large.hull cimport Hull
from pqpart.search.state cimport State, i64
from pqpart.search.tree cimport SearchTree

@cython.locals(state=State, i=i64, backoff=Backoff, hull=Hull)
cpdef snapshot_of(SearchTree tree)

@cython.locals(state=State, u=i64, backoff=Backoff, hull=Hull)
cpdef resume(SearchTree tree, snapshot)

@cython.locals(hull=Hull)
cpdef list open_nodes(SearchTree tree, i64 most)
