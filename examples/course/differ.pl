/*  Chapter 3: dif/2, under another name, on the kernel's two hooks.

        ?- differ(f(X, Y), f(a, b)), X = a, Y = b.
        false.

    The attribute is differs(Var, Pairs). A pair(Done, Left, Right) waits on the variables of the
    first equation in the unifier of Left and Right. Done is bound once one of them has woken it.
*/

:- module(differ, [differ/2]).

:- multifile
    user:verify_attribute/2,
    user:combine_attributes/2,
    prolog:attribute_goals/4.

%!  differ(?Left, ?Right) is semidet.
%   Left and Right never become identical.

differ(Left, Right) :-
    (   unifiable(Left, Right, Equations)
    ->  Equations = [Var = Value|_],
        Pair = pair(_Done, Left, Right),
        watch(Var, Pair),
        (   var(Value)
        ->  watch(Value, Pair)
        ;   true
        )
    ;   true
    ).

watch(Var, Pair) :-
    (   get_attribute(Var, differs(_, Pairs))
    ->  update_attribute(Var, differs(Var, [Pair|Pairs]))
    ;   attach_attribute(Fresh, differs(Fresh, [Pair])),
        Var = Fresh
    ).

user:verify_attribute(differs(Var, Pairs), Term) :-
    detach_attribute(Var),
    Var = Term,
    maplist(look_again, Pairs).

user:combine_attributes(differs(Var, Pairs), differs(Other, _)) :-
    detach_attribute(Var),
    Var = Other,
    maplist(look_again, Pairs).

look_again(pair(Done, Left, Right)) :-
    (   var(Done)
    ->  Done = done,
        differ(Left, Right)
    ;   true
    ).

% Binding Done shows each pair once. The binding is undone when the answer has been printed.
prolog:attribute_goals(differs(_, Pairs), _) -->
    foldl(pair_goal, Pairs).

pair_goal(pair(Done, Left, Right)) -->
    (   { var(Done) }
    ->  { Done = done },
        [differ(Left, Right)]
    ;   []
    ).
