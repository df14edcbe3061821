/*  The four-port debugger.

        ?- trace, append(X, [b], [a, b]).
           (1) 1 Call: append(_1, [b], [a, b]) ?
           (1) 1 Exit: append([a], [b], [a, b]) ?

    These are its commands. The parts, in debugger/:

        settings    the mode, the spy points and the leash
        tracer      the interpreter that puts each goal in a box
        ports       what is shown and asked at the ports of a box

    While it is off, none of it runs, and compiled code has no test for it.
*/

:- module(prolog_debugger,
          [ trace/0, notrace/0, debug/0, nodebug/0, debugging/0,
            spy/1, nospy/1, nospyall/0, leash/1
          ]).

:- use_module(predicate_specs).
:- use_module(debugger/settings).
:- use_module(debugger/tracer, []).

:- meta_predicate
    spy(:),
    nospy(:).

:- multifile
    prolog:before_query/1,
    prolog:message//1.

:- dynamic tracing/0.

%!  trace is det.
%   Switches debugging on, and shows every port from the next goal on.

trace :-
    retractall(tracing),
    assertz(tracing),
    note_port_shown(false),
    set_mode(creep).

%!  notrace is det.
%   Stops showing ports, other than those of spy points. If there are none, debugging goes off.

notrace :-
    retractall(tracing),
    (   spy_point(_, _)
    ->  set_mode(leap)
    ;   set_mode(off)
    ).

%!  debug is det.
%   Switches debugging on: goals run in boxes, and stop at spy points.

debug :-
    (   mode(off)
    ->  set_mode(leap)
    ;   true
    ).

%!  nodebug is det.
%   Switches debugging off, and removes the spy points.

nodebug :-
    nospyall,
    notrace.

% A top level says whether trace/0 holds for one traced query (`once`) or until notrace/0.
prolog:before_query(Extent) :-
    \+ mode(off),
    restart_numbering,
    (   Extent == once,
        was_port_shown
    ->  retractall(tracing)
    ;   true
    ),
    (   tracing
    ->  set_mode(creep)
    ;   set_mode(leap)
    ).

%!  spy(:Spec) is det.
%   Switches debugging on, and puts a spy point on Name/Arity, on Name//Arity, on each predicate
%   called Name, or on each in a list of these. It holds for that name in every module.

spy(Qualified) :-
    findall(Indicator, named(Qualified, Indicator), Indicators),
    forall(member(Name/Arity, Indicators),
           ( retractall(spy_point(Name, Arity)),
             assertz(spy_point(Name, Arity)),
             print_message(informational, spy_point(placed, Name/Arity))
           )),
    (   Indicators == []
    ->  true
    ;   debug
    ).

named(Qualified, Name/Arity) :-
    spec_indicator(Qualified, Module, Name/Arity),
    must_be(atom, Name),
    (   nonvar(Arity)
    ->  true
    ;   setof(Found, defined(Module, Name, Found), Arities)
    ->  member(Arity, Arities)
    ;   print_message(warning, nothing_to_spy(Name)),
        fail
    ).

defined(Module, Name, Arity) :-
    (   current_predicate(Owner:Name/Arity),
        \+ '$library_module'(Owner)
    *-> true
    ;   library_indicator(Module, Name/Arity)
    ).

%!  nospy(:Spec) is det.
%!  nospyall is det.
%   Removes the spy points that Spec names, as for spy/1, or all of them.

nospy(Qualified) :-
    forall(( spec_indicator(Qualified, _, Name/Arity), retract(spy_point(Name, Arity)) ),
           print_message(informational, spy_point(removed, Name/Arity))).

nospyall :-
    retractall(spy_point(_, _)).

%!  leash(+Mode) is det.
%   Sets the ports at which creeping stops to ask. Mode is a list of call, exit, redo, fail and
%   exception; or full, tight, half, loose or off; or +Port or -Port; or a sum of 8 for call, 4 for
%   exit, 2 for redo and 1 for fail.

leash(Mode) :-
    must_be(ground, Mode),
    (   leash_ports(Mode, Ports)
    ->  retractall(leashed(_)),
        forall(( port(Port, _), memberchk(Port, Ports) ), assertz(leashed(Port)))
    ;   domain_error(leash_mode, Mode)
    ).

leash_ports(Mode, Ports) :-
    (   integer(Mode)
    ->  between(0, 15, Mode),
        findall(Port, ( port(Port, Bit), Mode /\ Bit =\= 0 ), Ports)
    ;   is_list(Mode)
    ->  maplist(port, Mode, _),
        Ports = Mode
    ;   Mode = +Added
    ->  leash_ports(Added, More),
        findall(Port, leashed(Port), Ports, More)
    ;   Mode = -Removed
    ->  leash_ports(Removed, Fewer),
        findall(Port, ( leashed(Port), \+ memberchk(Port, Fewer) ), Ports)
    ;   leash_name(Mode, Bits)
    ->  leash_ports(Bits, Ports)
    ;   leash_ports([Mode], Ports)
    ).

port(call, 8).
port(exit, 4).
port(redo, 2).
port(fail, 1).
port(exception, 1).

leash_name(full, 15).
leash_name(tight, 11).
leash_name(half, 10).
leash_name(loose, 8).
leash_name(off, 0).
leash_name(all, 15).
leash_name(none, 0).

%!  debugging is det.
%   Writes whether debugging is on and, if it is, the spy points and the leash.

debugging :-
    (   mode(off)
    ->  format('~NDebug mode is switched off.~n', [])
    ;   format('~NDebug mode is switched on.~n', []),
        findall(Name/Arity, spy_point(Name, Arity), Indicators),
        write_items('Spy-points', Indicators),
        findall(Port, leashed(Port), Ports),
        write_items('Leashing', Ports)
    ).

write_items(Title, Items) :-
    (   Items = [First|Others]
    ->  format('~w: ~q', [Title, First]),
        forall(member(Item, Others), format(', ~q', [Item])),
        format('.~n', [])
    ;   format('~w: none.~n', [Title])
    ).

prolog:message(spy_point(placed, Indicator)) -->
    [ 'Spy-point placed on ~q'-[Indicator] ].
prolog:message(spy_point(removed, Indicator)) -->
    [ 'Spy-point removed from ~q'-[Indicator] ].
prolog:message(nothing_to_spy(Name)) -->
    [ 'no predicate is called ~q; give Name/Arity to spy on one that is yet to come'-[Name] ].
