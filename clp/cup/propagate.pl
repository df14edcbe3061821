/*  The two steps that need no new predicate: unfolding a literal that only one clause fits, and
    splitting literals into groups that share no variable.
*/

:- module(cup_propagate, [propagate/5, split_items/2, group_by_variables/2]).

:- use_module('../pst/graph').
:- use_module(literals).

%!  propagate(+Literals, +Guarded, +Limit, -Steps, -Items) is semidet.
%   Unfolds in place each literal that just one clause fits, and fails if none fits one. Items is
%   what remains. Recursive steps may never end, so at most Limit are taken, and none blindly.
%   Trial unifications do not wake the solvers on the variables in Guarded.

propagate(Literals, Guarded, Limit, Steps, Items) :-
    propagate(Literals, Guarded, Limit, 0, Steps, Items).

propagate(Literals, Guarded, Limit, Steps0, Steps, Items) :-
    sweep(Literals, Guarded, Limit, Steps0, Steps1, [], Stuck, Stale),
    reverse(Stuck, Remaining),
    (   nonvar(Stale)
    ->  pairs_values(Remaining, Again),
        propagate(Again, Guarded, Limit, Steps1, Steps, Items)
    ;   Steps1 =:= Limit
    ->  Steps = Limit,
        Items = Remaining
    ;   Steps = Steps1,
        without_repeats(Remaining, Items)
    ).

% Stale is bound if a step may have bound variables of a literal that was set aside before it.
sweep([], _, _, Steps, Steps, Stuck, Stuck, _).
sweep([Literal|Literals], Guarded, Limit, Steps0, Steps, Stuck0, Stuck, Stale) :-
    literal_kind(Literal, Kind),
    (   step_cost(Kind, Cost),
        Steps1 is Steps0 + Cost,
        Steps1 =< Limit,
        at_most_one(Kind, Literal, Guarded, Id)
    ->  Id \== none,
        (   Cost > 0,
            ( Steps1 =:= 64 ; Steps1 =:= 1024 )
        ->  \+ goes_round(Literal)
        ;   true
        ),
        commit_to(Kind, Literal, Id, Next, Literals),
        (   Stuck0 == []
        ->  true
        ;   Stale = true
        ),
        sweep(Next, Guarded, Limit, Steps1, Steps, Stuck0, Stuck, Stale)
    ;   sweep(Literals, Guarded, Limit, Steps0, Steps, [Kind-Literal|Stuck0], Stuck, Stale)
    ).

% A few forced steps lead from Literal to an instance of it. Each of its proofs would then contain a
% shorter one, so it has none. Folding would find that too, but only after all the steps allowed.
goes_round(Literal) :-
    snapshot(Literal, Start, Nodes),
    isolate(Literal),
    comes_back([Literal], Start-Nodes, 12).

comes_back(Literals, Start, Left) :-
    Left > 0,
    select(Literal, Literals, Others),
    literal_kind(Literal, Kind),
    is_choice(Kind-Literal),
    at_most_one(Kind, Literal, [], Id),
    !,
    Id \== none,
    commit_to(Kind, Literal, Id, Body, []),
    (   member(Later, Body),
        snapshot(Later, Plain, Nodes),
        subsumes_term(Start, Plain-Nodes)
    ->  true
    ;   append(Body, Others, Next),
        Fewer is Left - 1,
        comes_back(Next, Start, Fewer)
    ).

step_cost(Kind, Cost) :-
    recursion(Kind, Recursion),
    (   Recursion == finite
    ->  Cost = 0
    ;   \+ is_blind(Kind),
        Cost = 1
    ).

% Id is the one alternative that fits, `none`, or unbound if the literal only has one.
at_most_one(Kind, Literal, Guarded, Id) :-
    (   ( Kind = rules(1, _, _) ; Kind = cases([_], _) )
    ->  true
    ;   findall(First, fits(Kind, Literal, Guarded, none, First), [Id])
    ->  \+ fits(Kind, Literal, Guarded, Id, _)
    ;   Id = none
    ).

fits(Kind, Literal, Guarded, Except, Id) :-
    (   Guarded == []
    ->  true
    ;   isolate(Guarded)
    ),
    alternative(Kind, Literal, Except, Id, _, _),
    !.

without_repeats(Items, Distinct) :-
    (   Items = [_, _|_],
        sort(2, @<, Items, Set),
        \+ same_length(Items, Set)
    ->  first_occurrences(Items, Distinct)
    ;   Distinct = Items
    ).

first_occurrences([], []).
first_occurrences([Kind-Literal|Items], [Kind-Literal|Distinct]) :-
    exclude(has_literal(Literal), Items, Others),
    first_occurrences(Others, Distinct).

has_literal(Literal, _-Other) :-
    Literal == Other.

%!  split_items(+Items, -Groups) is det.
%   Groups has a Variables-Items for each set of Items that shared variables or PSTs connect.

split_items(Items, Groups) :-
    maplist(with_variables, Items, Units),
    group_by_variables(Units, Groups).

with_variables(Kind-Literal, Variables-[Kind-Literal]) :-
    deep_variables(Literal, Variables).

%!  group_by_variables(+Units, -Groups) is det.
%   Units and Groups are lists of Variables-Items. Units that share a variable are joined.

group_by_variables(Units, Groups) :-
    (   Units = [_, _|_]
    ->  pairs_keys(Units, Lists),
        % Unifying the variables of each unit, in a copy, leaves one variable for each group.
        copy_term_nat(Lists, Copies),
        maplist(collapse, Copies, Tags),
        foldl(number_tag, Tags, 0, _),
        pairs_keys_values(Tagged, Tags, Units),
        keysort(Tagged, Sorted),
        group_pairs_by_key(Sorted, Grouped),
        maplist(join_units, Grouped, Groups)
    ;   Groups = Units
    ).

collapse([], _).
collapse([Tag|Variables], Tag) :-
    collapse(Variables, Tag).

number_tag(Tag, Number, Next) :-
    ignore(Tag = Number),
    Next is Number + 1.

join_units(_-Units, Variables-Items) :-
    pairs_keys_values(Units, Lists, ItemLists),
    term_variables(Lists, Variables),
    append(ItemLists, Items).
