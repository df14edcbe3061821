/*  Goals that wait for a variable to be bound.

        ?- freeze(X, Y is X + 1), X = 1.
        X = 1,
        Y = 2.

    The attribute is a tree whose leaves, from left to right, are the waiting goals:

        Module:Goal   or   both(Earlier, Later)

    So freezing another goal and joining two variables each take constant time. Every leaf is called
    on its own, which keeps a cut in one from pruning another.
*/

:- module(freeze, [freeze/2, frozen/2]).

:- use_module(domains).

:- meta_predicate freeze(?, 0).

%!  freeze(?Var, :Goal) is nondet.
%   Calls Goal as soon as Var is bound, which may be now. The goals of one variable run in the order
%   in which they were frozen.

freeze(Var, Goal) :-
    (   nonvar(Var)
    ->  call(Goal)
    ;   attvar(Var)
    ->  add_goals(Var, Goal)
    ;   put_attr(Var, freeze, Goal)
    ).

add_goals(Var, Later) :-
    (   get_attr(Var, freeze, Earlier)
    ->  put_attr(Var, freeze, both(Earlier, Later))
    ;   put_attr(Var, freeze, Later)
    ).

attr_unify_hook(Goals, Other) :-
    (   var(Other)
    ->  add_goals(Other, Goals)
    ;   nonvar(Goals),
        Goals = both(Earlier, Later)
    ->  attr_unify_hook(Earlier, Other),
        attr_unify_hook(Later, Other)
    ;   call(Goals)
    ).

%!  frozen(@Term, -Goal) is det.
%   Goal is the conjunction of the residual goals, of any domain, that Term's variables reach, or
%   `true` if there are none. It shares its variables with Term.

frozen(Term, Goal) :-
    term_attvars(Term, Attributed),
    maplist(get_attrs, Attributed, Slots),
    term_variables(Attributed-Slots, Vars),
    copy_term(Vars, Copies, Goals),
    % A solver may bind its own variables while it describes itself. Those must stay as they are.
    pairs_keys_values(Pairs, Copies, Vars),
    sort(1, @<, Pairs, Distinct),
    maplist(stand_for, Distinct),
    conjunction(Goals, Goal).

stand_for(Copy-Var) :-
    (   var(Copy)
    ->  Copy = Var
    ;   true
    ).

conjunction([], true).
conjunction([First|Goals], Goal) :-
    (   Goals == []
    ->  Goal = First
    ;   Goal = (First, Rest),
        conjunction(Goals, Rest)
    ).

attribute_goals(Var) -->
    { get_attr(Var, freeze, Goals) },
    freeze_goals(Goals, Var).

freeze_goals(both(Earlier, Later), Var) -->
    freeze_goals(Earlier, Var),
    freeze_goals(Later, Var).
freeze_goals(Module:Goal, Var) -->
    (   { Module == user }
    ->  [freeze(Var, Goal)]
    ;   [freeze(Var, Module:Goal)]
    ).
