% What the checks share. They derive violation(Check, Entity, Detail); docs/checks.md has the conventions.

%! keyed violation/3 by 1

% Checks read a fact where it was stated, not where it is inherited, so that one cause gives one finding.
%! keyed _fact/3 by 2
_fact(Subject, Property, Value) :- _read(Subject, Property, Value).
_fact(Subject, Property, Value) :- _derived(Subject, Property, Value).

% A cycle is found from its least member alone, once for each step that leads back to that.
% No walk goes below its start, so a long chain costs little more than its length.
%! keyed _cycle_step/3 by 1
%! keyed _onward/4 by 1
%! keyed _cycle/3 by 1
_onward(Relation, Start, Last, To) :-
    _cycle_step(Relation, Last, Start), Start < Last,
    _cycle_step(Relation, Start, To), Start < To.
_onward(Relation, Start, Last, To) :-
    _onward(Relation, Start, Last, From), From != Last,
    _cycle_step(Relation, From, To), Start < To.
_cycle(Relation, Start, Last) :- _onward(Relation, Start, Last, Last).
_cycle(Relation, Start, Start) :- _cycle_step(Relation, Start, Start).
