/*  Assertions, and messages that are switched on by topic. The tracer is built in. */

:- module(lib_debug,
          [ assertion/1,
            debug/1,
            nodebug/1,
            debugging/1,
            debug/3
          ]).

:- meta_predicate
    assertion(0),
    debug(+, :, +).

:- dynamic enabled/1.

%!  assertion(:Goal) is det.
%   Throws error(assertion_failed(Goal), _) if Goal fails. Keeps none of its bindings.

assertion(Goal) :-
    (   \+ Goal
    ->  strip_module(Goal, _, Plain),
        throw(error(assertion_failed(Plain), _))
    ;   true
    ).

:- multifile prolog:error_message//1.

prolog:error_message(assertion_failed(Goal)) -->
    ['the assertion ~q does not hold'-[Goal]].

%!  debug(+Topic) is det.
%!  nodebug(+Topic) is det.
%   Switches on or off the messages of the topics that unify with Topic.

debug(Topic) :-
    assertz(enabled(Topic)).

nodebug(Topic) :-
    retractall(enabled(Topic)).

%!  debugging(+Topic) is semidet.
%   The messages of Topic are switched on.

debugging(Topic) :-
    \+ \+ enabled(Topic).

%!  debug(+Topic, +Format, +Arguments) is det.
%   Writes a line to standard error with format/3, if Topic is switched on.

debug(Topic, Format, Arguments) :-
    (   debugging(Topic)
    ->  format(atom(Line), Format, Arguments),
        format(user_error, "% ~w~n", [Line])
    ;   true
    ).
