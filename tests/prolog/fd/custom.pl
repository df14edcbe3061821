% Propagators in the style of SWI-Prolog and Scryer Prolog.

:- use_module('../harness').
:- use_module(library(clpz)).
:- use_module(fixtures/brute_force).

:- multifile
    clpfd:run_propagator/2,
    clpz:run_propagator/2.

no_more(X, Y) :-
    start(clpfd, no_more(X, Y)).

successor(X, Y) :-
    start(clpz, successor(X, Y)).

start(Module, Goal) :-
    Module:make_propagator(Goal, Propagator),
    Goal =.. [_|Arguments],
    watch_all(Arguments, Module, Propagator),
    Module:trigger_once(Propagator).

watch_all([], _, _).
watch_all([X|Xs], Module, Propagator) :-
    Module:init_propagator(X, Propagator),
    watch_all(Xs, Module, Propagator).

clpfd:run_propagator(no_more(X, Y), State) :-
    (   X == Y
    ->  clpfd:kill(State)
    ;   fd_inf(X, Low),
        fd_sup(Y, High),
        X in inf..High,
        Y in Low..sup
    ).
clpfd:run_propagator(noted(X), _) :-
    fd_dom(X, Range),
    write(Range).

clpz:run_propagator(successor(X, Y), State) :-
    (   integer(X)
    ->  clpz:kill(State),
        Y is X + 1
    ;   true
    ).

test('it agrees with brute force') :-
    for_seeds(20, agrees([X, Y], no_more(X, Y), X =< Y)),
    for_seeds(20, agrees([X, Y], successor(X, Y), Y =:= X + 1)).
test('it runs when triggered, and once for each propagation that changes a domain') :-
    X in 1..9,
    prints(start(clpfd, noted(X)), '1..9'),
    prints(X #\= 5, '1..4\\/6..9'),
    prints(X #> 0, ''),
    prints(( X #< Y, Y in 0..4 ), '1..3'),
    prints(X = 2, '2..2').
test('it may post constraints, which propagate') :-
    X in 3..9, Y in 0..5, Z #= X + 1,
    no_more(X, Y),
    Y #< 4,
    Z == 4.
test('it is shown once, and no more when it is killed') :-
    no_more(X, Y),
    copy_term(X-Y, A-B, [Goal]),
    Goal == no_more(A, B),
    X = Y,
    copy_term(X, C, [Domain]),
    Domain == clpfd:(C in inf..sup).
test('it survives aliasing, from either side') :-
    forall(member(Order, [[Old, Own], [Own, Old]]),
           ( Old = (Z #> _), Own = successor(X, Y),
             maplist(call, Order),
             X = Z, Z = 1, Y == 2
           )).
test('it sees a variable bound that another solver shares') :-
    dif(X, 7), successor(X, Y), X in 1..2, X #> 1,
    Y == 3.
test('bad arguments') :-
    throws(clpfd:make_propagator(_, _), instantiation_error),
    throws(clpfd:init_propagator(_, _), instantiation_error),
    throws(clpfd:kill(now), type_error(propagator, now)).
