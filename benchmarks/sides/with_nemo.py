"""Nemo reads the facts from CSV, and runs the rules with the first query."""

from collections.abc import Iterator

from nmo_python import NemoEngine, load_string


def steps(program: str, answer: str) -> Iterator[list[str]]:
    engine = NemoEngine(load_string(program))
    engine.reason()
    yield [term.strip("\"'") for (term,) in engine.result(answer)]
