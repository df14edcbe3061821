/*  A user's own kernel-level attribute on a variable that also has library constraints.

    Such an attribute is foreign to the layer, which keeps it in the slot `foreign_attribute`. Its
    hooks expect to find it on the variable, and they do the binding. So for the moment of a
    unification the other slots step aside, and afterwards they rejoin whatever the variable has
    become.
*/

:- module(foreign_attribute, [unify_shared/2, adopt_foreign/2]).

:- use_module('../domains').

%!  unify_shared(+Var, ?Other) is nondet.
%   Unifies Other with Var, which has a foreign attribute and at least one more slot.

unify_shared(Var, Other) :-
    step_aside(Var, Slots),
    (   has_foreign(Other)
    ->  step_aside(Other, OtherSlots)
    ;   OtherSlots = []
    ),
    Var = Other,
    rejoin(OtherSlots, Other),
    rejoin(Slots, Var).

%!  adopt_foreign(+Var, +Attribute) is nondet.
%   Unifies Var, which has slots, with the variable that carries the foreign Attribute.

adopt_foreign(Var, Attribute) :-
    unifying(Left, Right),
    (   has_foreign(Var)
    ->  step_aside(Var, Slots),
        Left = Right,
        rejoin(Slots, Var)
    ;   (   Left == Var
        ->  detach_attribute(Right)
        ;   detach_attribute(Left)
        ),
        Left = Right,
        put_attr(Var, foreign_attribute, Attribute)
    ).

has_foreign(Var) :-
    get_attr(Var, foreign_attribute, _).

% Leaves Var with its foreign attribute alone.
step_aside(Var, Slots) :-
    get_attr(Var, foreign_attribute, Attribute),
    del_attr(Var, foreign_attribute),
    get_attrs(Var, Slots),
    update_attribute(Var, Attribute).

% The user's hook may have made Term anything, or left it alone. If it is bound, or has slots of its
% own, the hooks of Slots must hear of that, so a stand-in that carries them is unified with it.
rejoin(Slots, Term) :-
    (   Slots == []
    ->  true
    ;   get_attrs(Term, att(foreign_attribute, Attribute, []))
    ->  put_attrs(Term, att(foreign_attribute, Attribute, Slots))
    ;   put_attrs(StandIn, Slots),
        StandIn = Term
    ).
