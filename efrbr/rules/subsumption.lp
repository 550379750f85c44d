% Is-a subsumption of properties and of classes.

% For a transitive property, chains.lp says the same as these two rules and more.
%! keyed holds/3 by 2
holds(Subject, Property, Value) :- _known(Subject, Property, Value), not _transitive(Property).
% A fact holds for all the properties above its own. An overriding property is a sub-property.
holds(Subject, Property, Value) :-
    _known(Subject, Lower, Value), _subproperty(Lower, Property), not _transitive(Property).

% An entity belongs to its class and to all above it.
%! keyed instance/2 by 2
instance(Entity, Class) :- _known(Entity, class, Lower), _at_or_below(Lower, Class).
instance(Entity, Class) :- _known(Entity, class, Class), not _concept(Class).

% A user's rule for instance/2 is read as a rule for _derived_class/2. Keeping these apart from the
% stated classes lets one class be defined by the absence of another.
#defined _derived_class/2.
%! keyed _derived_class/2 by 2
%! keyed _added_class/2 by 2
_added_class(Entity, Class) :- _derived_class(Entity, Class).
_added_class(Copy, Class) :- _derived_class(Product, Class), _copy_of(Copy, Product).
holds(Entity, class, Class) :- _added_class(Entity, Class).
instance(Entity, Class) :- _added_class(Entity, Lower), _at_or_below(Lower, Class).
instance(Entity, Class) :- _added_class(Entity, Class), not _concept(Class).

% A copy is a product, even if nothing says what it is a copy of.
instance(Copy, Class) :- _copy_of(Copy, _), _at_or_below(product, Class).

% The terminology's own members, and whatever is broader or narrower than something, are concepts.
_is_concept(Concept) :- _concept(Concept).
_is_concept(Concept) :- _known(Concept, broader, _).
_is_concept(Concept) :- _known(_, broader, Concept).
instance(Concept, Class) :- _is_concept(Concept), _at_or_below(concept, Class).

% Whatever has a class is a thing, even if that class is not in the terminology.
instance(Entity, thing) :- _known(Entity, class, _).
