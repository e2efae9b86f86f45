"""Measures the solver against general-purpose ones."""
