import cython

from pqpart.search.backoff cimport Backoff
from pqpart.search.state cimport State, i64
from pqpart.search.tree cimport Tree

@cython.locals(state=State, i=i64, backoff=Backoff)
cpdef snapshot_of(Tree tree)

@cython.locals(state=State, u=i64, backoff=Backoff)
cpdef resume(Tree tree, snapshot)

cpdef list open_nodes(Tree tree)
