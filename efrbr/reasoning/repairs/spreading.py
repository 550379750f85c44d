"""From facts that may be withdrawn, forwards to all that may change with them."""

from collections import defaultdict
from collections.abc import Collection, Container, Iterator, Sequence
from typing import NamedTuple

from efrbr.kb.inputs import QUALIFIER, STATED
from efrbr.kb.terminology import Triple
from efrbr.reasoning.derivation.grounder import Grounder, row_of
from efrbr.reasoning.derivation.leaves import Leaves
from efrbr.reasoning.derivation.model import GroundAtom, by_signature
from efrbr.reasoning.language.syntax import Atom, Literal, Signature
from efrbr.reasoning.lookup.bindings import all_matched
from efrbr.reasoning.packs import built_in_packs
from efrbr.reasoning.planning.graph import Node
from efrbr.reasoning.planning.normal_form import Aggregation, NormalRule, Step


class _Trigger(NamedTuple):
    """A change to an atom that fits `atom` may change `head`, wherever the steps may hold."""

    atom: Atom
    steps: tuple[Step, ...]
    head: Atom
    is_plain: bool
    """Whether the atom is a positive literal of the body."""


class Spreading:
    """Follows only the rules and keys that some of `nodes` are about."""

    def __init__(self, grounder: Grounder, leaves: Leaves, nodes: Collection[Node]) -> None:
        self._grounder = grounder
        self._leaves = leaves
        self._keys: dict[Signature, set[str | None]] = defaultdict(set)
        self._triggers: dict[Signature, list[_Trigger]] = defaultdict(list)
        for node in nodes:
            self._keys[node.signature].add(node.key)
        for clause in (clause for signature in sorted(self._keys) for clause in grounder.clauses[signature]):
            [node] = grounder.model.graph.nodes_of(clause.normal.head)
            if node.key is None or not self._keys[node.signature].isdisjoint([None, node.key]):
                for trigger in _triggers(clause.normal):
                    self._triggers[trigger.atom.signature].append(trigger)

    def start_from(self, facts: Collection[Triple], true: Container[GroundAtom]) -> set[GroundAtom]:
        """Returns the atoms whose instances may have changed. Doubt on a `true` premise changes none."""
        outdated = set()
        qualifiers = self._grounder.model.rows(QUALIFIER, (0, 1, 2), facts)
        changed = [(STATED[0], fact) for fact in facts]
        changed_too = [(QUALIFIER[0], row) for fact in facts for row in qualifiers[fact]]
        newest = self._put_in_doubt([*changed, *changed_too])
        while newest:
            heads: list[GroundAtom] = []
            for signature, rows in newest.items():
                for atom, steps, head, is_plain in self._triggers[signature]:
                    # What is computed can only come to hold, and not through what holds already.
                    skips_true = is_plain and head.signature in built_in_packs().computed
                    new = [row for row in rows if not (skips_true and (atom.predicate, row) in true)]
                    for binding in self._grounder.solutions(steps, all_matched(atom.arguments, new, {})):
                        heads.append((head.predicate, row_of(head.arguments, binding)))
                        if not is_plain or (atom.predicate, row_of(atom.arguments, binding)) not in true:
                            outdated.add(heads[-1])
            newest = self._put_in_doubt(heads)
        return outdated

    def _put_in_doubt(self, atoms: Sequence[GroundAtom]) -> dict[Signature, list[tuple[str, ...]]]:
        doubt = self._grounder.doubt
        new = [atom for atom in dict.fromkeys(atoms) if atom not in doubt.atoms and self._matters(atom)]
        settled = self._leaves.settled_among(new)
        grouped = by_signature(atom for atom in new if atom not in settled)
        for signature, rows in grouped.items():
            doubt.add(signature, rows)
        return grouped

    def _matters(self, atom: GroundAtom) -> bool:
        predicate, row = atom
        keys = self._keys.get((predicate, len(row)), set())
        position = self._grounder.model.graph.key_position((predicate, len(row)))
        return None in keys or (position is not None and row[position] in keys)


def _triggers(rule: NormalRule) -> Iterator[_Trigger]:
    for step in rule.body:
        if isinstance(step, Literal):
            others = tuple(other for other in rule.body if other is not step)
            yield _Trigger(step.atom, others, rule.head, not step.negations)
        for element in step.elements if isinstance(step, Aggregation) else ():
            for inner in _triggers(element):
                yield _Trigger(inner.atom, (*inner.steps, *rule.body), rule.head, False)
