% Pass subject and creator along weak derivations: a translation of a novel by Twain is by Twain.
% Strong derivations (summaries, adaptations) are works of their own, and inherit nothing.

holds(Derived, subject, Subject) :- holds(Derived, weak_derivation, Source), holds(Source, subject, Subject).
holds(Derived, creator, Creator) :- holds(Derived, weak_derivation, Source), holds(Source, creator, Creator).

% An author stays an author, and a composer a composer.
holds(Derived, Role, Creator) :-
    holds(Derived, weak_derivation, Source),
    _subproperty(Role, creator), _known(Source, Role, Creator).
