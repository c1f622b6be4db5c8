from array import array

from hypothesis import given
from hypothesis import strategies as st

from pqpart.core.adjacency import falling_order


@given(st.lists(st.integers(0, 3) | st.integers(250, 260) | st.integers(0, 2**53 - 1)))
def test_the_radix_sort_is_the_stable_sort(keys):
    expected = sorted(range(len(keys)), key=keys.__getitem__, reverse=True)
    assert list(falling_order(array("q", keys))) == expected
