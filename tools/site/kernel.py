"""Runs in each notebook's kernel before the first cell, to make the outputs suit a web page."""

from typing import Any

from IPython.core.getipython import get_ipython

shell: Any = get_ipython()
shell.config.InlineBackend.figure_formats = {"retina"}
# The site has no kernel, so a widget shows as HTML that holds all its states. The base class is
# named because the notebook that defines Explorer has its own copy of that class.
shell.display_formatter.mimebundle_formatter.for_type_by_name(
    "anywidget.widget", "AnyWidget", lambda explorer: {"text/html": explorer._page()}
)
