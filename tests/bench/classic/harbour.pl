% Search by unification alone: counts the ways to moor five boats under ten clues.
% Prints: 5

:- include('support/common.pl').

main :-
    times(120, findall(Boats, moored(Boats), Solutions)),
    size(Solutions, 0, Count),
    report(Count).

% boat(Hull, Flag, Cargo, Port)
moored(Boats) :-
    Boats = [_, _, _, _, _],
    one_of(boat(black, malta, _, _), Boats),
    one_of(boat(_, peru, tea, _), Boats),
    one_of(boat(green, _, _, oslo), Boats),
    one_of(boat(_, _, salt, cork), Boats),
    one_of(boat(white, _, wool, _), Boats),
    beside(boat(_, chile, _, _), boat(_, _, rice, _), Boats),
    beside(boat(blue, _, _, _), boat(_, _, _, riga), Boats),
    beside(boat(_, japan, _, _), boat(_, _, coal, bari), Boats),
    left_of(boat(red, _, _, _), boat(_, ghana, _, _), Boats),
    left_of(boat(_, _, _, cadiz), boat(black, _, _, _), Boats).

one_of(X, [X|_]).
one_of(X, [_|Xs]) :-
    one_of(X, Xs).

left_of(X, Y, [X, Y|_]).
left_of(X, Y, [_|Zs]) :-
    left_of(X, Y, Zs).

beside(X, Y, Boats) :-
    left_of(X, Y, Boats).
beside(X, Y, Boats) :-
    left_of(Y, X, Boats).
