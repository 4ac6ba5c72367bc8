"""Diameter, radius and all eccentricities of median graphs, after Bergé and Habib."""

__version__ = "0.1.0"
