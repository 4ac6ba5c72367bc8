"""What `draw` puts on the axes."""

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import oracle
import pytest
from hypothesis import given, settings
from matplotlib.collections import LineCollection, PathCollection
from scipy.spatial.distance import pdist

import medianbook as mb
from medianbook import generators


@pytest.fixture(autouse=True)
def close_figures():
    yield
    plt.close("all")


def dots(ax):
    return [c for c in ax.collections if isinstance(c, PathCollection)]


def check_layout(G):
    xy = np.asarray(dots(mb.draw(G, labels=False))[-1].get_offsets())
    plt.close()
    assert len(G) == 1 or pdist(xy).min() > 1e-3
    at, depth = dict(zip(G, xy)), nx.single_source_shortest_path_length(G, next(iter(G)))
    for edges in oracle.theta_classes(G):
        vectors = [at[max(e, key=depth.get)] - at[min(e, key=depth.get)] for e in edges]
        assert np.allclose(vectors, vectors[0])


@settings(max_examples=12)
@given(oracle.median_graphs(20))
def test_classes_are_parallel_and_vertices_apart(G):
    check_layout(G)


@pytest.mark.parametrize("G", [nx.hypercube_graph(6), nx.star_graph(150), nx.path_graph(2)])
def test_crowded_and_flat_graphs(G):
    check_layout(G)


def test_eccentricities_center_and_path_on_given_axes_and_positions():
    G, (_, ax) = nx.grid_2d_graph(3, 4), plt.subplots()
    assert mb.draw(G, ax=ax, pos={v: v for v in G}, eccentricity=True) is ax
    path, vertices, center = dots(ax)
    assert vertices.get_array().tolist() == list(nx.eccentricity(G).values())
    assert list(map(tuple, center.get_offsets())) == nx.center(G)
    walk = list(map(tuple, path.get_offsets()))
    assert nx.is_path(G, walk) and nx.shortest_path_length(G, walk[0], walk[-1]) == nx.diameter(G)


def test_one_colour_for_one_class():
    G = nx.grid_2d_graph(3, 4)
    ax, by_colour = mb.draw(G, pos={v: v for v in G}), {}
    for lines in (c for c in ax.collections if isinstance(c, LineCollection)):
        for ends, colour in zip(lines.get_segments(), lines.get_colors()):
            by_colour.setdefault(tuple(colour), set()).add(frozenset(map(tuple, ends)))
    assert set(map(frozenset, by_colour.values())) == oracle.theta_classes(G)


def test_names_stay_text():
    names = ["<b>x</b>", "$a_{", "$\\bad$"]
    ax = mb.draw(nx.path_graph(names), highlight={"_$\\bad$": names[:1]})
    ax.figure.canvas.draw()  # raises if any of it is read as mathematics
    assert [text.get_text() for text in ax.texts] == names
    assert ax.get_legend().get_texts()[0].get_text() == "_$\\bad$"


def test_a_large_graph_gets_a_histogram():
    ax = mb.draw(generators.path(1001))
    assert not ax.collections and sum(bar.get_height() for bar in ax.patches) == 1001
    assert "radius 500, diameter 1000" in ax.get_title()


def test_one_vertex():
    assert dots(mb.draw(nx.empty_graph(1), eccentricity=True))[1].get_array().tolist() == [0]


@pytest.mark.parametrize(
    ("G", "options", "error", "words"),
    [
        (nx.cycle_graph(6), {}, mb.NotMedianError, "not median"),
        (nx.path_graph(2), {"labels": ["a", "b"]}, TypeError, "labels must be a dict"),
        (nx.Graph(), {}, nx.NetworkXPointlessConcept, "no vertices"),
        (nx.path_graph(2), {"pos": {0: (0, 0)}}, ValueError, "vertex 1"),
        (nx.path_graph(2), {"highlight": {"a": [7]}}, nx.NodeNotFound, "7"),
        (nx.path_graph(3), {"classes": {"a": (0, 2)}}, ValueError, "not an edge"),
    ],
)
def test_refusals(G, options, error, words):
    with pytest.raises(error, match=words):
        mb.draw(G, **options)


def test_long_names_keep_off_the_colour_bar():
    ax = mb.draw(nx.path_graph(["a rather long name", "b", "another long name"]), eccentricity=True)
    ax.figure.canvas.draw()
    bar = ax.child_axes[0].get_window_extent()
    assert not any(text.get_window_extent().overlaps(bar) for text in ax.texts)
