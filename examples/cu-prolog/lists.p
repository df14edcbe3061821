%% First steps in cu-Prolog: ordinary list predicates as constraints.
%%
%%     limpet examples/cu-prolog/lists.p
%%     _:- warm(X), flag(X).                     one colour is left, so X is bound
%%     _:- warm(X).                              one answer, with the choice packed in a constraint
%%     _@ member(A, X), append(X, Y, Z).         folding gives a recursive predicate
%%     _@ even(X), odd(X).                       fails, where Prolog would search for ever

member(X, [X|_]).
member(X, [_|Xs]) :- member(X, Xs).

append([], Ys, Ys).
append([X|Xs], Ys, [X|Zs]) :- append(Xs, Ys, Zs).

even(z).
even(s(s(N))) :- even(N).

odd(s(z)).
odd(s(s(N))) :- odd(N).

%% What follows the semicolon is a constraint.
warm(Colour) ; member(Colour, [red, orange, yellow]).
flag(Colour) ; member(Colour, [blue, white, red]).

%% The body finds candidates, and the constraint rejects some.
common(X, Xs, Ys) :- member(X, Xs) ; member(X, Ys).
