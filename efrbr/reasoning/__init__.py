"""Queries, programs and engines. Private: the public names are those in `efrbr.__all__`."""
