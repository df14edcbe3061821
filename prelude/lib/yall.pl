/*  Lambda expressions.

        ?- maplist([X, Y]>>(Y is 2 * X), [1, 2], Ys).
        Ys = [2, 4].

    A lambda is copied before each call, so its variables are fresh each time. Those that should
    be shared with the rest of the clause are named in front: Sum/[X]>>Goal. A variable that has a
    constraint is always shared, as a copy would lose the constraint or part it from its variable.
*/

:- module(lib_yall,
          [ (>>)/2,
            (>>)/3,
            (>>)/4,
            (>>)/5,
            (>>)/6,
            (>>)/7,
            (>>)/8,
            (>>)/9,
            (/)/2,
            (/)/3,
            (/)/4,
            (/)/5,
            (/)/6,
            (/)/7,
            (/)/8,
            (/)/9
          ]).

:- meta_predicate
    >>(?, :),
    >>(?, :, ?),
    >>(?, :, ?, ?),
    >>(?, :, ?, ?, ?),
    >>(?, :, ?, ?, ?, ?),
    >>(?, :, ?, ?, ?, ?, ?),
    >>(?, :, ?, ?, ?, ?, ?, ?),
    >>(?, :, ?, ?, ?, ?, ?, ?, ?),
    /(?, 0),
    /(?, 1, ?),
    /(?, 2, ?, ?),
    /(?, 3, ?, ?, ?),
    /(?, 4, ?, ?, ?, ?),
    /(?, 5, ?, ?, ?, ?, ?),
    /(?, 6, ?, ?, ?, ?, ?, ?),
    /(?, 7, ?, ?, ?, ?, ?, ?, ?).

%!  >>(+Parameters, :Goal) is nondet.
%!  >>(+Parameters, :Goal, ?A1) is nondet.
%!  >>(+Parameters, :Goal, ?A1, ?A2) is nondet.
%!  >>(+Parameters, :Goal, ?A1, ?A2, ?A3) is nondet.
%!  >>(+Parameters, :Goal, ?A1, ?A2, ?A3, ?A4) is nondet.
%!  >>(+Parameters, :Goal, ?A1, ?A2, ?A3, ?A4, ?A5) is nondet.
%!  >>(+Parameters, :Goal, ?A1, ?A2, ?A3, ?A4, ?A5, ?A6) is nondet.
%!  >>(+Parameters, :Goal, ?A1, ?A2, ?A3, ?A4, ?A5, ?A6, ?A7) is nondet.
%   Copies the lambda, unifies the list Parameters with the first arguments, and calls Goal with
%   the others. In Free/Parameters>>Goal, the variables of Free are not copied.

>>(Parameters, Goal) :-
    apply_lambda(Parameters, Goal, []).
>>(Parameters, Goal, A1) :-
    apply_lambda(Parameters, Goal, [A1]).
>>(Parameters, Goal, A1, A2) :-
    apply_lambda(Parameters, Goal, [A1, A2]).
>>(Parameters, Goal, A1, A2, A3) :-
    apply_lambda(Parameters, Goal, [A1, A2, A3]).
>>(Parameters, Goal, A1, A2, A3, A4) :-
    apply_lambda(Parameters, Goal, [A1, A2, A3, A4]).
>>(Parameters, Goal, A1, A2, A3, A4, A5) :-
    apply_lambda(Parameters, Goal, [A1, A2, A3, A4, A5]).
>>(Parameters, Goal, A1, A2, A3, A4, A5, A6) :-
    apply_lambda(Parameters, Goal, [A1, A2, A3, A4, A5, A6]).
>>(Parameters, Goal, A1, A2, A3, A4, A5, A6, A7) :-
    apply_lambda(Parameters, Goal, [A1, A2, A3, A4, A5, A6, A7]).

%!  /(+Free, :Goal) is nondet.
%!  /(+Free, :Goal, ?A1) is nondet.
%!  /(+Free, :Goal, ?A1, ?A2) is nondet.
%!  /(+Free, :Goal, ?A1, ?A2, ?A3) is nondet.
%!  /(+Free, :Goal, ?A1, ?A2, ?A3, ?A4) is nondet.
%!  /(+Free, :Goal, ?A1, ?A2, ?A3, ?A4, ?A5) is nondet.
%!  /(+Free, :Goal, ?A1, ?A2, ?A3, ?A4, ?A5, ?A6) is nondet.
%!  /(+Free, :Goal, ?A1, ?A2, ?A3, ?A4, ?A5, ?A6, ?A7) is nondet.
%   The same as Free/[]>>Goal.

/(Free, Goal) :-
    apply_lambda(Free/[], Goal, []).
/(Free, Goal, A1) :-
    apply_lambda(Free/[], Goal, [A1]).
/(Free, Goal, A1, A2) :-
    apply_lambda(Free/[], Goal, [A1, A2]).
/(Free, Goal, A1, A2, A3) :-
    apply_lambda(Free/[], Goal, [A1, A2, A3]).
/(Free, Goal, A1, A2, A3, A4) :-
    apply_lambda(Free/[], Goal, [A1, A2, A3, A4]).
/(Free, Goal, A1, A2, A3, A4, A5) :-
    apply_lambda(Free/[], Goal, [A1, A2, A3, A4, A5]).
/(Free, Goal, A1, A2, A3, A4, A5, A6) :-
    apply_lambda(Free/[], Goal, [A1, A2, A3, A4, A5, A6]).
/(Free, Goal, A1, A2, A3, A4, A5, A6, A7) :-
    apply_lambda(Free/[], Goal, [A1, A2, A3, A4, A5, A6, A7]).

apply_lambda(Head, Goal0, Arguments) :-
    (   nonvar(Head),
        Head = Free/Parameters0
    ->  true
    ;   Parameters0 = Head
    ),
    fresh_copy(Free, Parameters0-Goal0, Parameters-Goal),
    (   is_list(Parameters)
    ->  bind(Parameters, Arguments, Head>>Goal0, Extra)
    ;   must_be(list, Parameters)
    ),
    (   Extra == []
    ->  call(Goal)
    ;   Call =.. [call, Goal|Extra],
        call(Call)
    ).

fresh_copy(Free, Term, Copy) :-
    term_variables(Term, Variables),
    constrained(Variables, Constrained),
    term_variables(Free, Shared, Constrained),
    copy_term_nat(Shared-Term, Copies-Copy),
    Copies = Shared.

constrained([], []).
constrained([Variable|Variables], Constrained) :-
    (   get_attribute(Variable, _)
    ->  Constrained = [Variable|Constrained1]
    ;   Constrained = Constrained1
    ),
    constrained(Variables, Constrained1).

bind([], Extra, _, Extra).
bind([Parameter|Parameters], Arguments, Lambda, Extra) :-
    (   Arguments == []
    ->  throw(error(domain_error(lambda, Lambda), context(_, 'more parameters than arguments')))
    ;   Arguments = [Parameter|Arguments1],
        bind(Parameters, Arguments1, Lambda, Extra)
    ).
