/*  C-Prolog 1.2, where it differs from ISO Prolog.

        | ?- X is 6/3, never_defined ; X = other.

        X = other
        yes

    A program lives in the module `cprolog`, and all its predicates are dynamic. Between that module
    and `user` stands `cprolog_system`, which holds the operators and imports the built-ins that
    differ. So ISO modules can be loaded beside a C-Prolog program, and see nothing of it.

    The parts, in cprolog/:

        scanner, syntax         reading and writing terms
        translate, shortcuts    clauses as they are stored, and back
        reserved                the names that a program cannot define
        arithmetic, order, terms, control, database, io, consult
                                the built-ins that differ
        session, toplevel       messages and prompts, and the top level
*/

:- module(cprolog_dialect,
          [ dialect_start/1,
            dialect_consult/1,
            dialect_goal/3,
            dialect_answer/1,
            dialect_toplevel/0
          ]).

:- use_module(cprolog/session, [set_switch/2]).
:- use_module(cprolog/syntax, [declare_operators/0, read_text/3]).
:- use_module(cprolog/translate, [query_goal/2]).
:- use_module(cprolog/consult, [load_quietly/1]).
:- use_module(cprolog/toplevel, [write_bindings/2, top_level/0]).

%!  dialect_start(+Options) is det.
%   Prepares the module `cprolog` and makes it the top level's. Unless Options has goals or a query
%   to run, C-Prolog's prompts and notices go to the standard output.

dialect_start(Options) :-
    forall(built_ins(File, Imports), use_module(cprolog_system:library(cprolog/File), Imports)),
    set_module_parent(cprolog, cprolog_system),
    set_prolog_flag(cprolog:protect_builtins, false),
    set_prolog_flag(cprolog:unknown, fail),
    forall(likely_own(Indicator), dynamic(cprolog:Indicator)),
    set_prolog_flag(source_module, cprolog),
    declare_operators,
    set_switch(started, on),
    (   ( memberchk(goals([_|_]), Options) ; memberchk(query(_), Options) )
    ->  set_switch(conversation, off)
    ;   set_switch(conversation, on)
    ).

% An old program means its own facts by these, and not the libraries' predicates.
likely_own(mode/1).
likely_own(public/1).
likely_own(encoding/1).
likely_own(flag/3).

built_ins(arithmetic, except([evaluate/3, narrowed/2])).
built_ins(order, except([])).
built_ins(terms, except([])).
built_ins(control, except([])).
built_ins(database, except([])).
built_ins(io, except([])).
built_ins(consult, except([load_quietly/1])).
built_ins(toplevel, [break/0]).

%!  dialect_consult(+File) is det.
%   Adds the clauses of the C-Prolog program in File, and runs its directives.

dialect_consult(File) :-
    load_quietly(File).

%!  dialect_goal(+Text, -Goal, -VariableNames) is det.
%   Goal runs the C-Prolog question in Text.

dialect_goal(Text, Goal, VariableNames) :-
    read_text(Text, Query, VariableNames),
    query_goal(Query, Goal).

%!  dialect_answer(+VariableNames) is det.
%   Prints the values of these variables, or `yes` if there are none.

dialect_answer(VariableNames) :-
    (   write_bindings(VariableNames, [])
    ->  nl(user_output)
    ;   format(user_output, '~Nyes~n', [])
    ).

%!  dialect_toplevel is det.
%   Answers C-Prolog questions until the input ends.

dialect_toplevel :-
    top_level.
