% A user's own solver: forward checking over value lists, on put_attr/3.
% Prints: 14200
main :-
    N = 12, numlist(1, N, Values), length(Qs, N), post(Qs, Values),
    findall(x, choose(Qs), All), length(All, Count), write(Count), nl.

post([], _).
post([Q|Qs], Values) :- put_attr(Q, user, queen(Values, Qs)), post(Qs, Values).

attr_unify_hook(queen(Values, Later), V) :-
    integer(V), memberchk(V, Values), prune(Later, V, 1).

prune([], _, _).
prune([Q|Qs], V, D) :-
    Up is V+D, Down is V-D,
    get_attr(Q, user, queen(Values, Later)),
    without(Values, V, Up, Down, Left), Left = [_|_],
    put_attr(Q, user, queen(Left, Later)),
    E is D+1, prune(Qs, V, E).

without([], _, _, _, []).
without([X|Xs], A, B, C, Ys) :-
    ( X =\= A, X =\= B, X =\= C -> Ys = [X|Zs] ; Ys = Zs ), without(Xs, A, B, C, Zs).

choose([]).
choose([Q|Qs]) :- get_attr(Q, user, queen(Values, _)), member(Q, Values), choose(Qs).
