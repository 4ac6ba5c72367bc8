"""Builds the book's web site. Run `make docs`, or `python -m tools.site --help`."""

from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
NBS = ROOT / "nbs"
SITE = ROOT / "_docs"
WORK = ROOT / "_proc"


class SiteError(Exception):
    """A fault in the book that stops the build."""
