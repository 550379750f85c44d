% What goes into Dublin Core, which knows only flat records: each product with all that it inherits.

_exported(Product) :- instance(Product, product), not holds(Product, stub, _).

_exported_value(Product, Property, Value) :-
    _exported(Product), _known(Product, Property, Value),
    Property != class.
_exported_value(Product, class, Class) :- _exported(Product), instance(Product, Class).

% A record has no work to point to, so it says itself what its work derives from.
_exported_value(Product, Relation, Source) :-
    _exported(Product), holds(Product, manifestation_of, Work),
    _at_or_below(Relation, derivative_work), _known(Work, Relation, Source).

% A related thing is written by name, under an element that may depend on its class.
_exported_name(Thing, Property, Name) :-
    _exported_value(_, _, Thing), _at_or_below(Property, name), _known(Thing, Property, Name).
_exported_class(Thing, Class) :- _exported_value(_, _, Thing), holds(Thing, class, Class).
