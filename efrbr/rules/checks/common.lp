% What the checks share. They derive violation(Check, Entity, Detail); docs/checks.md has the conventions.

%! keyed violation/3 by 1

% Checks read a fact where it was stated, not where it is inherited, so that one cause gives one finding.
%! keyed _fact/3 by 2
_fact(Subject, Property, Value) :- _read(Subject, Property, Value).
_fact(Subject, Property, Value) :- _derived(Subject, Property, Value).

% The first and last day that a date may mean. Those of stated dates come with the facts, since taking terms
% apart is slow.
#defined _stated_days/3.
%! computed _days/3
_days(Date, First, Last) :- _stated_days(Date, First, Last).
_days(Date, First, Last) :- _span(Date, First, Last).
_days(Date, First, Last) :- _period(_by_rules, Date, First, Last).
_dated(_by_rules, Y, M, D) :- _derived(_, _, date(Y, M, D)).

% "ca. 1884" and "[1884?]" are in doubt. _doubtful(Thing, Property, Date) comes with the facts.
#defined _doubtful/3.
_in_doubt(Thing, Property, Date) :- _doubtful(Thing, Property, Date).
_in_doubt(Thing, Property, Date) :- _doubtful(Old, Property, Date), _replaced(Old, Thing).
_in_doubt(Product, Property, Date) :- _doubtful(Work, Property, Date), _fused_with(Work, Product).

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
