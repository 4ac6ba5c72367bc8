"""Diameter, radius and all eccentricities of median graphs, after Bergé and Habib."""

import importlib as _importlib
import typing as _typing

__version__ = "0.1.0"

__all__ = [
    "MedianGraph",
    "NotMedianError",
    "buneman_graph",
    "center",
    "diameter",
    "diametral_pair",
    "draw",
    "eccentricity",
    "is_median",
    "median_set",
    "periphery",
    "radius",
    "read_graph",
    "theta_classes",
    "total_distances",
    "wiener_index",
]

if _typing.TYPE_CHECKING:
    from ._buneman import buneman_graph
    from ._drawing import draw
    from ._files import read_graph
    from ._functions import (
        center,
        diameter,
        diametral_pair,
        eccentricity,
        is_median,
        median_set,
        periphery,
        radius,
        theta_classes,
        total_distances,
        wiener_index,
    )
    from ._graph import MedianGraph, NotMedianError

# Names load on first use, so that importing the package imports neither Numba nor matplotlib.
_SUBMODULES = ("figures", "generators", "widgets")
_HOMES = {  # all others are in _functions
    "MedianGraph": "_graph",
    "NotMedianError": "_graph",
    "buneman_graph": "_buneman",
    "draw": "_drawing",
    "read_graph": "_files",
}


def __getattr__(name: str) -> _typing.Any:
    if name in _SUBMODULES:
        return _importlib.import_module(f"{__name__}.{name}")
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    home = _importlib.import_module(f"{__name__}.{_HOMES.get(name, '_functions')}")
    return globals().setdefault(name, getattr(home, name))


def __dir__() -> list[str]:
    return [*__all__, *_SUBMODULES, "__version__"]
