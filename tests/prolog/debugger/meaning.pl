% A program means the same under the debugger, and costs the same again after it.
% What the ports show, and the commands that they take, are in tests/transcripts/debugger_*.txt.

:- use_module('../harness').
:- use_module('../state/fixtures/running').
:- use_module(library(clpfd)).

:- dynamic counter/1.
:- meta_predicate context(:, -).

digit(1).
digit(2).
digit(3).

first(X) :- digit(X), !.
cut_in_branch(X) :- ( digit(X), X > 1, ! ; X = none ).
cut_in_branch(last).
cut_in_condition(X) :- ( digit(X), !, X > 1 -> true ; X = none ).
opaque(X) :- digit(X), call(!).
soft(X) :- ( digit(X) *-> true ; X = none ).
variable_goal(G) :- G.
context(Module:_, Module).
throws_inside(X) :- digit(X), X > 1, throw(found(X)).

count_down(N) :-
    (   N > 0
    ->  M is N - 1,
        count_down(M)
    ;   true
    ).

outcome(Goal, Outcome) :-
    catch(findall(Goal-Constraints, ( Goal, copy_term(Goal, _, Constraints) ), Found),
          Ball, Found = Ball),
    copy_term_nat(Found, Outcome).

debugged(Goal) :-
    setup_call_cleanup(debug, once(Goal), nodebug).

same(Goal) :-
    outcome(Goal, Plain),
    debugged(outcome(Goal, Debugged)),
    solutions(Debugged, true, [Plain]).

inferences(Goal, Count) :-
    statistics(inferences, Before),
    Goal,
    statistics(inferences, After),
    Count is After - Before.

test(cuts) :-
    maplist(same, [first(_), cut_in_branch(_), cut_in_condition(_), opaque(_), ( digit(_), ! )]).
test(conditions) :-
    maplist(same, [soft(_), soft(9), ( digit(X) -> Y = X ; Y = none ), \+ digit(9), \+ digit(_)]).
test('meta-calls') :-
    maplist(same, [ variable_goal(digit(_)), ( G = digit(_), G ), maplist(digit, [_, _]),
                    setof(X, digit(X), _), context(here, _), lists:append(_, _, [a]) ]).
test(exceptions) :-
    maplist(same, [ throws_inside(_), catch(throws_inside(_), found(_), true),
                    catch(( digit(X), X > 2, throw(up) ), down, true) ]).
test(errors) :-
    debugged(( throws(variable_goal(_), instantiation_error),
               throws(variable_goal(( write(no), 1 )), type_error(callable, _)),
               throws(variable_goal(missing), existence_error(procedure, missing/0)) )).
test(constraints) :-
    maplist(same, [ ( dif(X, 2), digit(X) ), ( freeze(Y, digit(Z)), Y = 1, Z > 1 ),
                    ( A #> B, B #> 1, digit(A) ) ]).
test('the logical update view') :-
    assertz(counter(1)),
    debugged(forall(counter(N), ( M is N + 1, assertz(counter(M)) ))),
    solutions(N, counter(N), [1, 2]).
test('a goal with one solution leaves no choice point') :-
    debugged(deterministic(count_down(10))).
test('a cleanup runs when its goal is done') :-
    debugged(prints(( call_cleanup(first(_), write(a)), write(b) ), ab)).
test('it costs nothing once it is off') :-
    inferences(count_down(1), _),
    inferences(count_down(1000), Before),
    debugged(inferences(count_down(1000), During)),
    inferences(count_down(1000), After),
    During > Before,
    After == Before.
test('it is not loaded until it is asked for') :-
    says(['-g', 'write(a), \\+ current_module(prolog_tracer), write(b)'], ab).
test('the flag debug follows it') :-
    debugged(current_prolog_flag(debug, on)),
    current_prolog_flag(debug, off).
test('the names of leashes') :-
    forall(member(Mode-Ports, [ half-'call, redo', 4-exit, [fail, call]-'call, fail',
                                +exit-'call, exit, fail', -call-'exit, fail', off-none,
                                full-'call, exit, redo, fail, exception' ]),
           ( leash(Mode),
             format(atom(Text), 'Debug mode is switched on.~nSpy-points: none.~nLeashing: ~w.~n',
                    [Ports]),
             prints(debugged(debugging), Text)
           )).
test('bad arguments') :-
    throws(leash(short), domain_error(leash_mode, short)),
    throws(leash(16), domain_error(leash_mode, 16)),
    throws(leash(_), instantiation_error),
    throws(spy(_), instantiation_error),
    throws(spy(f(x)), type_error(predicate_indicator, f(x))),
    throws(nospy(a/b), type_error(_, b)).
