/*  The blackboard of SICStus and Scryer Prolog, and what else the second has under this name. */

:- module(lib_iso_ext,
          [ bb_put/2,
            bb_b_put/2,
            bb_get/2,
            bb_update/3,
            bb_delete/2,
            countall/2
          ]).

:- reexport(solution_sequences, [call_nth/2]).

:- meta_predicate countall(0, ?).

%!  bb_put(+Key, @Value) is det.
%!  bb_b_put(+Key, ?Value) is det.
%   The same as nb_setval/2 and b_setval/2.

bb_put(Key, Value) :-
    nb_setval(Key, Value).

bb_b_put(Key, Value) :-
    b_setval(Key, Value).

%!  bb_get(+Key, -Value) is semidet.
%   Value is that of the global variable Key. Fails if it has none.

bb_get(Key, Value) :-
    must_be(atom, Key),
    nb_current(Key, _),
    b_getval(Key, Value).

%!  bb_update(+Key, ?Old, @New) is semidet.
%!  bb_delete(+Key, ?Old) is semidet.
%   The global variable Key was Old, and is now New, or has no value.

bb_update(Key, Old, New) :-
    bb_get(Key, Old),
    bb_put(Key, New).

bb_delete(Key, Old) :-
    bb_get(Key, Old),
    nb_delete(Key).

%!  countall(:Goal, ?Count) is semidet.
%   Goal has Count solutions.

countall(Goal, Count) :-
    can_be(integer, Count),
    (   integer(Count),
        Count < 0
    ->  domain_error(not_less_than_zero, Count)
    ;   aggregate_all(count, Goal, Count)
    ).
