/*  The built-ins that post, transform and show constraints. */

:- module(cup_constraints,
          [attach/1, stayin/2, unify/2, project/2, print_constraints/0, predicate_names/2]).

:- use_module('../components').
:- use_module('../store').
:- use_module('../terms').
:- use_module('../timer').
:- autoload('../generated', [keep_mentioned/1]).
:- autoload('../modular', [modular_form/4, projection/3, shown_form/3]).
:- autoload('../writer', [goals_text/2]).
:- autoload(files, [write_text/2]).

%!  attach(+Constraint) is semidet.
%   Posts a list of literals, a clause or one literal.

attach(Constraint) :-
    expect(callable, Constraint, attach_constraint/1),
    goal_list(Constraint, Literals),
    post(Literals).

%!  stayin(+Condition, +Goals) is semidet.
%   Goals become constraints as soon as Condition succeeds.

stayin(Condition, Goals) :-
    post([stayin(Condition, Goals)]).

%!  unify(+Constraint, -Modular) is semidet.
%   The list Modular is a modular form of Constraint.

unify(Constraint, Modular) :-
    expect(callable, Constraint, unify/2),
    goal_list(Constraint, Literals),
    timed(modular_form(Literals, Literals, reuse, Found)),
    Modular = Found.

%!  project(@Term, -Projected) is semidet.
%   Replaces the pending constraints by one on the variables of Term, and writes it. Projected lists
%   it, or is empty if Term has no constraint.

project(Term, Projected) :-
    literals_on(Term, Literals),
    (   Literals == []
    ->  Projected = []
    ;   timed(projection(Literals, Term, Head)),
        Projected = [Head]
    ),
    write_goals(Projected),
    components_on(Term, Own),
    maplist(retire, Own),
    live_components(Others),
    maplist(retire, Others),
    post(Projected).

%!  print_constraints is det.
%   Writes the pending constraints in modular form.

print_constraints :-
    pending_literals(Literals),
    shown_form(Literals, Literals, Shown),
    write_goals(Shown).

write_goals(Goals) :-
    keep_mentioned(Goals),
    goals_text(Goals, Text),
    write_text(current, Text).

%!  predicate_names(+Literals, ?Names) is semidet.
%   Names are those of the predicates of a list of Literals.

predicate_names(Literals, Names) :-
    proper_list(Literals, condname/2),
    maplist(predicate_name, Literals, Found),
    Names = Found.

predicate_name(Literal, Name) :-
    expect(callable, Literal, condname/2),
    functor(Literal, Name, _).
