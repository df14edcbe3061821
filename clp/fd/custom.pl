/*  Propagators in the style of SWI-Prolog and Scryer Prolog.

        same_sign(X, Y) :-
            clpfd:make_propagator(same_sign(X, Y), Propagator),
            clpfd:init_propagator(X, Propagator),
            clpfd:init_propagator(Y, Propagator),
            clpfd:trigger_once(Propagator).

    The user's clause of clpfd:run_propagator/2 may unify and post whatever it likes, so it cannot
    run inside the propagation loop. One of our own propagators watches the variables for it, and
    has it called when the loop has ended:

        custom(Goal, Vars, Self)        Self is our propagator, or `none` before its first run
*/

:- module(fd_custom, [make_propagator/2, init_propagator/2, trigger_once/1, kill/1]).

:- use_module(store).

:- multifile
    clpfd:propagate//2,
    clpfd:run_propagator/2,
    clpz:run_propagator/2.

%!  make_propagator(+Goal, -Propagator) is det.
%   Propagator calls clpfd:run_propagator(Goal, State) when it is triggered. Answers show Goal.

make_propagator(Goal, Propagator) :-
    must_be(callable, Goal),
    Propagator = custom(Goal, [], none),
    post_constraint(Goal, start(Propagator)).

start(Propagator, Owner) -->
    { Propagator = custom(_, Vars, _),
      cells(Vars, Cells)
    },
    propagator(custom(Propagator), costly, domain, Cells, Owner).

clpfd:propagate(custom(Propagator), Self) -->
    { Propagator = custom(_, _, Earlier),
      setarg(3, Propagator, Self)
    },
    (   { Earlier == none }
    ->  []
    ;   afterwards(trigger_once(Propagator))
    ).

%!  init_propagator(?X, +Propagator) is det.
%   From now on each change of the domain of X triggers Propagator.

init_propagator(X, Propagator) :-
    parts(Propagator, _, Vars, Self),
    (   var(X)
    ->  cell(X, Cell),
        setarg(2, Propagator, [X|Vars]),
        watch(domain, [Cell], Self)
    ;   true
    ).

%!  trigger_once(+Propagator) is nondet.
%   Runs Propagator now, unless it has been killed.

trigger_once(Propagator) :-
    parts(Propagator, Goal, _, Self),
    (   retired(Self)
    ->  true
    ;   clpfd:run_propagator(Goal, Propagator)
    *-> true
    ;   clpz:run_propagator(Goal, Propagator)
    ).

%!  kill(+State) is det.
%   The propagator that run_propagator/2 was given State for does not run again.

kill(State) :-
    parts(State, _, _, Self),
    retire(Self).

parts(Propagator, Goal, Vars, Self) :-
    (   var(Propagator)
    ->  instantiation_error(Propagator)
    ;   Propagator = custom(Goal, Vars, Self)
    ->  true
    ;   type_error(propagator, Propagator)
    ).
