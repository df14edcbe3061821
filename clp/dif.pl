/*  Terms that must never become identical.

        ?- dif(f(X, b), f(a, Y)), Y = b.
        Y = b,
        dif(X, a).

    Two terms differ unless every equation of their unifier comes true. Nearly always there is just
    one equation, Var = Other, and this module deals with that case: Var's attribute lists Other.

        apart(Count, Others)            Others has Count terms, the newest first

    Longer unifiers are watched by domains/unifier.pl.

    Invariant: if Other is a variable too, its own list holds Var. So when one of the two is bound
    there is nothing to do yet, and when they are aliased either list reveals it.
*/

:- module(dif, [dif/2]).

:- use_module(domains).
:- autoload(domains/unifier, [watch_unifier/4]).

%!  dif(?Left, ?Right) is semidet.
%   Left and Right are different terms. Fails as soon as they become identical, and goes away as
%   soon as they can no longer unify.

dif(Left, Right) :-
    (   var(Left)
    ->  keep_apart(Left, Right)
    ;   var(Right)
    ->  forbid(Right, Left)
    ;   atomic(Left)
    ->  Left \== Right
    ;   unifiable(Left, Right, Equations)
    ->  not_all(Equations, Left, Right)
    ;   true
    ).

not_all([Var = Other|Equations], Left, Right) :-
    (   Equations == []
    ->  keep_apart(Var, Other)
    ;   watch_unifier([Var = Other|Equations], dif(Left, Right), _, _)
    ).

keep_apart(Var, Other) :-
    (   var(Other)
    ->  Var \== Other,
        forbid(Var, Other),
        forbid(Other, Var)
    ;   forbid(Var, Other)
    ).

forbid(Var, Other) :-
    (   get_attr(Var, dif, apart(Count0, Others))
    ->  Count is Count0 + 1,
        put_attr(Var, dif, apart(Count, [Other|Others]))
    ;   put_attr(Var, dif, apart(1, [Other]))
    ).

attr_unify_hook(apart(Count, Others), Term) :-
    (   atomic(Term)
    ->  none_identical(Others, Term)
    ;   nonvar(Term)
    ->  differs_from_all(Others, Term)
    ;   get_attr(Term, dif, apart(TermCount, TermOthers))
    ->  Sum is Count + TermCount,
        % Walking the shorter list keeps a long chain of aliases cheap.
        (   Count =< TermCount
        ->  join(Others, TermOthers, Term, Joined)
        ;   join(TermOthers, Others, Term, Joined)
        ),
        put_attr(Term, dif, apart(Sum, Joined))
    ;   put_attr(Term, dif, apart(Count, Others))
    ).

none_identical([], _).
none_identical([Other|Others], Constant) :-
    Other \== Constant,
    none_identical(Others, Constant).

differs_from_all([], _).
differs_from_all([Other|Others], Compound) :-
    (   compound(Other)
    ->  dif(Compound, Other)
    ;   true
    ),
    differs_from_all(Others, Compound).

join([], Joined, _, Joined).
join([Other|Others], Longer, Var, [Other|Joined]) :-
    Other \== Var,
    join(Others, Longer, Var, Joined).

% Giving up the attribute tells the other variable of a pair that the goal has been shown.
attribute_goals(Var) -->
    { get_attr(Var, dif, apart(_, Newest)),
      del_attr(Var, dif),
      reverse(Newest, Oldest),
      list_to_set(Oldest, Others)
    },
    dif_goals(Others, Var).

dif_goals([], _) -->
    [].
dif_goals([Other|Others], Var) -->
    (   { var(Other),
          \+ get_attr(Other, dif, _)
        }
    ->  []
    ;   [dif(Var, Other)]
    ),
    dif_goals(Others, Var).
