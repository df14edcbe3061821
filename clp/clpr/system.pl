/*  The CLP(R) built-ins that keep a little state or ask the operating system: time, chance,
    counters, the debugger's switches, and other programs.
*/

:- module(clpr_system,
          [ zero_time/0,
            cpu_time/1,
            seed_random/1,
            set_counter/2,
            add_counter/2,
            counter_value/2,
            set_trace/1,
            set_spy/2,
            set_spy/3,
            trace_attempt/1,
            run_shell/1,
            edit_file/1,
            page_file/1,
            library_directory/1,
            load_library/1
          ]).

:- use_module('../linear/numbers').
:- use_module(runtime).
:- use_module(procedures).
:- autoload(writer, [write_styled/2]).
:- autoload(consult, [load/2, source_path/2]).

:- dynamic
    time_zero/1,
    counter/2,
    tracing/0,
    spy_switch/2.

%!  zero_time is det.
%   Starts the clock of cpu_time/1 again.

zero_time :-
    Now is cputime,
    retractall(time_zero(_)),
    assertz(time_zero(Now)).

%!  cpu_time(?Seconds) is semidet.
%   Seconds of processor time have been used since zero_time/0, or since the start.

cpu_time(Seconds) :-
    (   time_zero(Zero)
    ->  Used is cputime - Zero
    ;   Used is cputime
    ),
    whole_if_near(Used, Seconds).

%!  seed_random(+Number) is det.
%   Starts the random numbers from Number.

seed_random(Number) :-
    must_be(number, Number),
    (   integer(Number)
    ->  Seed = Number
    ;   term_hash(Number, Seed)
    ),
    set_random(seed(Seed)).


% Counters

%!  set_counter(+Name, +Value) is det.
%   The counter Name has Value, also after backtracking.

set_counter(Name, Value) :-
    must_be(atomic, Name),
    must_be(number, Value),
    retractall(counter(Name, _)),
    assertz(counter(Name, Value)).

%!  add_counter(+Name, +Amount) is det.
%   Adds Amount to the counter Name.

add_counter(Name, Amount) :-
    must_be(number, Amount),
    counter_value(Name, Old),
    sum(Old, Amount, Sum),
    whole_if_near(Sum, New),
    set_counter(Name, New).

%!  counter_value(+Name, ?Value) is semidet.
%   The counter Name has Value. One that was never set has 0.

counter_value(Name, Value) :-
    must_be(atomic, Name),
    (   counter(Name, Known)
    ->  unify(Value, Known)
    ;   unify(Value, 0)
    ).


% The debugger

%!  set_trace(+Switch) is det.
%   Turns the debugger's messages `on` or `off`.

set_trace(Switch) :-
    retractall(tracing),
    (   Switch == on
    ->  assertz(tracing)
    ;   true
    ).

%!  set_spy(+Switch, ?Indicator) is det.
%   Makes the procedures that match Indicator visible to the debugger, or not.

set_spy(Switch, Indicator) :-
    asserta(spy_switch(Indicator, Switch)).

%!  set_spy(+Switch, +Name, +Arity) is det.
%   The same for one procedure, which must not be protected.

set_spy(Switch, Name, Arity) :-
    must_be(atom, Name),
    must_be(nonneg, Arity),
    (   Switch == on,
        is_protected(Name, Arity)
    ->  throw(error(permission_error(access, protected_procedure, Name/Arity), context(spy/2, _)))
    ;   set_spy(Switch, Name/Arity)
    ).

%!  trace_attempt(+Goal) is det.
%   Says that a rule is about to be tried for Goal, if the debugger is watching.

trace_attempt(Goal) :-
    functor(Goal, Name, Arity),
    (   tracing,
        once(spy_switch(Name/Arity, Switch)),
        Switch == on,
        \+ is_protected(Name, Arity)
    ->  with_output_to(atom(Text), write_styled(data, Goal)),
        format(user_output, "Try: ~a~n", [Text])
    ;   true
    ).


% Other programs

%!  run_shell(+Command) is semidet.
%   Runs Command in the shell. Fails if its exit status is not 0.

run_shell(Command) :-
    must_be(atom, Command),
    flush_output(user_output),
    shell(Command, 0).

%!  edit_file(+File) is semidet.
%   Runs the editor that EDITOR names, or vi, on File, and then reconsults it.

edit_file(File) :-
    (   source_path(File, Found)
    ->  Path = Found
    ;   Path = File
    ),
    setting('EDITOR', vi, Editor),
    run_on(Editor, Path),
    load(reconsult, Path).

%!  page_file(+File) is semidet.
%   Shows File with more(1).

page_file(File) :-
    (   source_path(File, Path)
    ->  run_on(more, Path)
    ;   throw(error(existence_error(source_sink, File), context(more/1, _)))
    ).

run_on(Program, File) :-
    absolute_file_name(File, Path),
    atomic_list_concat(Pieces, '\'', Path),
    atomic_list_concat(Pieces, '\'\\\'\'', Escaped),
    atomic_list_concat([Program, ' \'', Escaped, '\''], Command),
    run_shell(Command).

setting(Variable, Default, Value) :-
    (   getenv(Variable, Found)
    ->  Value = Found
    ;   Value = Default
    ).

%!  library_directory(?Directory) is semidet.
%   Directory is the one that CLPRLIB names, or else the current one.

library_directory(Directory) :-
    setting('CLPRLIB', '.', Directory).

%!  load_library(+File) is det.
%   Consults File from the library directory.

load_library(File) :-
    must_be(atom, File),
    library_directory(Directory),
    atomic_list_concat([Directory, /, File], Path),
    load(consult, Path).
