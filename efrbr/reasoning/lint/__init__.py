"""Warnings about rules that run, but probably not as their author meant."""
