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
#minimize { 1@Trust, Fact : withdrawn(Fact), trust(Fact, Trust) }.

% --- What holds under all or some repairs ------------------------------------------------------------------

% In a group without negation, a repair is minimal if putting back any one fact brings back a conflict.
plain(Rule) :- rule(Rule, Head), plain_atom(Head).
affects(Fact, Fact) :- fact(Fact), plain_atom(Fact).
affects(Fact, Head) :- affects(Fact, Atom), needs(Rule, Atom), plain(Rule), rule(Rule, Head).
tried(Fact, Rule) :- affects(Fact, Atom), needs(Rule, Atom), plain(Rule).

true_with(Fact, Fact) :- fact(Fact), plain_atom(Fact).
true_with(Fact, Atom) :- tried(Fact, Rule), needs(Rule, Atom), true(Atom).
true_with(Fact, Head) :- tried(Fact, Rule), rule(Rule, Head), true_with(Fact, Atom) : needs(Rule, Atom).

must_go(Fact) :- true_with(Fact, Atom), conflict(Atom).
:- withdrawn(Fact), plain_atom(Fact), not must_go(Fact).

% Any other group has its repairs listed, and takes one of them.
1 { taken(Group, Repair) : repair(Group, Repair) } 1 :- repair(Group, _).
as_listed(Fact) :- taken(Group, Repair), withdraws(Group, Repair, Fact).
:- as_listed(Fact), not withdrawn(Fact).
:- withdrawn(Fact), not plain_atom(Fact), not as_listed(Fact), repair(_, _).
