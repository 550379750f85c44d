"""Datalog and answer-set reasoning over library catalogues."""
