"""The experiments. Each yields rows of measurements, with times in seconds."""

import os
import tempfile
from collections.abc import Iterator
from functools import partial

import networkx as nx

import medianbook as mb
from medianbook import generators

from .memory import added_bytes
from .timing import FAMILIES, Row, best_times, one_bfs, python, solve


def families() -> Iterator[Row]:
    """The families at 10**6 vertices, against one BFS."""
    for family in generators._LOW_DIMENSION:
        matrix = FAMILIES[family](10**6)
        bfs, ours = best_times(one_bfs(matrix), partial(solve, matrix))
        yield {"family": family, "bfs": bfs, "medianbook": ours, "ratio": ours / bfs}


def growth() -> Iterator[Row]:
    """Time and memory on growing square grids."""
    for exponent in 6, 7:
        matrix = FAMILIES["grid2"](10**exponent)
        n, added = matrix.shape[0], added_bytes(matrix, "auto")
        bfs, ours = best_times(one_bfs(matrix), partial(solve, matrix))
        per_vertex = added and added / n
        yield {"n": n, "bfs": bfs, "medianbook": ours, "ratio": ours / bfs, "bytes": per_vertex}


def from_networkx() -> Iterator[Row]:
    """mb.eccentricity on a 500 x 500 networkx grid, against one networkx BFS."""
    G = nx.grid_2d_graph(500, 500)
    bfs, ours = best_times(
        partial(nx.single_source_shortest_path_length, G, (0, 0)), partial(mb.eccentricity, G)
    )
    yield {"bfs": bfs, "medianbook": ours, "ratio": ours / bfs}


def first_call() -> Iterator[Row]:
    """A new process that prints the diameter of a grid: with an empty cache, then again."""
    for side in 10, 1000:
        code = f"import medianbook as mb; print(mb.diameter(mb.generators.grid({side}, {side})))"
        with tempfile.TemporaryDirectory() as cache:
            env = os.environ | {"NUMBA_CACHE_DIR": cache}
            (empty, answer), (cached, _) = (python("-c", code, env=env) for _ in range(2))
        if int(answer) != 2 * (side - 1):
            raise SystemExit(f"wrong diameter for the grid of side {side}: {answer}")
        yield {"side": side, "empty cache": empty, "cached": cached}


EXPERIMENTS = {run.__name__: run for run in (families, growth, from_networkx, first_call)}
