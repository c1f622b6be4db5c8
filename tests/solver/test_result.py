import dataclasses
import pickle
from itertools import combinations

import networkx as nx
import pytest
from matplotlib import rc_context
from matplotlib.figure import Figure

import pqpart


@pytest.fixture
def bells():
    return nx.relabel_nodes(nx.Graph([*nx.barbell_graph(3, 0).edges, (5, 6)]), {6: "<b>$x$"})


def legend(figure):
    shown = figure.axes[0].get_legend()
    return [] if shown is None else [text.get_text() for text in shown.texts]


def test_each_cluster_has_its_measure_and_cut(bells):
    result = pqpart.optimise(bells, p=3)
    assert result.clusters == [{0, 1, 2}, {3, 4, 5}, {"<b>$x$"}]
    assert list(result.membership.items()) == list(zip(bells, [0, 0, 0, 1, 1, 1, 2], strict=True))
    assert (result.measures, result.cuts) == ([3, 3, 1], [1, 2, 1])
    assert (result.total_cut, result.largest_cut) == (2, 2)
    assert pqpart.solve(bells, "nonedge", p=2, q=1).measures == [2, 0]


def test_what_is_no_partition_has_no_total_cut(bells):
    assert pqpart.solve(bells, p=1, q=0).membership is None
    assert pqpart.find_cluster(bells, 0, p=3).total_cut is None
    partial = pqpart.solve(bells, p=3, q=1, partial=True)
    assert partial.total_cut is None and partial.unclustered.isdisjoint(partial.membership)


def test_it_stays_a_plain_dataclass(bells):
    result = pqpart.solve(bells, p=3)
    assert pickle.loads(pickle.dumps(result)).cuts == result.cuts
    assert dataclasses.replace(result) == result
    assert dataclasses.asdict(result)["clusters"] == result.clusters
    assert not {"graph", "grouping"} & dataclasses.asdict(result).keys()


def test_a_notebook_gets_a_table_with_names_as_text(bells):
    html = pqpart.optimise(bells, p=3)._repr_html_()
    assert html.count("<tr>") == 4 and "&lt;b&gt;$x$" in html and "total cut is 2" in html
    assert pqpart.frontier(nx.barbell_graph(3, 0))._repr_html_().count("<tr>") == 4


def test_a_legend_lists_only_what_is_drawn(bells):
    assert legend(pqpart.optimise(bells, p=7).plot()) == []
    assert legend(pqpart.optimise(bells, p=4).plot()) == ["cut edge"]
    assert legend(pqpart.optimise(bells, p=3).plot()) == ["cut edge", "a cluster on its own"]
    assert legend(pqpart.solve(bells, p=1, q=0).plot()) == ["blocker: 2"]


def test_a_large_picture_has_areas_by_size_and_few_links():
    sizes = [40, 10] * 10
    graph = nx.random_partition_graph(sizes, 1, 0.004, seed=1)
    [axes] = pqpart.optimise(graph, "nonedge", p=0, effort=0.02).plot().axes
    assert sorted({round(40 * disc.radius**2) for disc in axes.patches}) == [10, 40]
    assert 19 <= len(axes.collections[0].get_segments()) < 50


def test_a_users_style_does_not_reach_a_picture(bells):
    plain = pqpart.frontier(bells).plot()._repr_png_()
    with rc_context({"text.usetex": True, "axes.formatter.use_mathtext": True}):
        assert pqpart.frontier(bells).plot()._repr_png_() == plain


def test_a_picture_goes_on_the_callers_axes(bells):
    figure = Figure()
    left, right = figure.subplots(1, 2)
    assert pqpart.solve(bells, p=3).plot(left) is pqpart.frontier(bells).plot(right) is figure
    assert left.collections and right.lines


@pytest.mark.parametrize("leaves", [20, 50])
def test_a_picture_of_many_vertices_names_the_hubs_and_shows_weights(leaves):
    graph = nx.Graph((f"hub {i}", (i, j)) for i in range(8) for j in range(leaves))
    graph.add_weighted_edges_from((f"hub {i}", f"hub {i + 1}", (i + 1) / 10) for i in range(7))
    [axes] = pqpart.optimise(graph, p=leaves + 1, effort=0.02).plot().axes
    assert {f"hub {i}" for i in range(8)} <= {text.get_text()[:5] for text in axes.texts}
    assert len(set(axes.collections[0].get_linewidths())) == 7


def test_a_crowded_picture_numbers_every_cluster_and_no_labels_overlap():
    graph = nx.relabel_nodes(nx.ring_of_cliques(3, 25), lambda u: f"{u:W>24}")
    figure = pqpart.optimise(graph, p=25, effort=0.02).plot()
    figure.draw_without_rendering()
    [axes] = figure.axes
    boxes = [text.get_window_extent() for text in axes.texts]
    assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))
    assert [text.get_text() for text in axes.texts[:3]] == ["0", "1", "2"]
    assert f"no room for {3 + 75 - len(boxes)} more labels" in axes.get_title()
