"""Other libraries' eccentricities, each timed in a process of its own that can be stopped.

Building the peer's own graph is not timed, which is in its favour.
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

Edges = list[tuple[int, int]]
Job = Callable[[], list[int]]


def _sage(algorithm: str, n: int, edges: Edges) -> Job:
    sage = import_module("sage.all__sagemath_graphs")
    graph = sage.Graph([range(n), edges], format="vertices_and_edges", immutable=True)
    eccentricity = import_module("sage.graphs.distances_all_pairs").eccentricity
    return partial(eccentricity, graph, algorithm=algorithm, vertex_list=list(range(n)))


def _igraph(n: int, edges: Edges) -> Job:
    return import_module("igraph").Graph(n, edges).eccentricity


def _networkx(n: int, edges: Edges) -> Job:
    graph = nx.empty_graph(n)
    graph.add_edges_from(edges)
    return lambda: list(nx.eccentricity(graph, backend="networkx").values())


PEERS: dict[str, tuple[str, Callable[[int, Edges], Job]]] = {
    "Sage DHV": ("sage", partial(_sage, "DHV")),
    "Sage bounds": ("sage", partial(_sage, "bounds")),
    "igraph": ("igraph", _igraph),
    "networkx": ("networkx", _networkx),
}


def _work(peer: str, matrix: Any, pipe: Connection) -> None:
    upper = sp.triu(matrix, format="coo")
    job = PEERS[peer][1](matrix.shape[0], list(zip(upper.row.tolist(), upper.col.tolist())))
    pipe.send("ready")
    while pipe.recv():
        before = time.perf_counter()
        answer = job()
        pipe.send((time.perf_counter() - before, answer))


def time_peer(peer: str, matrix: Any, expected: np.ndarray, cap: float) -> float | str:
    """The peer's best time of up to five runs, or why there is none."""
    if find_spec(PEERS[peer][0]) is None:
        return "not installed"
    context = multiprocessing.get_context("spawn")
    pipe, theirs = context.Pipe()
    process = context.Process(target=_work, args=(peer, matrix, theirs), daemon=True)
    process.start()
    theirs.close()
    times: list[float] = []
    try:
        pipe.recv()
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
