/*  Loads ahead of time the solvers that a program with its own kernel-level domain may call.

    Loading a solver gives such a program versions of get_attribute/2 and its relatives that can
    share a variable with it. A clause that is already running would go on with the old ones, and
    could overwrite the solver's constraint. So here the loading must not wait for the first call.
*/

:- module(prolog_preload, [preload_solvers/0]).

:- dynamic examined/3.      % Module, Name/Arity, the generation of its clauses

%!  preload_solvers is det.
%   Loads each library of clp/ that needs no import and that a clause of the program mentions.

preload_solvers :-
    prolog_modules:index_all_libraries,
    forall(( new_predicate(Module, Head),
             static_clause(Module:Head, Body),
             acyclic_term(Body),
             mentioned(Body, Name),
             solver_predicate(Name, Goal)
           ),
           ignore(prolog_modules:define(Module:Goal))).

new_predicate(Module, Head) :-
    prolog_loader:provides(Name, Arity, Module, Source),
    Source \= library(_),
    functor(Head, Name, Arity),
    '$predicate'(Module:Head, Module, Properties),
    once('$member'(generation(Generation), Properties)),
    \+ examined(Module, Name/Arity, Generation),
    assertz(examined(Module, Name/Arity, Generation)).

% Only names count, since a closure lacks some of its arguments.
mentioned(Term, Name) :-
    callable(Term),
    Term =.. [Own|Arguments],
    (   Name = Own
    ;   '$member'(Argument, Arguments),
        mentioned(Argument, Name)
    ).

solver_predicate(Name, Goal) :-
    prolog_modules:autoloadable(Name, Arity, library(Path)),
    '$sub_atom'(Path, 0, 4, 'clp/'),
    \+ current_op(_, _, Name),
    functor(Goal, Name, Arity).
