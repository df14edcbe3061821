/*  Counters that backtracking does not undo.

        ?- flag(calls, N, N + 1), flag(calls, M, M).
        N = 0, M = 1.
*/

:- module(lib_counters, [flag/3]).

:- dynamic counter/3.                   % counter(Name, Arity, Value)

:- multifile prolog:saved_goal/1.

%!  flag(+Key, ?Old, +New) is semidet.
%   The counter Key, which starts at 0, was Old and is now New: an atom, or the value of an
%   expression. Of a compound Key only the name and arity count.

flag(Key, Old, New) :-
    (   var(Key)
    ->  throw(error(instantiation_error, context(flag/3, _)))
    ;   functor(Key, Name, Arity)
    ),
    (   counter(Name, Arity, Found)
    ->  Old = Found
    ;   Old = 0
    ),
    (   atom(New)
    ->  Value = New
    ;   Value is New
    ),
    retractall(counter(Name, Arity, _)),
    assertz(counter(Name, Arity, Value)).

prolog:saved_goal(system:flag(Key, _, Value)) :-
    counter(Name, Arity, Value),
    functor(Key, Name, Arity).
