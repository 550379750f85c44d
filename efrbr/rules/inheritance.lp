% Inheritance from work to product, and from product to copy.
%
% A fact passes under its own property only. The properties above follow afterwards (subsumption.lp),
% so a copy that does not take a control number does not take it as an identifier either.

_manifests(Product, Work) :- _at_or_below(Link, manifestation_of), _own(Product, Link, Work).

_exemplifies(Copy, Product) :- _at_or_below(Link, exemplar_of), _own(Copy, Link, Product).

% A copy of a copy is a copy.
%! stored _copy_of/2
_copy_of(Copy, Product) :- _exemplifies(Copy, Product).
_copy_of(Copy, Product) :- _copy_of(Copy, Middle), _exemplifies(Middle, Product).

% A product is about whatever its work is about, and by whoever its work is by.
%! keyed _from_work/3 by 2
_from_work(Product, Property, Value) :-
    _passes_to_product(Property),
    _manifests(Product, Work), _own(Work, Property, Value).

% It takes its work's title, language, audience and copyright only if it states none.
_from_work(Product, Property, Value) :-
    _default_for_product(Property, Default),
    _manifests(Product, Work), _own(Work, Property, Value),
    not _states(Product, Default).

% It states one itself, through its class, or as a copy. Only stated facts count here, so that no
% rule of a user's can make the program contradict itself by way of a default.
%! keyed _states/2 by 2
_states(Product, Default) :- _states_itself(Product, Default).
_states(Copy, Default) :- _read(Copy, exemplar_of, Product), _states(Product, Default).
%! keyed _states_itself/2 by 2
_states_itself(Product, Default) :- _default_for_product(Property, Default), _read(Product, Property, _).
_states_itself(Product, Default) :-
    _default_for_product(Property, Default), _fixes(Class, Property), _read(Class, Property, _),
    _at_or_below(Lower, Class), _read(Product, class, Lower).

% All that is known of a thing, each fact under its most exact property.
%! stored _known/3
%! keyed _known/3 by 2
_known(Subject, Property, Value) :- _own(Subject, Property, Value).
_known(Product, Property, Value) :- _from_work(Product, Property, Value).

% A copy takes its product's values, except those that stay with the product.
_known(Copy, Property, Value) :-
    _copy_of(Copy, Product), _own(Product, Property, Value),
    not _stays_with_product(Property).
% A copy takes what its product has from its work, too.
_known(Copy, Property, Value) :-
    _copy_of(Copy, Product), _from_work(Product, Property, Value),
    not _stays_with_product(Property).
