/*  Chapter 2: freeze/2, under another name, on the kernel's two hooks.

        ?- suspend(X, Y is X + 1), X = 1.
        X = 1,
        Y = 2.

    The attribute is suspended(Var, Goals), with the goals in the order in which they will run.
*/

:- module(suspend, [suspend/2]).

:- meta_predicate suspend(?, 0).

:- multifile
    user:verify_attribute/2,
    user:combine_attributes/2,
    prolog:attribute_goals/4.

%!  suspend(?Term, :Goal) is nondet.
%   Calls Goal as soon as Term is not a variable.

suspend(Term, Goal) :-
    attach_attribute(Var, suspended(Var, [Goal])),
    Term = Var.

user:verify_attribute(suspended(Var, Goals), Term) :-
    detach_attribute(Var),
    Var = Term,
    maplist(call, Goals).

user:combine_attributes(suspended(Var, Earlier), suspended(Other, Later)) :-
    append(Earlier, Later, Goals),
    detach_attribute(Var),
    Var = Other,
    update_attribute(Other, suspended(Other, Goals)).

prolog:attribute_goals(suspended(_, Goals), Var) -->
    foldl(suspend_goal(Var), Goals).

suspend_goal(Var, Goal) -->
    [suspend(Var, Goal)].
