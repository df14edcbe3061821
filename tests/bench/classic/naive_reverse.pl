% List recursion: reverses a list in quadratic time.
% Prints: 705905222

:- include('support/common.pl').

main :-
    integers(1, 400, List),
    times(200, reversed(List, Reversed)),
    checksum(Reversed, 0, Sum),
    report(Sum).

reversed([], []).
reversed([X|Xs], Reversed) :-
    reversed(Xs, Front),
    joined(Front, [X], Reversed).
