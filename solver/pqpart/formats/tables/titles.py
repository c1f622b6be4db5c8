"""What the customary titles of columns mean."""

import re

from pqpart.formats.text.options import WEIGHT_NAMES

__all__ = [
    "are_set_names",
    "find_ends",
    "find_pair",
    "find_titled",
    "find_weights",
    "has_title",
    "is_title",
    "key_of",
    "stem_of",
]

CLUSTER = (
    "cluster|community|membership|partition|part|modularityclass|module|block|group|leiden|louvain"
)
PLACE = "host|machine|server|device|rack|shard|table|team|room|district|class|cabin"
# Each kind of column, with a pattern for its titles as `key_of` spells them.
KINDS = {
    "vertex": "(vertex|node|id|name|label)(name)?(id)?",
    "person": ".*name|(student|pupil|child|guest|person|member|participant|employee)(id|no)?",
    "cluster": f"({CLUSTER})(label)?(id)?",
    "place": f"({PLACE})(id|no|number)?",
    "one set": rf"({CLUSTER}|{PLACE})(no)?(\d+|[a-rt-z])",
    "choice": ".*(choice|choose|prefer|pick|wish|friend|partner|buddy|nomin|(sit|work|be)with).*",
    "index": "|index|unnamed0",
    "row": "|id|index|unnamed0|level0|(edge|link|row)(id|no|number|index)?",
    "extra": "time(stamp)?|date|year|e?mail(address)?|(note|comment|remark|reason)s?|description",
    "nameless": r"(v|x|col|column|field|var|unnamed)\d+|w",
    "total": "totals?|grandtotal|sum",
}
END_TITLES = (
    "source target", "from to", "src dst", "src dest", "src tgt", "source destination",
    "source dest", "origin destination", "origin dest", "sender receiver", "sender recipient",
    "start end", "tail head",
)  # fmt: skip


def key_of(title: str) -> str:
    """A title without its case, its punctuation, or a remark in brackets."""
    return re.sub(r"\(.*\)|[\W_]", "", title.casefold())


def is_title(title: str, *kinds: str) -> bool:
    """Whether it is customary for one of these kinds of column."""
    return any(re.fullmatch(KINDS[kind], key_of(title)) for kind in kinds)


def has_title(titles: list[str], *kinds: str) -> bool:
    return any(is_title(title, *kinds) for title in titles)


def are_set_names(titles: list[str]) -> bool:
    """Whether most are like "Table 1". Written so, team1 and team2 are the sides of a match."""
    is_match = [title.casefold() for title in titles] == ["team1", "team2"]
    return 2 * sum(is_title(title, "one set") for title in titles) > len(titles) and not is_match


def stem_of(title: str) -> str:
    """The key of a title without its number or letter, as in member1 and Guest A."""
    return key_of(re.sub(r"(?:\d+|[ _][A-Za-z])\Z", "", title))


def find_ends(titles: list[str]) -> tuple[int, int] | None:
    """The two columns that have customary titles for an edge's ends, such as FromNodeId."""
    keys = list(map(key_of, titles))
    for suffix in ("", "id", "node", "nodeid", "name", "vertex"):
        for tail, head in map(str.split, END_TITLES):
            if tail + suffix in keys and head + suffix in keys:
                return keys.index(tail + suffix), keys.index(head + suffix)
    return None


def find_pair(titles: list[str]) -> tuple[int, int] | None:
    """Two columns that are titled alike, such as node1 and node2, or gene_a and gene_b."""
    keys = list(map(key_of, titles))
    for at, key in enumerate(keys):
        other = key[:-1] + {"1": "2", "a": "b", "u": "v"}.get(key[-1:], "?")
        if (len(key) > 2 or key == "u") and other in keys[at:]:
            return at, keys.index(other, at)
    return None


def find_titled(titles: list[str], asked: str) -> list[int]:
    """The columns of this title, or else of this title in any letter case."""
    alike = [at for at, title in enumerate(titles) if title.casefold() == asked.casefold()]
    return [at for at in alike if titles[at] == asked] or alike


def find_weights(titles: list[str]) -> list[int]:
    """The columns of the first customary title for weights. R's table() ends with Freq."""
    for wanted in WEIGHT_NAMES:
        if found := [at for at, title in enumerate(titles) if title.casefold() == wanted]:
            return found
    return [len(titles) - 1] if titles[-1:] == ["Freq"] else []
