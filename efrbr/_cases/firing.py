"""Which rules have never fired, over all the cases of a file."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from efrbr.kb.errors import Error, did_you_mean, nearest
from efrbr.kb.terminology import RULES_FOLDER
from efrbr.reasoning.deadline import Deadline
from efrbr.reasoning.language.statements import Parsed
from efrbr.reasoning.language.syntax import Atom, Constant, Origin, Rule, general_atom
from efrbr.reasoning.packs import rules_in
from efrbr.reasoning.proofs.clash import clash
from efrbr.reasoning.reasoner import Reasoner

_FIRED = ("_fired", 1)


class Firing:
    """A rule fires if its body holds in some answer set; a constraint, if it is why a case has none."""

    def __init__(self, covers: Sequence[str]) -> None:
        files = {
            path.relative_to(RULES_FOLDER).as_posix(): path
            for pattern in ("*.lp", "checks/*.lp")
            for path in RULES_FOLDER.glob(pattern)
        }
        for name in set(covers) - files.keys():
            raise Error(
                f"covers: there is no built-in '{name}'. {did_you_mean(nearest(name, files))}".strip()
            )
        self._built_in = [rule for rule in rules_in(map(files.__getitem__, covers)) if rule.body]
        self._has_checks = any(name.startswith("checks/") for name in covers)
        self._watched = {rule.origin: rule for rule in self._built_in}
        self._current: list[Rule] = []
        self._fired: set[Origin] = set()

    @property
    def unfired(self) -> list[Rule]:
        return [rule for origin, rule in self._watched.items() if origin not in self._fired]

    def watch(self, rules: Iterable[Rule]) -> None:
        """Those of the next case. A fact has no need to fire."""
        self._current = [rule for rule in rules if rule.body]
        self._watched |= {rule.origin: rule for rule in self._current}

    def observe(self, reasoner: Reasoner, timeout: float | None) -> None:
        waiting = [rule for rule in (*self._current, *self._built_in) if rule.origin not in self._fired]
        if not waiting:
            return
        probes = [replace(rule, head=Atom(_FIRED[0], (Constant(str(n)),))) for n, rule in enumerate(waiting)]
        probing = reasoner.prepared_for(reasoner.rulebook.with_rules({"": Parsed(probes)}), self._has_checks)
        # Planning hundreds of probes takes longer than clingo needs for a case's few facts.
        engine, deadline = "clingo" if self._built_in else "auto", Deadline(timeout)
        if found := probing.engine.run(
            [general_atom(_FIRED)], engine=engine, models="brave", deadline=deadline
        ):
            self._fired.update(waiting[int(n)].origin for (n,) in found[0].rows[_FIRED])
        else:
            prepared = reasoner.prepared()
            causes = clash(prepared.program, prepared.engine, deadline).premises
            self._fired.update(step.rule.origin for step in causes if step.rule)
