% Transitive relations: derivative-work, reproduction, part-of, successor-of.
%
% Chains can grow quadratically, so they are never stored. A question follows them from its own end.

% A fact under a transitive relation, or under one below it, is a step of that relation.
%! keyed _step/3 by 2
_step(From, Relation, To) :- _transitive(Relation), _at_or_below(Lower, Relation), _known(From, Lower, To).

%! keyed _chain/3 by 2
_chain(From, Relation, To) :- _step(From, Relation, To).
% The relation is transitive.
_chain(From, Relation, To) :- _chain(From, Relation, Middle), _step(Middle, Relation, To).

holds(From, Relation, To) :- _transitive(Relation), _chain(From, Relation, To).
% A fact holds for all the properties above its own.
holds(From, Property, To) :-
    _transitive(Relation), _subproperty(Relation, Property), _chain(From, Relation, To).
