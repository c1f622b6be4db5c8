from hypothesis import given, settings
from hypothesis import strategies as st

from pqpart.formats.edges.naming import Naming

NAMES = st.integers(0, 12).map(str) | st.sampled_from(["01", "1,2", "1.0", "-1", "", "a", "٣"])


@settings(max_examples=60)
@given(st.lists(st.lists(NAMES, max_size=4), max_size=6))
def test_the_cache_never_changes_an_index(batches):
    naming = Naming(dense=10)
    names = [name for batch in batches for name in batch]
    order = list(dict.fromkeys(names))
    assert [u for batch in batches for u in naming.indices(batch)] == list(map(order.index, names))
    assert list(naming.index) == order
