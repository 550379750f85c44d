"""The clingo engine, in a process of its own."""
