/*  What the command line calls for `limpet grammar.p`. The language itself is in cup/. */

:- module(cup_dialect,
          [ dialect_start/1,
            dialect_consult/1,
            dialect_goal/3,
            dialect_answer/1,
            dialect_toplevel/0
          ]).

:- use_module(pst, []).
:- use_module(cup/console).
:- use_module(cup/loader).
:- use_module(cup/reader).
:- use_module(cup/settings).
:- use_module(cup/store, []).
:- autoload(cup/toplevel, [toplevel/0, answer_text/2, interrupt/0]).

:- dynamic at_toplevel/0.

%!  dialect_start(+Options) is det.
%   Takes the encoding of files from Options, if it is there.

dialect_start(Options) :-
    forall(member(encoding(Encoding), Options), change_setting(encoding, Encoding)).

%!  dialect_consult(+File) is det.
%   Loads File, and prints any error.

dialect_consult(File) :-
    reporting_errors(load_file(File, add, quiet), _).

%!  dialect_goal(+Text, -Goal, -VariableNames) is det.
%   Goal answers the query Text, whose `:-` and full stop may be left out.

dialect_goal(Text, cup_settings:as_query(cup_translate:run(Goal)), VariableNames) :-
    text_term(Text, Term, VariableNames),
    (   query_goal(Term, Query)
    ->  Goal = Query
    ;   Goal = Term
    ).

%!  dialect_answer(+VariableNames) is det.
%   Prints one answer on a line of its own.

dialect_answer(VariableNames) :-
    answer_text(VariableNames, Text),
    (   Text == ''
    ->  say('true.~n', [])
    ;   say('~a~n', [Text])
    ).

%!  dialect_toplevel is det.
%   Runs cu-Prolog's top level until the input ends.

dialect_toplevel :-
    say('***** cu-Prolog on Limpet *****~nhelp -> %h~n', []),
    assertz(at_toplevel),
    toplevel.

:- multifile prolog:on_interrupt/0.

prolog:on_interrupt :-
    (   at_toplevel
    ->  interrupt
    ;   throw(unwind(interrupt))
    ).
