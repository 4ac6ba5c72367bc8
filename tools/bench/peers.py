"""Other libraries' eccentricities, each timed in a forked process that can be stopped.

Building a peer's own graph is not timed, which is in its favour.
"""

import multiprocessing
import time
from collections.abc import Callable
from functools import partial
from importlib import import_module
from importlib.util import find_spec
from multiprocessing.connection import Connection
from typing import Any

import networkx as nx
import numpy as np
import scipy.sparse as sp

from .timing import Row

Edges = list[tuple[int, int]]
Job = Callable[[], Any]


def _sage(n: int, edges: Edges) -> dict[str, Job]:
    sage = import_module("sage.all__sagemath_graphs")
    graph = sage.Graph([range(n), edges], format="vertices_and_edges", immutable=True)
    job = partial(import_module("sage.graphs.distances_all_pairs").eccentricity, graph)
    return {
        f"Sage {name}": partial(job, algorithm=name, vertex_list=list(range(n)))
        for name in ("DHV", "bounds")
    }


def _igraph(n: int, edges: Edges) -> dict[str, Job]:
    return {"igraph": import_module("igraph").Graph(n, edges).eccentricity}


def _networkx(n: int, edges: Edges) -> dict[str, Job]:
    graph = nx.empty_graph(n)
    graph.add_edges_from(edges)
    return {"networkx": partial(nx.eccentricity, graph, backend="networkx")}


def _serve(job: Job, pipe: Connection) -> None:
    while pipe.recv():
        before = time.perf_counter()
        answer = job()
        seconds = time.perf_counter() - before
        pipe.send((seconds, list(answer.values()) if isinstance(answer, dict) else answer))


def _time(peer: str, job: Job, expected: np.ndarray, cap: float) -> float | str:
    """The best time of up to five runs, or why there is none."""
    pipe, theirs = multiprocessing.Pipe()
    process = multiprocessing.get_context("fork").Process(target=_serve, args=(job, theirs))
    process.start()
    theirs.close()
    times: list[float] = []
    try:
        while len(times) < 5 and sum(times) < 1:
            pipe.send(True)
            if not pipe.poll(cap):
                break
            seconds, answer = pipe.recv()
            if not np.array_equal(answer, expected):
                raise SystemExit(f"{peer} and medianbook disagree")
            times.append(seconds)
    finally:
        process.kill()
        process.join()
    return min(times) if times else f"stopped at {cap:g} s"


def time_peers(matrix: Any, expected: np.ndarray, cap: float) -> Row:
    upper, row = sp.triu(matrix, format="coo"), Row()
    edges = list(zip(upper.row.tolist(), upper.col.tolist()))
    for library, build in ("sage", _sage), ("igraph", _igraph), ("networkx", _networkx):
        if find_spec(library) is None:
            row[library] = "not installed"
            continue
        for peer, job in build(matrix.shape[0], edges).items():
            row[peer] = _time(peer, job, expected, cap)
    return row
