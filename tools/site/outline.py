"""The title and the page order, read from _quarto.yml."""

from collections import Counter
from pathlib import Path
from typing import NamedTuple

import yaml

from . import SiteError

Sections = dict[str, list[str]]


class Outline(NamedTuple):
    """A page is named by its path in nbs/ without the suffix, as in "guide/graph"."""

    title: str
    sections: Sections

    @property
    def pages(self) -> list[str]:
        return ["index", *(page for pages in self.sections.values() for page in pages)]


def page_name(path: str) -> str:
    return path.removeprefix("nbs/").removesuffix(".ipynb")


def read_outline(root: Path) -> Outline:
    """The outline of the book in `root`. It must list each notebook exactly once."""
    website = yaml.safe_load((root / "_quarto.yml").read_text(encoding="utf-8"))["website"]
    home, *sections = website["sidebar"]["contents"]
    if home != "nbs/index.ipynb" or not all(isinstance(section, dict) for section in sections):
        raise SiteError("_quarto.yml must list nbs/index.ipynb first, and all else in sections")
    listed = Counter([home, *(path for section in sections for path in section["contents"])])
    found = {
        path.relative_to(root).as_posix()
        for path in (root / "nbs").rglob("*.ipynb")
        if ".ipynb_checkpoints" not in path.parts
    }
    faults = [f"_quarto.yml does not list {path}" for path in sorted(found - set(listed))]
    faults += [f"_quarto.yml lists {path}, which is absent" for path in listed if path not in found]
    faults += [f"_quarto.yml lists {path} {n} times" for path, n in listed.items() if n > 1]
    if faults:
        raise SiteError("\n".join(faults))
    pages = {s["section"]: [page_name(path) for path in s["contents"]] for s in sections}
    return Outline(website["title"], pages)
