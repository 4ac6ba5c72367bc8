"""Measures medianbook's speed and memory, printing each row as it is measured."""

import argparse

from .experiments import EXPERIMENTS
from .timing import Row, compile_kernels


def _line(row: Row) -> str:
    cells = (f"{k}={v:.3g}" if isinstance(v, float) else f"{k}={v}" for k, v in row.items())
    return "  " + " ".join(f"{cell:<15}" for cell in cells).rstrip()


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m tools.bench", description=__doc__)
    parser.add_argument("--only", nargs="+", choices=EXPERIMENTS, default=list(EXPERIMENTS))
    args = parser.parse_args()
    print("Compiling", flush=True)
    compile_kernels()
    for name in args.only:
        print(f"\n{name}: {EXPERIMENTS[name].__doc__}", flush=True)
        for row in EXPERIMENTS[name]():
            print(_line(row), flush=True)


if __name__ == "__main__":
    main()
