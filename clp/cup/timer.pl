/*  The clocks of timer/2. Reading a clock costs time, so constraints are timed only once
    reset_timer/0 has been called.
*/

:- module(cup_timer, [timed/1, reset_timer/0, timer/2]).

:- meta_predicate timed(0).

:- nb_setval(cup_timer_start, never).
:- nb_setval(cup_constraint_time, 0.0).

%!  timed(:Goal) is nondet.
%   Calls Goal, and counts the time to its first answer or failure as spent on constraints.

timed(Goal) :-
    (   nb_getval(cup_timer_start, never)
    ->  call(Goal)
    ;   nb_getval(cup_constraint_time, Spent),
        Origin is cputime - Spent,
        (   call(Goal)
        *-> note_time(Origin)
        ;   note_time(Origin),
            fail
        )
    ).

note_time(Origin) :-
    Spent is cputime - Origin,
    nb_setval(cup_constraint_time, Spent).

%!  reset_timer is det.
%   Sets both clocks to zero.

reset_timer :-
    Now is cputime,
    nb_setval(cup_timer_start, Now),
    nb_setval(cup_constraint_time, 0.0).

%!  timer(-Total, -OnConstraints) is det.
%   The seconds of CPU time since reset_timer/0, and those of them spent on constraints.

timer(Total, OnConstraints) :-
    nb_getval(cup_timer_start, Start),
    (   Start == never
    ->  Total is cputime
    ;   Total is cputime - Start
    ),
    nb_getval(cup_constraint_time, OnConstraints).
