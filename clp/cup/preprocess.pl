/*  %P: making the constraints of a predicate's clauses modular before the program runs. */

:- module(cup_preprocess, [preprocess/1, has_nonmodular_constraint/1]).

:- use_module(analysis).
:- use_module(generated).
:- use_module(modular).
:- use_module(program).

%!  has_nonmodular_constraint(+Predicate) is semidet.
%   The constraint of some clause of Name/Arity is not modular.

has_nonmodular_constraint(Name/Arity) :-
    functor(Head, Name, Arity),
    \+ \+ ( program_clause(Head, _, _, Constraint, _),
            \+ is_modular(Constraint)
          ).

%!  preprocess(+Predicate) is det.
%   Replaces each constraint of Name/Arity by its modular form. One that has no solution stays as it
%   is, since it may get one when a predicate is redefined.

preprocess(Name/Arity) :-
    (   has_nonmodular_constraint(Name/Arity)
    ->  functor(Head, Name, Arity),
        findall(Clause-Names, modular_clause(Head, Clause, Names), Clauses),
        clear_predicate(Name/Arity),
        forall(member(Clause-Names, Clauses), store_clause(last, Clause, Names)),
        forget_analysis
    ;   true
    ).

modular_clause(Head, chc(Head, Body, Modular), Names) :-
    program_clause(Head, _, Body, Constraint, Names),
    (   \+ is_modular(Constraint),
        modular_form(Constraint, Head-Body, lasting, Found)
    ->  keep_mentioned(Found),
        Modular = Found
    ;   Modular = Constraint
    ).
