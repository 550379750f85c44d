% Transitive relations: derivative-work, reproduction, part-of, successor-of.
%
% Chains can grow quadratically, so they are never stored. A question follows them from its own end.

% A step is a fact under the transitive relation itself, or under one below it.
%! keyed _step/3 by 2
_step(From, Relation, To) :- _transitive(Relation), _at_or_below(Lower, Relation), _known(From, Lower, To).

%! keyed _chain/3 by 2
_chain(From, Relation, To) :- _step(From, Relation, To).
_chain(From, Relation, To) :- _chain(From, Relation, Middle), _step(Middle, Relation, To).

holds(From, Relation, To) :- _transitive(Relation), _chain(From, Relation, To).
holds(From, Property, To) :-
    _transitive(Relation), _subproperty(Relation, Property), _chain(From, Relation, To).
