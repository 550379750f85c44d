% Repairs of a ground program, whose atoms and rules are numbers. This file is not one of the packs.
%
% fact(F)  a stated fact that may be withdrawn    conflict(A)  an atom that must become false
% rule(R, Head)   needs(R, A)   forbids(R, A)

{ withdrawn(Fact) } :- fact(Fact).

true(Fact) :- fact(Fact), not withdrawn(Fact).
true(Head) :- rule(Rule, Head), true(Atom) : needs(Rule, Atom); not true(Atom) : forbids(Rule, Atom).

:- conflict(Atom), true(Atom).

% --- Listing the repairs of one group ----------------------------------------------------------------------

% As few of the most trusted facts as can be, then of the next. The cheapest repair is therefore minimal,
% and so is the next once it and its supersets are ruled out.
#minimize { 1@Trust, Fact : withdrawn(Fact), trusted(Trust, Fact) }.

% Of equal repairs, one of the facts that findings name is tried first. As a further cost this would be slow.
#heuristic withdrawn(Fact) : suspect(Fact). [1, true]

% --- Which of the asked atoms have the sought truth under some minimal repair ------------------------------

#program minimal.

% Putting back any one fact must bring back a conflict. Only what that fact affects is worked out again.
reads(Rule, Atom) :- needs(Rule, Atom).
reads(Rule, Atom) :- forbids(Rule, Atom).
affects(Fact, Fact) :- fact(Fact).
affects(Fact, Head) :- affects(Fact, Atom), reads(Rule, Atom), rule(Rule, Head), in_a_group(Head).
tried(Fact, Rule) :- affects(Fact, Head), rule(Rule, Head).

true_with(Fact, Fact) :- fact(Fact).
true_with(Fact, Atom) :- tried(Fact, Rule), reads(Rule, Atom), not affects(Fact, Atom), true(Atom).
true_with(Fact, Head) :-
    tried(Fact, Rule), rule(Rule, Head),
    true_with(Fact, Atom) : needs(Rule, Atom); not true_with(Fact, Atom) : forbids(Rule, Atom).

must_go(Fact) :- true_with(Fact, Atom), conflict(Atom).
:- withdrawn(Fact), not must_go(Fact).

% The solver is asked again and again, for a repair that settles as many of the open atoms as it easily can.
#external open(Atom) : asked(Atom). [true]
settled(Atom) :- open(Atom), true(Atom), sought(true).
settled(Atom) :- open(Atom), not true(Atom), sought(false).
:- not settled(_).
#heuristic true(Atom) : open(Atom), sought(Truth). [1, Truth]
#show settled/1.
#show withdrawn/1.

% In a group with negation, whose facts are tangled(Group, Fact), several facts may be able to come back
% together though none can alone. A second solver looks for such a smaller repair.

#program smaller.

{ was_withdrawn(Fact) } :- tangled(_, Fact).
:- withdrawn(Fact), tangled(_, Fact), not was_withdrawn(Fact).
#minimize { 1, Fact : withdrawn(Fact), tangled(_, Fact) }.
#show withdrawn/1.

% The facts follow.
#program base.
