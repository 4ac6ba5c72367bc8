"""The engine's answers against plain BFS."""

import networkx as nx
import numpy as np
import oracle
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.sparse.csgraph import shortest_path

import medianbook as mb
from medianbook import generators

pytestmark = [
    pytest.mark.usefixtures("either_mode"),
    pytest.mark.parametrize("method", ["labels", "halving", "auto"]),
]
FAMILIES = generators._LOW_DIMENSION | generators._HIGH_DIMENSION


@given(G=oracle.median_graphs(), data=st.data())
def test_random_graphs_basepoints_and_names(method, G, data):
    M = mb.MedianGraph(G, data.draw(st.sampled_from(list(G))))
    expected = nx.eccentricity(G)
    assert M.nodes == list(G)
    assert M.eccentricities(method).tolist() == list(expected.values())
    assert mb.eccentricity(G, method=method) == expected
    for name in "diameter", "radius", "center", "periphery":
        assert getattr(mb, name)(M, method=method) == getattr(nx, name)(G, e=expected)
    pair = mb.diametral_pair(M, method=method)
    assert nx.shortest_path_length(G, *pair) == max(expected.values())


@pytest.mark.parametrize("family", FAMILIES)
def test_benchmark_families(method, family):
    matrix = FAMILIES[family](300)
    expected = shortest_path(matrix, unweighted=True).max(axis=1)
    for basepoint in 0, matrix.shape[0] // 2:
        assert (mb.MedianGraph(matrix, basepoint).eccentricities(method) == expected).all()


@pytest.mark.parametrize("seed", range(12))
def test_hubs_and_high_dimension_with_tails(method, seed):
    """Tails of random lengths make the labels differ, so a wrong opposite shows."""
    rng = np.random.default_rng(seed)
    links = nx.gnp_random_graph(45, 0.1, seed) if seed % 2 else nx.gnp_random_graph(8, 0.93, seed)
    G = nx.from_scipy_sparse_array(generators.simplex_graph(links))
    for v in rng.choice(len(G), 25).tolist():
        nx.add_path(G, [v, *range(len(G), len(G) + rng.integers(1, 5))])
    expected = shortest_path(nx.to_scipy_sparse_array(G), unweighted=True).max(axis=1)
    for basepoint in 0, len(G) - 1:
        assert (mb.MedianGraph(G, basepoint).eccentricities(method) == expected).all()


def test_a_path_of_a_million_vertices(method):
    n = 10**6
    found = mb.MedianGraph(generators.path(n)).eccentricities(method)
    assert (found == np.maximum(np.arange(n), np.arange(n)[::-1])).all()


def test_a_hub_is_not_quadratic(method):
    assert mb.diameter(generators.star(300_000), method=method) == 2
    assert mb.diameter(generators.cogwheel(150_000), method=method) == 4
