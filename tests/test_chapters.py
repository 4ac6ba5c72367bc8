"""The chapters' plain Python against the definitions, worked out from BFS distances alone."""

import os
import subprocess
import sys
from itertools import product

import networkx as nx
import oracle
import pytest
from hypothesis import given
from hypothesis import strategies as st

from medianbook import generators
from medianbook.book.hypercubes import across, is_pof, orthogonal
from medianbook.book.labels import labels, ladder_pair, ladder_set, signature
from medianbook.book.milestones import eccentricities, milestones, psi_labels
from medianbook.book.mwds import diametral_pair, max_weighted_disjoint_sets, opposites, upsilon
from medianbook.book.preliminaries import gate, halfspaces, median, orient
from medianbook.book.sweeps import four_sweep, prefer, two_sweep
from medianbook.figures import figure


class Definitions:
    """The paper's notions by brute force. Only the names of the classes come from `g`."""

    def __init__(self, g):
        self.g, self.G, self.v0, self.d = g, g.graph, g.basepoint, oracle.distances(g.graph)

    def between(self, u, x, v):
        return self.d[u][x] + self.d[x][v] == self.d[u][v]

    def above(self, u):
        return [v for v in self.G if self.between(self.v0, u, v)]

    def median(self, u, v):
        sides = [(u, v), (self.v0, u), (self.v0, v)]
        (m,) = (x for x in self.G if all(self.between(a, x, b) for a, b in sides))
        return m

    def first_steps(self, u, v):
        return [x for x in self.G[u] if self.between(u, x, v)]

    def ladder(self, u, v):
        return frozenset(self.g.edge_class[u, x] for x in self.first_steps(u, v))

    def milestones(self, u, v):
        stones = [u]
        while steps := self.first_steps(u, v):
            beyond = [y for y in self.G if all(self.between(u, x, y) for x in steps)]
            u = min(beyond, key=self.d[u].get)
            stones.append(u)
        return stones

    def phi(self, u):
        return largest((self.ladder(u, v), self.d[u][v]) for v in self.above(u))

    def psi(self, u):
        return largest(
            (self.ladder(self.milestones(m, u)[-2], u), self.d[u][v])
            for v in self.G
            if (m := self.median(u, v)) != u
        )


def largest(pairs):
    best = {}
    for key, value in pairs:
        best[key] = max(value, best.get(key, value))
    return best


@st.composite
def oriented_graphs(draw):
    G = draw(oracle.median_graphs(max_size=40))
    return orient(G, draw(st.sampled_from(list(G))))


@given(oriented_graphs())
def test_classes_and_halfspaces(g):
    found = {frozenset(map(frozenset, edges)) for edges in g.classes.values()}
    assert found == oracle.theta_classes(g.graph)
    d = oracle.distances(g.graph)
    for E, ((u, v), *_) in g.classes.items():
        near = {x for x in g.graph if d[x][u] < d[x][v]}
        assert g.basepoint in near and halfspaces(g, E) == (near, set(g.graph) - near)


@given(oriented_graphs(), st.data())
def test_signatures_ladders_and_milestones(g, data):
    slow, u = Definitions(g), data.draw(st.sampled_from(list(g.graph)))
    for v in g.graph:
        path, m = nx.shortest_path(g.graph, u, v), slow.median(u, v)
        assert signature(g, u, v) == {g.edge_class[edge] for edge in nx.utils.pairwise(path)}
        assert ladder_pair(g, u, v) == (slow.ladder(m, u), slow.ladder(m, v))
        assert milestones(g, m, v) == slow.milestones(m, v)


@given(oriented_graphs())
def test_phi_and_mu(g):
    slow, (phi, mu) = Definitions(g), labels(g)
    for u in g.graph:
        assert phi[u] == slow.phi(u) and mu[u].keys() == phi[u].keys()
        for L, v in mu[u].items():
            assert v in slow.above(u) and slow.ladder(u, v) == L and slow.d[u][v] == phi[u][L]


@given(oriented_graphs())
def test_an_opposite_is_the_longest_way_on(g):
    slow, phi = Definitions(g), labels(g).phi
    for m in g.graph:
        op, above, weight = opposites(phi[m]), slow.above(m), slow.phi(m)
        for u in above:
            L = slow.ladder(m, u)
            assert L.isdisjoint(op[L])
            assert weight[op[L]] == max(slow.d[m][v] for v in above if slow.between(u, m, v))


@given(oriented_graphs())
def test_upsilon(g):
    slow = Definitions(g)
    pairs = product(g.graph, repeat=2)
    assert upsilon(g) == largest((slow.median(u, v), slow.d[u][v]) for u, v in pairs)


@given(oriented_graphs())
def test_psi(g):
    slow = Definitions(g)
    assert psi_labels(g, labels(g).phi) == {u: slow.psi(u) for u in g.graph}


@given(oriented_graphs())
def test_eccentricities_and_diametral_pair(g):
    assert eccentricities(g) == nx.eccentricity(g.graph)
    assert nx.shortest_path_length(g.graph, *diametral_pair(g)) == nx.diameter(g.graph)


sets = st.frozensets(st.sampled_from([0, 1, "a", "b", (0, "a"), 2.5]), max_size=4)


@given(st.dictionaries(sets, st.integers(-3, 9), min_size=1, max_size=20))
def test_disjoint_sets_against_all_pairs(weights):
    pairs = [(A, B) for A, B in product(weights, repeat=2) if not A & B]
    op = opposites(weights)
    assert all(pair in pairs for pair in op.items())
    assert {A: weights[B] for A, B in op.items()} == largest((A, weights[B]) for A, B in pairs)
    if pairs:
        A, B = max_weighted_disjoint_sets(weights)
        assert not A & B
        assert weights[A] + weights[B] == max(weights[C] + weights[D] for C, D in pairs)
    else:
        with pytest.raises(ValueError, match="no two sets"):
            max_weighted_disjoint_sets(weights)


@given(oriented_graphs(), st.randoms(use_true_random=False))
def test_sweeps_under_any_tie_break(g, random):
    G, d = g.graph, oracle.distances(g.graph)
    estimate, searches = four_sweep(G, g.basepoint, random.choice)
    (r1, a1), (from_a1, b1), (r2, a2), (from_a2, b2) = [(s.source, s.chosen) for s in searches]
    assert (r1, from_a1, from_a2, estimate) == (g.basepoint, a1, a2, d[a2][b2])
    assert all(d[s.source][s.chosen] == max(d[s.source].values()) for s in searches)
    assert d[a1][r2] + d[r2][b1] == d[a1][b1] and abs(d[a1][r2] - d[r2][b1]) <= 1


def test_the_sweeps_fail_as_in_the_paper():
    assert two_sweep(figure("5a"), "r1", prefer("a1")).estimate == 2
    assert four_sweep(figure("5b"), "r1", prefer("a1", "r1")).estimate == 5


def test_a_long_path():
    n = 10_000
    g = orient(nx.path_graph(n))
    assert eccentricities(g) == {v: max(v, n - 1 - v) for v in range(n)}
    assert milestones(g, 0, n - 1) == list(range(n))


@pytest.mark.parametrize("family", ["star", "cogwheel"])
@pytest.mark.parametrize("place", [max, min])
def test_a_hub_of_high_degree(family, place):
    G = nx.from_scipy_sparse_array(getattr(generators, family)(10_000))
    hub = max(G, key=G.degree)
    depth = nx.single_source_shortest_path_length(G, hub)
    reach = max(depth.values())  # from any vertex, a longest way leads through the hub
    g = orient(G, place(G, key=G.degree))
    assert eccentricities(g) == {v: depth[v] + reach for v in G}


def test_loops_and_repeated_edges_are_ignored():
    G = nx.MultiGraph([(0, 1), (0, 1), (1, 1), (1, 2)])
    assert eccentricities(orient(G)) == {0: 2, 1: 1, 2: 2}


def test_chosen_names_are_kept_and_never_reused():
    G = nx.path_graph(4)
    G.graph["classes"] = {"E1": (3, 2), "lost": (7, 8), "other": "data"}
    assert orient(G).classes == {"E2": [(0, 1)], "E3": [(1, 2)], "E1": [(2, 3)]}


CUBE_WITHOUT_A_CORNER = nx.restricted_view(nx.hypercube_graph(3), [(1, 1, 1)], [])


@pytest.mark.parametrize(
    "G",
    [
        nx.cycle_graph(3),
        nx.cycle_graph(6),
        nx.complete_bipartite_graph(2, 3),
        CUBE_WITHOUT_A_CORNER,
    ],
)
def test_a_graph_that_is_not_median_is_refused(G):
    for basepoint in G:
        with pytest.raises(ValueError, match="not a median graph"):
            orient(G, basepoint)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda g: orient(nx.Graph()), "no vertices"),
        (lambda g: orient(nx.empty_graph(2)), "not connected"),
        (lambda g: orient(nx.DiGraph([(0, 1)])), "to_undirected"),
        (lambda g: orient(g.graph, "z"), "'z' is not a vertex"),
        (lambda g: median(nx.cycle_graph(6), 0, 2, 4), "0 medians"),
        (lambda g: gate(g.graph, "v0", []), "nonempty"),
        (lambda g: halfspaces(g, "E9"), "'E9' is not a Θ-class"),
        (lambda g: orthogonal(g, "E1", "E9"), "'E9' is not a Θ-class"),
        (lambda g: is_pof(g, ["E9"]), "'E9' is not a Θ-class"),
        (lambda g: across(g, "v0", ["E1", "E2"]), "no hypercube"),
        (lambda g: across(g, "v2", ["E1", "E2"]), "no hypercube"),
        (lambda g: signature(g, "v0", "z"), "'z' is not a vertex"),
        (lambda g: ladder_set(g, "v1", "v5"), "does not lie between"),
        (lambda g: milestones(g, "v7", "v0"), "does not lie between"),
        (lambda g: two_sweep(g.graph, "v0", lambda _: "v0"), "not one of the candidates"),
        (lambda g: opposites({}), "no sets"),
        (lambda g: opposites({frozenset(): float("nan")}), "NaN"),
    ],
)
def test_bad_input_names_its_cause(call, message):
    with pytest.raises(ValueError, match=message):
        call(orient(figure("3")))


REPORT = """
import networkx as nx
from medianbook.book import labels, mwds, preliminaries, sweeps
from medianbook.book.preliminaries import show

G = nx.relabel_nodes(nx.grid_graph([3, 3, 2]), str)
g = preliminaries.orient(G, "(0, 1, 1)")
print(g.classes, mwds.diametral_pair(g), sweeps.four_sweep(G, g.basepoint))
print([(s.line, s.cube, s.vertex, show(s.pof), s.mu) for s in labels.label_steps(g)])
for weights in labels.labels(g).phi.values():
    root = mwds.opposite_tree(weights)
    print([(show(a.avoided), show(a.index)) for L in weights for a in mwds.descent(root, L)])
"""


def test_string_hashing_decides_nothing():
    def report(seed):
        env = {**os.environ, "PYTHONHASHSEED": seed}
        return subprocess.check_output([sys.executable, "-X", "utf8", "-c", REPORT], env=env)

    assert report("1") == report("2")
