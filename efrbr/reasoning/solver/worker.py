"""Ground and solve one program, and write its answer sets as JSON.

Run as a script, in a process of its own: grounding cannot be interrupted, and clingo never frees symbols.
Usage: worker.py PROGRAM RESULT MODELS [CLINGO OPTION...], where MODELS is a number or "cautious".
"""

import json
import os
import sys
import threading
from pathlib import Path
from typing import Any

import clingo


def solve(program: str, models: str, options: list[str]) -> dict[str, Any]:
    messages: list[str] = []
    try:
        control = clingo.Control(["--warn=none", *options], logger=lambda _, text: messages.append(text))
        control.load(program)
        control.ground([("base", [])])
        return {"answers": _answers(control, models)}
    except (RuntimeError, MemoryError) as error:
        return {"error": " ".join(messages) or str(error) or "out of memory"}


def _answers(control: clingo.Control, models: str) -> list[dict[str, Any]]:
    settings: Any = control.configuration.solve
    best: list[list[int]] = []
    # By default this stops at the first answer set, or goes on to the best if there is anything to minimise.
    control.solve(on_model=lambda model: best.append(list(model.cost)))
    if not best:
        return []
    if best[-1]:
        settings.opt_mode = ",".join(["enum", *map(str, best[-1])])
    settings.models = 0 if models == "cautious" else models
    if models == "cautious":
        settings.enum_mode = "cautious"
    answers: list[list[clingo.Symbol]] = []

    def keep(model: clingo.Model) -> None:
        if models == "cautious":
            answers.clear()
        answers.append(list(model.symbols(shown=True)))

    control.solve(on_model=keep)
    return [{"atoms": list(map(str, symbols)), "cost": best[-1]} for symbols in answers]


def _end_with_parent() -> None:
    os.read(sys.stdin.fileno(), 1)
    os._exit(1)


if __name__ == "__main__":
    threading.Thread(target=_end_with_parent, daemon=True).start()
    Path(sys.argv[2]).write_text(json.dumps(solve(sys.argv[1], sys.argv[3], sys.argv[4:])), encoding="utf-8")
    # Taking a large ground program apart takes seconds, and nobody needs it done.
    os._exit(0)
