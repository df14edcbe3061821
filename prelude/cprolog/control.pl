/*  Calling goals that are only known at run time, and collecting their solutions.
*/

:- module(cprolog_control, [call/1, not/1, (^)/2, bagof/3, setof/3]).

:- use_module(session, [complain/2]).
:- use_module(translate, [runnable/2]).
:- use_module(order, [sort/2]).

%!  call(?Goal) is nondet.
%   Runs Goal, within which a cut is local. What is no goal gets a message and fails.

call(Goal) :-
    goal_to_run(Goal, call/1, Runnable),
    system:call(cprolog:Runnable).

goal_to_run(Goal, Caller, Runnable) :-
    (   var(Goal)
    ->  complain(instantiation_error, Caller)
    ;   runnable(Goal, Found)
    ->  Runnable = Found
    ;   complain(type_error(callable, Goal), Caller)
    ).

%!  not(?Goal) is semidet.
%   Goal has no solution.

not(Goal) :-
    \+ call(Goal).

%!  ^(?Variables, ?Goal) is nondet.
%   Goal holds for some value of Variables. Outside bagof/3 and setof/3 this is just Goal.

_ ^ Goal :-
    call(Goal).

%!  bagof(?Template, ?Goal, ?Bag) is nondet.
%!  setof(?Template, ?Goal, ?Set) is nondet.
%   As in ISO Prolog, but a quantifier counts wherever it stands among the goals of Goal.

bagof(Template, Goal, Bag) :-
    solutions(Template, Goal, bagof/3, Found),
    Bag = Found.

setof(Template, Goal, Set) :-
    solutions(Template, Goal, setof/3, Bag),
    sort(Bag, Set).

solutions(Template, Goal, Caller, Bag) :-
    goal_to_run(Goal, Caller, Runnable),
    quantified(Runnable, Variables, []),
    system:bagof(Template, Variables^(cprolog:(true, Runnable)), Bag).

quantified(Goal) -->
    (   { var(Goal) }
    ->  []
    ;   { Goal = Variables^Inner }
    ->  [Variables],
        quantified(Inner)
    ;   { Goal = (Left, Right) ; Goal = (Left ; Right) ; Goal = (Left -> Right) }
    ->  quantified(Left),
        quantified(Right)
    ;   []
    ).
