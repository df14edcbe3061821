% The constraints of library(cup), which are solved by unfolding and folding, obey the laws.
:- use_module('../harness').
:- use_module(library(check_domain)).
:- use_module(library(cup)).

even(z).
even(s(s(N))) :-
    even(N).

at_most(z, _).
at_most(s(M), s(N)) :-
    at_most(M, N).

lawful(Goals, Values) :-
    maplist(attached, Goals, Constraints),
    check_domain(Constraints, Values, [constraints(2), trials(20)]).

attached(Goal, attach_constraint(Goal)).

test('finite choices') :-
    lawful([member(_, [a, b]), member(_, [b, c]), member(_, [_, c])], [a, b, c]).
test('recursive predicates') :-
    lawful([even(_), at_most(_, _)], [z, s(z), s(s(z))]).
test('lists') :-
    lawful([append(_, [a], _), member(a, _)], [[], [a], [a, a]]).
