/*  Chapter 9: the kernel's wake-up, in slow motion.

        ?- freeze(X, true), unify_by_steps(f(X, Y), f(1, 2), Steps).
        X = 1,
        Y = 2,
        Steps = [verify].

    unify_by_steps/3 takes a unification apart as the kernel does, and names the hook that each
    pending pair goes to. The two predicates at the end are there to be listed by listing_code/1.
*/

:- module(wake_up, [unify_by_steps/3, pick/2, over_ten/2]).

%!  unify_by_steps(?Left, ?Right, -Steps) is nondet.
%   Unifies Left and Right. Steps tells what became of each pending pair: verify, combine, nothing,
%   or plain for an ordinary unification.

unify_by_steps(Left, Right, Steps) :-
    unifiable(Left, Right, Newest),
    reverse(Newest, Equations),
    phrase(foldl(bind_or_note, Equations), Pending),
    maplist(wake, Pending, Steps).

bind_or_note(Var = Other) -->
    (   { attvar(Var) }
    ->  [Var-Other]
    ;   { Var = Other }
    ).

% An earlier hook may have changed either side, so the pair is judged only now.
wake(Var-Other, Step) :-
    (   Var == Other
    ->  Step = nothing
    ;   attvar(Var),
        attvar(Other)
    ->  Step = combine
    ;   ( attvar(Var), nonvar(Other) ; nonvar(Var), attvar(Other) )
    ->  Step = verify
    ;   Step = plain
    ),
    Var = Other.

%!  pick(?Number, -Clause) is det.
%   A head unification, and then a cut.

pick(2, first) :-
    !.
pick(_, second).

%!  over_ten(?Signal, ?Number) is semidet.
%   A head unification, and then arithmetic that is compiled in place.

over_ten(go, Number) :-
    Number > 10.
