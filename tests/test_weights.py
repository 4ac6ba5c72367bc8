"""Lengths, offsets and sums of distances, against Dijkstra."""

from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import networkx as nx
import numpy as np
import oracle
import pytest
import scipy.sparse as sp
from hypothesis import given
from hypothesis import strategies as st

import medianbook as mb
from medianbook import generators

pytestmark = pytest.mark.usefixtures("either_mode")
each_method = pytest.mark.parametrize("method", ["labels", "halving"])
# Quarters add up exactly, so floats can be compared with == too.
LENGTHS = [st.integers(0, 3), st.integers(0, 2**54), st.integers(0, 40).map(lambda k: k / 4)]


@st.composite
def weighted_graphs(draw):
    G, lengths = draw(oracle.median_graphs(40)), draw(st.sampled_from(LENGTHS))
    place = {frozenset(edge): i for i, edge in enumerate(G.edges)}
    for edges in sorted(oracle.theta_classes(G), key=lambda edges: min(map(place.get, edges))):
        nx.set_edge_attributes(G, dict.fromkeys(map(tuple, edges), draw(lengths)), "length")
    return G


@each_method
@given(G=weighted_graphs(), data=st.data())
def test_lengths(method, G, data):
    distance = oracle.distances(G, "length")
    expected = {u: max(distance[u].values()) for u in G}
    M = mb.MedianGraph(G, data.draw(st.sampled_from(list(G))), "length")
    assert mb.eccentricity(G, weight="length", method=method) == expected
    assert mb.eccentricity(mb.MedianGraph(M), method=method) == expected
    for name in "diameter", "radius", "center", "periphery":
        assert getattr(mb, name)(M, method=method) == getattr(nx, name)(G, e=expected)
    u, v = mb.diametral_pair(M, weight="length", method=method)
    assert distance[u][v] == max(expected.values())


@each_method
@given(G=weighted_graphs(), weight=st.sampled_from([None, "length"]), seed=oracle.seeds)
def test_offsets(method, G, weight, seed):
    offsets = np.random.default_rng(seed).integers(-4, 9, len(G)).tolist()
    w, distance = dict(zip(G, offsets)), oracle.distances(G, weight)
    expected = [max(distance[u][v] + w[v] for v in G) for u in G]
    M = mb.MedianGraph(G, weight=weight)
    assert M.eccentricities(method, offsets).tolist() == expected
    assert M.eccentricities(method, {v: x for v, x in w.items() if x}).tolist() == expected
    assert M.eccentricities(method, np.array(offsets) + 0.5) == pytest.approx(np.add(expected, 0.5))
    assert M.eccentricities(method).tolist() == [max(distance[u].values()) for u in G]


@given(G=weighted_graphs(), weight=st.sampled_from([None, "length"]))
def test_sums_of_distances(G, weight):
    distance = oracle.distances(G, weight)
    totals = {u: sum(distance[u].values()) for u in G}
    assert mb.total_distances(G, weight=weight) == totals
    assert 2 * mb.wiener_index(G, weight=weight) == sum(totals.values())
    assert mb.median_set(G, weight=weight) == [u for u in G if totals[u] == min(totals.values())]


def test_sums_past_64_bits():
    n = 10**7
    assert mb.wiener_index(generators.path(n)) == (n**3 - n) // 6 > 2**63
    totals = mb.total_distances(generators.path(60).astype(np.int64) * 2**54, weight="weight")
    assert totals == {u: 2**54 * sum(abs(u - v) for v in range(60)) for u in range(60)}


@each_method
def test_rounding_does_not_break_ties(method):
    G = nx.Graph()
    G.add_weighted_edges_from([(0, 1, 0.1), (1, 2, 0.2), (2, 3, 1.7), (3, 4, 0.3), (2, 5, 0.3)])
    assert mb.center(G, weight="weight", method=method) == [2, 3]
    assert mb.periphery(G, weight="weight", method=method) == [0, 4, 5]


def test_forms_of_weight():
    G = nx.MultiGraph([(0, 1, {"w": 9}), (0, 1, {"w": 4}), (1, 2), (2, 2, {"w": 7})])
    assert mb.diameter(G, weight="w") == 5
    assert mb.diameter(G, weight=lambda u, v, parallel: len(parallel)) == 3
    assert mb.diameter(nx.path_graph(3), weight=lambda u, v, _: Fraction(u + v, 2)) == 2.0
    matrix = np.array([[0, 100, 0], [100, 0, 120], [0, 120, 0]], np.int8)
    for form in matrix, sp.triu(matrix), matrix.astype(np.uint64):
        assert repr(mb.diameter(form, weight="weight")) == "220" and mb.diameter(form) == 2


@pytest.mark.parametrize(
    ("length", "words"),
    [
        (-1, "negative"),
        (float("nan"), "finite"),
        (float("inf"), "finite"),
        ("3", "not a number"),
        (None, "not a number"),
        (2**70, "limit"),
        (2, "one Θ-class"),
    ],
)
def test_a_bad_length_names_its_edge(length, words):
    G = nx.cycle_graph("abcd")
    G.edges["a", "b"]["w"] = length
    with pytest.raises(ValueError, match=words) as caught:
        mb.diameter(G, weight="w")
    assert "('a', 'b')" in str(caught.value)
    assert length != 2 or "('c', 'd')" in str(caught.value)


@pytest.mark.parametrize(
    ("G", "weight", "words"),
    [
        (nx.Graph([(0, 1, {"length": 2})]), "lenght", "no edge has .* 'length'"),
        ([(0, 1), (1, 2)], "weight", "no edge has"),
        (generators.path(3), "length", "weight='weight'"),
        (np.array([[0, 1, 0], [2, 0, 1], [0, 1, 0]]), "weight", r"\(0, 1\) and \(1, 0\)"),
        (generators.path(5).astype(np.int64) * 2**59, "weight", "too large"),
        (generators.path(5) * 1e308, "weight", "too large"),
        (mb.MedianGraph([(0, 1)]), "weight", "built with weight=None"),
    ],
)
def test_a_weight_is_never_ignored(G, weight, words):
    for function in mb.diameter, mb.wiener_index:
        with pytest.raises(ValueError, match=words):
            function(G, weight=weight)


@pytest.mark.parametrize(
    "offsets",
    [
        [1, 2],
        3,
        [0, 0, np.nan],
        [0, 0, "x"],
        [0, 0, 2**63],
        {9: 1},
        np.ma.masked_equal([0, 1, 0], 1),
    ],
)
def test_bad_offsets(offsets):
    with pytest.raises((ValueError, nx.NodeNotFound), match="offset"):
        mb.MedianGraph(generators.path(3)).eccentricities(offsets=offsets)


@each_method
def test_threads_share_a_graph(method):
    M, (rows, columns) = mb.MedianGraph(generators.grid(300, 300)), np.indices((300, 300))
    expected = (np.maximum(rows, 299 - rows) + np.maximum(columns, 299 - columns)).ravel()
    with ThreadPoolExecutor(4) as pool:
        found = pool.map(lambda k: M.eccentricities(method, np.full(300**2, k)), range(8))
    assert all((values == expected + k).all() for k, values in enumerate(found))
