% Meta-calls and exceptions: a fold through call/N, in which each seventh step throws.
% Prints: 429429

:- include('support/common.pl').

main :-
    integers(1, 1000, List),
    times(1000, folded(List, guarded(step(7)), 0, Result)),
    report(Result).

folded([], _, State, State).
folded([X|Xs], Goal, State0, State) :-
    call(Goal, X, State0, State1),
    folded(Xs, Goal, State1, State).

guarded(Goal, X, State0, State) :-
    catch(call(Goal, X, State0, State), skipped(State), true).

step(Period, X, State0, State) :-
    (   X mod Period =:= 0
    ->  throw(skipped(State0))
    ;   State is State0 + X
    ).
