"""Tools for working on medianbook; they are not installed with it."""
