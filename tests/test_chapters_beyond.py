"""Chapters 7 and 8, and the halving widget, against BFS distances."""

from itertools import pairwise

import networkx as nx
import numpy as np
import oracle
import pytest
from hypothesis import given
from hypothesis import strategies as st

from medianbook import generators, widgets
from medianbook.book.halving import eccentricities, halving_steps
from medianbook.book.medians import median_set, total_distances, wiener_index
from medianbook.book.preliminaries import is_convex, orient
from medianbook.figures import figure


@st.composite
def oriented_graphs(draw):
    G = draw(oracle.median_graphs(40))
    return orient(G, draw(st.sampled_from(list(G))))


@given(oriented_graphs())
def test_halving_without_offsets(g):
    assert eccentricities(g) == nx.eccentricity(g.graph)


@given(oriented_graphs(), st.data())
def test_halving_with_offsets(g, data):
    w = {v: data.draw(st.integers(-12, 12)) / 2 for v in g.graph}
    d = oracle.distances(g.graph)
    assert eccentricities(g, w) == {u: max(d[u][v] + w[v] for v in w) for u in w}


@given(oriented_graphs())
def test_a_piece_splits_into_settled_vertices_and_small_convex_slices(g):
    for step in halving_steps(g):
        parts = [*step.settled, *(v for S in step.slices.values() for v in S)]
        assert len(parts) == len(step.weights) and set(parts) == set(step.weights)
        assert step.c in nx.barycenter(g.graph.subgraph(parts))
        assert all(2 * len(S) <= len(parts) and is_convex(g.graph, S) for S in step.slices.values())


@pytest.mark.parametrize("w", [{0: 0}, *({0: 0, 1: x} for x in (np.nan, np.inf, "1", None))])
def test_bad_offsets_are_refused(w):
    with pytest.raises(ValueError, match="1 has no weight|weight of 1 is"):
        eccentricities(orient(nx.path_graph(2)), w)


def test_small_integer_offsets_do_not_overflow():
    w = dict.fromkeys(range(2), np.int8(127))
    assert eccentricities(orient(nx.path_graph(2)), w) == {0: 128, 1: 128}


@given(oriented_graphs())
def test_sums_of_distances(g):
    total = {u: sum(row.values()) for u, row in oracle.distances(g.graph).items()}
    assert total_distances(g) == total
    assert median_set(g) == {v for v in total if total[v] == min(total.values())}
    assert 2 * wiener_index(g) == sum(total.values())


@pytest.mark.parametrize("G", [figure("1c"), nx.path_graph(1), generators.hypercube(6)])
def test_every_step_of_the_widget_changes_the_picture(G):
    widget, pictures = widgets.halving(G), []
    for k in range(len(widget.view["controls"][0]["options"])):
        widget.state = [k]
        pictures.append(widget.view["picture"])
    assert len(pictures) > 1 and all(a != b for a, b in pairwise(pictures))
