/*  Measuring and limiting what a goal uses.
*/

:- module(prolog_statistics,
          [ statistics/0, statistics/2, time/1, call_with_inference_limit/3, atoms_in_use/1 ]).

:- meta_predicate
    time(0),
    call_with_inference_limit(0, +, -).

:- dynamic last_reading/2.

%!  statistics(?Key, ?Value) is nondet.
%   cputime, process_cputime, elapsed and collection_time are in seconds. runtime, cpu_time,
%   user_time, walltime and real_time are [Milliseconds, MillisecondsSinceLastAsked]. memory (the
%   stacks), heap, database and memory_limit are in bytes. inferences, atoms and collections are
%   counts.

statistics(Key, Value) :-
    '$statistics'(Figures),
    (   var(Key)
    ->  figure(Key, Figures, Value)
    ;   figure(Key, Figures, Found)
    ->  Value = Found
    ;   throw(error(domain_error(statistics_key, Key), context(statistics/2, _)))
    ).

figure(Key, Figures, [Total, Since]) :-
    clock(Key, Source),
    '$member'(Source-Seconds, Figures),
    Total is round(1000 * Seconds),
    (   retract(last_reading(Key, Last))
    ->  Since is Total - Last
    ;   Since = Total
    ),
    assertz(last_reading(Key, Total)).
figure(Key, Figures, Value) :-
    '$member'(Key-Value, Figures).
figure(process_cputime, Figures, Seconds) :-
    '$member'(cputime-Seconds, Figures).

clock(runtime, cputime).
clock(cpu_time, cputime).
clock(user_time, cputime).
clock(walltime, elapsed).
clock(real_time, elapsed).

%!  statistics is det.
%   Prints the time and the memory used so far.

statistics :-
    '$statistics'(Figures),
    print_message(informational, statistics(Figures)).

%!  time(:Goal) is nondet.
%   Runs Goal, and prints the inferences and the time that it took for each solution, or to fail.

time(Goal) :-
    statistics(cputime, Start),
    '$inferences'(Before),
    (   call_cleanup(Goal, Done = true),
        report_time(Start, Before),
        (   Done == true
        ->  !
        ;   true
        )
    ;   report_time(Start, Before),
        fail
    ).

report_time(Start, Before) :-
    '$inferences'(After),
    statistics(cputime, End),
    Inferences is After - Before,
    Seconds is End - Start,
    print_message(informational, time(Inferences, Seconds)).

%!  call_with_inference_limit(:Goal, +Limit, ?Result) is nondet.
%   Runs Goal for at most Limit inferences for each solution. Result is `!` for its last solution,
%   `true` for another, and inference_limit_exceeded if it was stopped. An inference is a call of a
%   predicate that is not compiled in line.

call_with_inference_limit(Goal, Limit, Result) :-
    must_be(nonneg, Limit),
    '$inference_limit'(Outer, Outer),
    catch_all(limited(Goal, Limit, Outer, Outcome), Ball, stopped(Ball, Outer, Outcome)),
    Result = Outcome.

limited(Goal, Limit, Outer, Outcome) :-
    (   '$choice'(Before),
        start_limit(Limit, Outer),
        Goal,
        '$inference_limit'(_, Outer),
        '$choice'(After),
        (   After == Before
        ->  !,
            Outcome = !
        ;   (   Outcome = true
            ;   start_limit(Limit, Outer),
                fail
            )
        )
    ;   '$inference_limit'(_, Outer),
        fail
    ).

start_limit(Limit, Outer) :-
    '$inferences'(Now),
    (   Outer == none
    ->  End is Now + Limit + 1
    ;   End is min(Outer, Now + Limit + 1)
    ),
    '$inference_limit'(_, End).

% If an outer limit has been passed too, it strikes again at the next call.
stopped(Ball, Outer, inference_limit_exceeded) :-
    '$inference_limit'(_, Outer),
    (   Ball == unwind(inference_limit)
    ->  true
    ;   throw(Ball)
    ).

%!  atoms_in_use(-Atoms) is det.
%   Collects garbage, and gives the atoms and the names of compound terms that the running program
%   can still reach other than through its clauses. It is for freeing generated predicates.

atoms_in_use(Atoms) :-
    '$note_reached_atoms',
    garbage_collect,
    '$reached_atoms'(Atoms).
