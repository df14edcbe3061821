/*  The checks that style_check/1 turns on. Each looks at the rules of one chunk.
*/

:- module(clpr_style, [style_checks/2, style_warning/4]).

:- use_module(procedures).
:- autoload(messages, [report/2]).

check(single_var).
check(discontiguous).
check(name_overload).

%!  style_checks(+Name, -Checks) is det.
%   Checks are those that Name stands for.

style_checks(Name, Checks) :-
    must_be(atom, Name),
    (   check(Name)
    ->  Checks = [Name]
    ;   memberchk(Name, [all, all_reset])
    ->  findall(Check, check(Check), Checks)
    ;   report(warning, unknown_option(style_check/1, Name)),
        Checks = []
    ).

%!  style_warning(+Check, +Items, -Position, -Warning) is nondet.
%   Check finds fault with the rule at Position, one of Items, which are pairs Rule-Position.

style_warning(single_var, Items, Position, single_var(Name)) :-
    member(rule(Head, Body, VariableNames)-Position, Items),
    member(Name = Var, VariableNames),
    \+ sub_atom(Name, 0, _, _, '_'),
    occurrences_of_var(Var, Head-Body, 1).
style_warning(discontiguous, Items, Position, discontiguous(Indicator)) :-
    later_run(Items, Earlier, Indicator, Position),
    memberchk(Indicator-_, Earlier).
style_warning(name_overload, Items, Position, name_overload(Name/Arity, Other)) :-
    later_run(Items, Earlier, Name/Arity, Position),
    \+ memberchk(Name/Arity-_, Earlier),
    once((   (   member(Name/Other-_, Earlier)
             ;   procedure(Name, Other, _)
             ),
             Other =\= Arity
         )).

% A run of rules for Indicator starts at Position, after the runs in Earlier.
later_run(Items, Earlier, Indicator, Position) :-
    maplist(indicator_position, Items, Pairs),
    group_pairs_by_key(Pairs, Runs),
    append(Earlier, [Indicator-[Position|_]|_], Runs).

indicator_position(rule(Head, _, _)-Position, Name/Arity-Position) :-
    functor(Head, Name, Arity).
