/*  Putting a handler around the calls of a predicate, for as long as somebody watches.

    A client is a module with a table of clauses

        around(Module:Head, Original, Handler)

    While it is started, a call of Head runs Handler, which calls Original to do the real work. A
    predicate of a library that is loaded later is intercepted then. Nothing that is watched has a
    test for the watcher, so it costs nothing at other times. The arguments of Head must be distinct
    variables: a term that is taken apart and built again is a copy, and setarg/3 would miss it.

    A clause that is running keeps its old links. So a handler may still be called after its client
    has stopped, and must then do no more than call Original.
*/

:- module(prolog_watch_interception,
          [ start_client/1,
            stop_client/1,
            intercept/4,
            original/2,
            mode/1,
            set_mode/1,
            in_mode/2,
            quietly/1,
            observing/1
          ]).

:- meta_predicate
    in_mode(+, 0),
    quietly(0),
    observing(0).

:- dynamic
    client/1,
    intercepted/3.                              % Client, Module:Name/Arity, the relay module

:- nb_setval('$watch_mode', loud).

%!  start_client(+Client) is det.
%!  stop_client(+Client) is det.
%   Starts or ends the interceptions of the module Client.

start_client(Client) :-
    forall(( member(Module, [prolog_watch_interception, Client]), \+ client(Module) ),
           assertz(client(Module))),
    intercept_loaded.

stop_client(Client) :-
    retractall(client(Client)),
    forall(retract(intercepted(Client, Indicator, Relay)), '$release'(Indicator, Relay)),
    (   findall(Other, client(Other), [prolog_watch_interception])
    ->  stop_client(prolog_watch_interception)
    ;   true
    ).

around(prolog_loader:load(Source, _), Original, load(Source, Original)).

load(Source, Original) :-
    (   Source = library(_)
    ->  quietly(( Original, intercept_loaded ))
    ;   call(Original)
    ).

intercept_loaded :-
    forall(( client(Client),
             Client:around(Module:Head, Original, Handler),
             '$library_module'(Module),
             '$predicate'(Module:Head, Module, _)
           ),
           intercept(Client, Module:Head, Original, Handler)).

%!  intercept(+Client, +Target, -Original, +Handler) is det.
%   Does for the predicate of Target, a Module:Head, what a clause of Client's table would.

% The kernel spares only the calls that are made from the handler's own module. So each pair of a
% client and a module has a relay module, which imports the predicate and holds the handler.
intercept(Client, Module:Head, Relay:Head, Handler) :-
    functor(Head, Name, Arity),
    (   intercepted(Client, Module:Name/Arity, _)
    ->  true
    ;   relay(Client, Module, Relay),
        '$declare_module'(Relay, true),
        (   Module == system
        ->  true
        ;   '$import'(Relay, Module:Name/Arity)
        ),
        atom_concat('around ', Name, StubName),
        renamed(Head, StubName, Stub),
        (   '$predicate'(Relay:Stub, Relay, _)
        ->  true
        ;   assertz(Relay:(Stub :- Client:Handler)),
            inherit_declaration(Module:Head, Relay:StubName)
        ),
        '$intercept'(Module:Name/Arity, Relay:StubName),
        assertz(intercepted(Client, Module:Name/Arity, Relay))
    ).

relay(Client, Module, Relay) :-
    atomic_list_concat([Client, ' around ', Module], Relay).

%!  original(+Client, +Target) is nondet.
%   Calls Target, a Module:Goal, past the handler of Client: for one that changes the arguments.

original(Client, Module:Goal) :-
    relay(Client, Module, Relay),
    call(Relay:Goal).

inherit_declaration(Target, Relay:StubName) :-
    (   '$meta_declaration'(Target, Declaration)
    ->  renamed(Declaration, StubName, StubDeclaration),
        meta_predicate(Relay:StubDeclaration)
    ;   true
    ).

renamed(Term, Name, Renamed) :-
    Term =.. [_|Arguments],
    Renamed =.. [Name|Arguments].

%!  mode(?Mode) is semidet.
%!  set_mode(+Mode) is det.
%!  in_mode(+Mode, :Goal) is nondet.
%   Events are announced only in the mode `loud`. Backtracking restores the mode.

mode(Mode) :-
    b_getval('$watch_mode', Mode).

set_mode(Mode) :-
    b_setval('$watch_mode', Mode).

in_mode(Mode, Goal) :-
    mode(Outer),
    set_mode(Mode),
    call(Goal),
    set_mode(Outer).

%!  quietly(:Goal) is nondet.
%   Runs Goal, which is a library's own business.

quietly(Goal) :-
    (   mode(observing)
    ->  call(Goal)
    ;   in_mode(quiet, Goal)
    ).

%!  observing(:Goal) is det.
%   Runs Goal, which is the watcher's own work, and does not count it as the program's.

observing(Goal) :-
    in_mode(observing, prolog_modules:uncounted(ignore(Goal))).
