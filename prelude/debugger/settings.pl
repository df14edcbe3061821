/*  The debugger's settings. The mode is one of

        off         the debugger is out of the way
        creep       every port is shown
        leap        only the ports of spy points are shown
        skip(N)     compiled code runs, up to the next port of the box numbered N

    Invariant: the kernel hands the tracer each meta-call unless the mode is off, and each call of a
    program's predicate exactly while it is creep or leap.
*/

:- module(prolog_debugger_settings,
          [ mode/1,
            set_mode/1,
            spy_point/2,
            leashed/1,
            next_number/1,
            set_next_number/1,
            restart_numbering/0,
            note_port_shown/1,
            was_port_shown/0
          ]).

:- dynamic
    spy_point/2,
    leashed/1.

:- nb_setval('$debug_mode', off).
:- nb_setval('$debug_number', 1).
:- nb_setval('$debug_box', none).

%!  spy_point(?Name, ?Arity) is nondet.
%!  leashed(?Port) is nondet.
%   There is a spy point on Name/Arity. Creeping stops at Port.

leashed(call).
leashed(exit).
leashed(redo).
leashed(fail).
leashed(exception).

%!  mode(?Mode) is semidet.
%!  set_mode(+Mode) is det.
%   The mode does not change on backtracking.

mode(Mode) :-
    nb_getval('$debug_mode', Mode).

set_mode(Mode) :-
    mode(Old),
    (   Old == Mode
    ->  true
    ;   nb_setval('$debug_mode', Mode),
        route_meta_calls(Old, Mode),
        (   ( Mode == creep ; Mode == leap )
        ->  '$trap_calls'(true)
        ;   '$trap_calls'(false)
        )
    ).

route_meta_calls(Old, New) :-
    (   Old == off
    ->  set_prolog_flag(debug, on),
        '$intercept'(system:call/1, prolog_tracer:meta_call)
    ;   New == off
    ->  '$release'(system:call/1, prolog_tracer),
        set_prolog_flag(debug, off),
        restart_numbering
    ;   true
    ).

%!  next_number(-Number) is det.
%!  set_next_number(+Number) is det.
%!  restart_numbering is det.
%   Boxes are numbered in the order in which they are called.

next_number(Number) :-
    nb_getval('$debug_number', Number),
    Next is Number + 1,
    set_next_number(Next).

set_next_number(Number) :-
    nb_setval('$debug_number', Number).

restart_numbering :-
    set_next_number(1).

%!  note_port_shown(+Bool) is det.
%!  was_port_shown is semidet.
%   Whether a port has been shown since trace/0 was last called.

note_port_shown(Bool) :-
    nb_setval('$debug_shown', Bool).

was_port_shown :-
    nb_current('$debug_shown', true).
