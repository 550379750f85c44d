"""Displays, magics and the search form for Jupyter."""
