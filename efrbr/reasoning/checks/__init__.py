"""The checks: which there are, and their findings in words."""
