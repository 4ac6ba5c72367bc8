"""What a new process does: when it compiles, and where it caches."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import medianbook

LONG_PATH = "import medianbook as mb; print(mb.diameter(mb.generators.path(50_000)))"


def python(code, cwd=None, **env):
    env = {k: str(v) for k, v in (os.environ | env).items()}
    return subprocess.check_output([sys.executable, "-c", code], env=env, cwd=cwd, text=True)


def test_a_small_graph_compiles_nothing(tmp_path):
    code = "import medianbook as mb; print(mb.diameter(mb.generators.grid(10, 10)))"
    assert python(code, NUMBA_CACHE_DIR=tmp_path) == "18\n"
    assert not list(tmp_path.rglob("*.nbc"))


def test_a_later_process_loads_the_compiled_code(tmp_path):
    first, second = (
        python(LONG_PATH, NUMBA_CACHE_DIR=tmp_path, NUMBA_DEBUG_CACHE=1) for _ in range(2)
    )
    assert "data saved" in first
    assert "data loaded" in second and "data saved" not in second


def test_an_install_with_nowhere_to_cache(tmp_path):
    """Files stand where the cache folders would go, which stops root too."""
    package = tmp_path / "medianbook"
    ignore = shutil.ignore_patterns("__pycache__")
    shutil.copytree(Path(medianbook.__file__).parent, package, ignore=ignore)
    for folder in [package, *package.glob("*/")]:
        (folder / "__pycache__").touch()
    wall = package / "__pycache__"
    code = f"{LONG_PATH}; print(mb.__file__)"
    out = python(code, tmp_path, HOME=wall, XDG_CACHE_HOME=wall, NUMBA_CACHE_DIR=wall)
    assert out.split() == ["49999", str(package / "__init__.py")]
