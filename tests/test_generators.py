"""The generators and the paper's figures, against the definitions."""

from itertools import combinations

import networkx as nx
import numpy as np
import pytest
import scipy.sparse as sp
from hypothesis import given
from hypothesis import strategies as st

from medianbook import generators as gen
from medianbook.figures import figure, gallery


def as_graph(A):
    """The graph of a generator's matrix, once its format is checked."""
    assert isinstance(A, sp.csr_array)
    assert (A.dtype, A.indices.dtype, A.indptr.dtype) == (np.int8, np.int32, np.int32)
    assert (A.data == 1).all() and (A != A.T).nnz == 0 and not A.diagonal().any()
    assert all((np.diff(row) > 0).all() for row in np.split(A.indices, A.indptr[1:-1]))
    return nx.from_scipy_sparse_array(A)


def is_median(G):
    """Every three vertices have exactly one vertex between each two of them."""
    if not nx.is_connected(G):
        return False
    D = nx.floyd_warshall_numpy(G, weight=None)
    between = D[:, None, :] + D[None, :, :] == D[:, :, None]
    return all(((row[:, None] & row[None] & between).sum(axis=2) == 1).all() for row in between)


def dimension(G):
    """In a median graph, the edges from a vertex towards a basepoint span a cube."""
    depth = nx.shortest_path_length(G, next(iter(G)))
    return max(sum(depth[w] < depth[v] for w in G[v]) for v in G)


def counts(G):
    return len(G), G.number_of_edges(), dimension(G)


def test_the_definition_rejects_other_graphs():
    others = [nx.cycle_graph(3), nx.cycle_graph(6), nx.complete_bipartite_graph(2, 3)]
    assert not any(map(is_median, others))


@pytest.mark.parametrize(
    ("generator", "arguments", "expected"),
    [
        (gen.path, [1], (1, 0, 0)),
        (gen.path, [np.int8(7)], (7, 6, 1)),
        (gen.star, [1], (1, 0, 0)),
        (gen.star, [6], (6, 5, 1)),
        (gen.tree, [1], (1, 0, 0)),
        (gen.tree, [30], (30, 29, 1)),
        (gen.grid, [], (1, 0, 0)),
        (gen.grid, [1, 1], (1, 0, 0)),
        (gen.grid, [3, 1, 4], (12, 17, 2)),
        (gen.grid, [2, 3, 4], (24, 46, 3)),
        (gen.hypercube, [0], (1, 0, 0)),
        (gen.hypercube, [5], (32, 80, 5)),
        (gen.fibonacci_cube, [0], (1, 0, 0)),
        (gen.fibonacci_cube, [7], (34, 71, 4)),
        (gen.cogwheel, [4], (9, 12, 2)),
        (gen.cogwheel, [7], (15, 21, 2)),
        (gen.cube_tree, [1, 2], (4, 4, 2)),
        (gen.cube_tree, [9, 1], (10, 9, 1)),
        (gen.cube_tree, [30, 3], (29, 48, 3)),
        (gen.product, [gen.star(4), nx.cycle_graph(["a", 1, (), 2.5])], (16, 28, 3)),
        (gen.simplex_graph, [nx.Graph()], (1, 0, 0)),
        (gen.simplex_graph, [nx.complete_graph(["a", 1, (), 2.5])], (16, 32, 4)),
        (gen.simplex_graph, [nx.petersen_graph()], (26, 40, 2)),
        (gen.simplex_graph, [nx.MultiGraph([(0, 1), (0, 1)])], (4, 4, 2)),
        (gen.shuffled, [gen.grid(3, 4)], (12, 17, 2)),
    ],
)
def test_generators_are_median(generator, arguments, expected):
    G = as_graph(generator(*arguments))
    assert is_median(G)
    assert counts(G) == expected


@pytest.mark.parametrize("name", gen._LOW_DIMENSION | gen._HIGH_DIMENSION)
def test_benchmark_families(name):
    family = (gen._LOW_DIMENSION | gen._HIGH_DIMENSION)[name]
    G = as_graph(family(4096))
    assert 3500 < len(G) < 4500
    assert (dimension(G) <= 3) == (name in gen._LOW_DIMENSION)
    assert name == "cube-tree8" or is_median(as_graph(family(50)))  # an 8-cube is too large


@pytest.mark.parametrize("band", [1, 15, 1000])
def test_product_numbering_across_bands(band, monkeypatch):
    monkeypatch.setattr(gen, "_BAND", band)
    A, B = gen.tree(5), gen.tree(7, seed=1)
    expected = nx.cartesian_product(as_graph(A), as_graph(B))
    G = nx.relabel_nodes(as_graph(gen.product(A.toarray(), B)), lambda v: divmod(v, 7))
    assert set(map(frozenset, G.edges)) == set(map(frozenset, expected.edges))


def test_the_empty_clique_is_vertex_0():
    depth = nx.shortest_path_length(as_graph(gen.simplex_graph(nx.wheel_graph(6))), 0)
    assert [depth[v] for v in range(len(depth))] == [0] + [1] * 6 + [2] * 10 + [3] * 5


@given(st.integers(1, 48), st.integers(1, 5), st.integers(0, 2**40))
def test_random_median_graph(n, bound, seed):
    G = as_graph(gen.random_median_graph(n, bound, seed))
    assert len(G) == n and is_median(G)
    assert dimension(G) == bound if n >= 2 ** (bound + 1) else dimension(G) <= bound


def test_random_median_graph_reaches_every_graph_on_6_vertices():
    expected = [G for G in nx.graph_atlas_g() if len(G) == 6 and is_median(G)]
    found = [as_graph(gen.random_median_graph(6, seed=seed)) for seed in range(500)]
    assert len(expected) == 11
    assert all(any(nx.is_isomorphic(G, H) for H in found) for G in expected)


@pytest.mark.parametrize(
    ("generator", "arguments"),
    [
        (gen.tree, [40]),
        (gen.cube_tree, [40, 2]),
        (gen.shuffled, [gen.path(40)]),
        (gen.random_median_graph, [40]),
    ],
)
def test_seeds(generator, arguments):
    first, again, other = (generator(*arguments, seed=seed) for seed in (1, 1, 2))
    assert (first != again).nnz == 0 < (first != other).nnz


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (gen.path, [0], "at least 1"),
        (gen.path, [2.0], "integer"),
        (gen.star, [True], "integer"),
        (gen.tree, [5, None], "seed"),
        (gen.grid, [3, -1], "side"),
        (gen.hypercube, [-1], "at least 0"),
        (gen.fibonacci_cube, ["3"], "integer"),
        (gen.cogwheel, [3], "at least 4"),
        (gen.cube_tree, [10, 0], "at least 1"),
        (gen.random_median_graph, [10, 0], "max_dimension"),
        (gen.random_median_graph, [10, 2, -1], "seed"),
        (gen.path, [2**30 + 1], "int32"),
        (gen.grid, [np.int32(2**16), np.int32(2**16)], "int32"),
        (gen.grid, [30_000, 30_000], "int32"),
        (gen.hypercube, [27], "int32"),
        (gen.fibonacci_cube, [10**9], "int32"),
        (gen.cogwheel, [2**29], "int32"),
        (gen.cube_tree, [2**30, 3], "int32"),
        (gen.product, [gen.path(1000)] * 3, "int32"),
        (gen.simplex_graph, [nx.complete_graph(40)], "int32"),
        (gen.simplex_graph, [nx.Graph([(0, 0)])], "loops"),
        (gen.product, [nx.Graph()], "at least one vertex"),
        (gen.product, [nx.DiGraph([(0, 1)])], "undirected"),
        (gen.product, [3], "matrix or a networkx graph"),
        (gen.shuffled, [np.ones((2, 3))], "square"),
        (gen.shuffled, [np.tri(3, k=-1)], "symmetric"),
        (gen.shuffled, [np.eye(2)], "loops"),
        (figure, ["5"], "no figure '5'"),
        (figure, [3], "no figure 3"),
    ],
)
def test_bad_arguments(function, arguments, message):
    with pytest.raises(ValueError, match=message):
        function(*arguments)


FIGURES = {
    "1a": (5, 4, 1),
    "1b": (11, 15, 2),
    "1c": (12, 17, 3),
    "2": (13, 15, 2),
    "3": (8, 10, 2),
    "4": (10, 14, 3),
    "5a": (5, 5, 2),
    "5b": (12, 15, 2),
    "6": (16, 24, 3),
    "7": (10, 11, 2),
    "8": (15, 21, 3),
    "9": (11, 13, 2),
    "10": (24, 36, 3),
    "11": (16, 24, 3),
    "12": (8, 9, 2),
}


def distance(G, u, v):
    return nx.shortest_path_length(G, u, v)


def class_name(G, u, v):
    """The paper's name for the class of the edge uv, or else the edge itself."""
    for name, (x, y) in G.graph["classes"].items():
        if distance(G, u, x) + distance(G, v, y) != distance(G, u, y) + distance(G, v, x):
            return name
    return u + v


def ladder(G, u, v):
    return {class_name(G, u, w) for w in G[u] if distance(G, w, v) < distance(G, u, v)}


def heaviest(G, m, without):
    """The ladder sets of the farthest vertices above m, among those that avoid some classes."""
    above = [v for v in G if distance(G, "v0", m) + distance(G, m, v) == distance(G, "v0", v)]
    allowed = [v for v in above if not ladder(G, m, v) & without]
    farthest = max(distance(G, m, v) for v in allowed)
    return [ladder(G, m, v) for v in allowed if distance(G, m, v) == farthest]


@pytest.mark.parametrize("name", FIGURES)
def test_figures(name):
    G = figure(name)
    assert is_median(G) and counts(G) == FIGURES[name]
    basepoint = next(iter(G))
    assert basepoint in ("v0", "r1") or name in ("1a", "1b", "1c", "2")
    for label, (u, v) in G.graph["classes"].items():
        assert G.has_edge(u, v) and class_name(G, u, v) == label
        assert distance(G, basepoint, u) < distance(G, basepoint, v)
    pos = {v: np.array(xy) for v, xy in G.nodes(data="pos")}
    assert all(np.linalg.norm(pos[u] - pos[v]) > 0.5 for u, v in combinations(G, 2))
    for a, b, c, d in nx.simple_cycles(G, length_bound=4):
        assert np.allclose(pos[a] + pos[c], pos[b] + pos[d])


def test_pofs_of_figure_3():
    G = figure("3")
    table = ["", "E3", "E1", "E1 E3", "E4", "E2", "E2 E3", "E2 E4"]
    assert [ladder(G, f"v{i}", "v0") for i in range(8)] == [set(pof.split()) for pof in table]


@pytest.mark.parametrize(
    ("name", "u", "v", "expected"),
    [
        ("4", "v", "v0", "Ei Ej Eh"),
        ("6", "u", "v", "E2 E3"),
        ("7", "m", "u", "Ei Ej"),
        ("7", "m", "v", "Er El"),
        ("8", "u", "v", "E2 E3"),
        ("8", "u", "x", "E1 E2 E3"),
        ("8", "u+", "v", "E4 E5"),
        ("8", "u+", "x", "E1"),
        ("9", "uj", "u", "Ej"),
        ("9", "vj", "v", "Ej"),
        ("10", "m", "mij", "Ei Ej"),
        ("10", "m", "mjhr", "Ej Eh Er"),
        ("11", "u", "u+", "E2 E3"),
        ("11", "u+", "u++", "E5"),
        ("11", "u+", "v", "E5"),
        ("12", "v0", "v0+", "Ei Ej"),
    ],
)
def test_ladder_sets_of_the_paper(name, u, v, expected):
    assert ladder(figure(name), u, v) == set(expected.split())


def test_tree_of_figure_10():
    G = figure("10")
    assert heaviest(G, "m", set()) == [{"Ei", "Ej"}]
    assert heaviest(G, "m", {"Ei"}) == [{"Ej", "Eh", "Er"}]
    assert heaviest(G, "m", {"Ei", "Eh"}) == [{"El"}]
    for corner in ("n", "f", "mjhr"):
        for size in (1, 2, 3):
            for pof in combinations(ladder(G, "m", corner), size):
                assert len(heaviest(G, "m", set(pof))) == 1


def test_opposite_of_figure_12():
    assert heaviest(figure("12"), "v0", {"Ei", "Ej"}) == [{"El", "Er"}]


def test_gallery():
    graphs = gallery().values()
    assert all(len(G) <= 40 and is_median(G) for G in graphs)
    assert set(map(dimension, graphs)) == {0, 1, 2, 3, 4}
