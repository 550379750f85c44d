"""Bringing the stored closure up to date after a small change, without building it anew."""
