/*  A small job shop: the shortest schedule for four jobs on three machines.

        limpet examples/fd/job_shop.pl -g main

    A job is a list of steps that must be done in order. A machine does one step at a time.
*/

:- use_module(library(clpfd)).

job(table, [saw-4, lathe-6, paint-3]).
job(chair, [lathe-3, saw-2, paint-5]).
job(shelf, [saw-5, paint-2, lathe-1]).
job(lamp,  [paint-2, lathe-5, saw-3]).

% Tasks are task(Machine, Start, Duration, Job), and all have ended by Finish.
schedule(Tasks, Finish) :-
    findall(Job-Steps, job(Job, Steps), Jobs),
    maplist(job_tasks(Finish), Jobs, PerJob),
    append(PerJob, Tasks),
    aggregate_all(sum(Duration), (job(_, Steps), member(_-Duration, Steps)), Horizon),
    Finish in 0..Horizon,
    maplist(one_at_a_time(Tasks), [saw, lathe, paint]),
    maplist(task_times, Tasks, Starts, _),
    append(Starts, [Finish], Vars),
    labeling([min, min(Finish)], Vars).

job_tasks(Finish, Job-Steps, Tasks) :-
    foldl(step_task(Job), Steps, Tasks, 0, End),
    End #=< Finish.

step_task(Job, Machine-Duration, task(Machine, Start, Duration, Job), Ready, Start + Duration) :-
    Start #>= Ready.

one_at_a_time(Tasks, Machine) :-
    include(on_machine(Machine), Tasks, Own),
    maplist(task_times, Own, Starts, Durations),
    serialized(Starts, Durations).

on_machine(Machine, task(Machine, _, _, _)).

task_times(task(_, Start, Duration, _), Start, Duration).

main :-
    once(schedule(Tasks, Finish)),
    msort(Tasks, ByMachine),
    forall(member(task(Machine, Start, Duration, Job), ByMachine),
           ( End is Start + Duration,
             format("~w: ~w from ~d to ~d~n", [Machine, Job, Start, End])
           )),
    format("finished at ~d~n", [Finish]).
