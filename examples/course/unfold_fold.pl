/*  Chapter 8: constraints defined by rules, and solved by unfolding and folding.

        ?- satisfies(X, even), satisfies(X, odd).
        false.

    A property is defined by clauses of rule(Property, Pattern, Body). Pattern is a constant, or a
    functor with distinct variables, and Body is a list of Variable-Property for those variables.

    The attribute is an ordered set of properties. Each set that turns up becomes a new predicate,
    whose rules are kept in derived(Set, Pattern, Body), with at most one Variable-Set for each
    variable. The derived rules follow from the given ones, so they may outlive backtracking.
*/

:- module(unfold_fold, [satisfies/2, show_derived/1]).

:- multifile rule/3.
:- dynamic defined/1, derived/3.

rule(even,     0,    []).
rule(even,     s(N), [N-odd]).
rule(odd,      s(N), [N-even]).
rule(triple,   0,    []).
rule(triple,   s(N), [N-two_over]).
rule(two_over, s(N), [N-one_over]).
rule(one_over, s(N), [N-triple]).

%!  satisfies(?Term, +Property) is nondet.
%   Term has Property. Fails at once if no term has all the properties asked of it.

satisfies(Term, Property) :-
    constrain(Term-[Property]).

constrain(Term-Set) :-
    (   nonvar(Term)
    ->  define(Set),
        derived(Set, Term, Body),
        maplist(constrain, Body)
    ;   (   get_attr(Term, unfold_fold, Known)
        ->  ord_union(Known, Set, Both)
        ;   Both = Set
        ),
        define(Both),
        once(inhabited([], _-Both)),
        put_attr(Term, unfold_fold, Both)
    ).

attr_unify_hook(Set, Other) :-
    constrain(Other-Set).

attribute_goals(Var) -->
    { get_attr(Var, unfold_fold, Set) },
    foldl(property_goal(Var), Set).

property_goal(Var, Property) -->
    [satisfies(Var, Property)].


% The transformation

define(Set) :-
    (   defined(Set)
    ->  true
    ;   assertz(defined(Set)),
        forall(( unfold(Set, Pattern, Goals), fold(Goals, Body) ),
               add_rule(Set, Pattern, Body))
    ).

% Replaces each property by the body of one of its rules. All must agree on the pattern.
unfold([], _, []).
unfold([Property|Set], Pattern, Goals) :-
    rule(Property, Pattern, Body),
    unfold(Set, Pattern, Rest),
    append(Body, Rest, Goals).

% Replaces all the goals on one variable by a single goal, whose predicate is their set.
fold(Goals, Body) :-
    sort(Goals, Sorted),
    group_pairs_by_key(Sorted, Body).

add_rule(Set, Pattern, Body) :-
    assertz(derived(Set, Pattern, Body)),
    forall(member(_-Needed, Body), define(Needed)).

% Some finite term has the properties in Set. The smallest needs no set twice on one branch.
inhabited(Above, _-Set) :-
    \+ memberchk(Set, Above),
    derived(Set, _, Body),
    maplist(inhabited([Set|Above]), Body).

%!  show_derived(+Properties) is det.
%   Prints the rules derived for the conjunction of Properties, and those that they call.

show_derived(Properties) :-
    sort(Properties, Set),
    define(Set),
    show_sets([Set], []).

show_sets([], _).
show_sets([Set|Sets], Shown) :-
    (   memberchk(Set, Shown)
    ->  show_sets(Sets, Shown)
    ;   forall(derived(Set, Pattern, Body), show_rule(Set, Pattern, Body)),
        findall(Called, ( derived(Set, _, Goals), member(_-Called, Goals) ), Next, Sets),
        show_sets(Next, [Set|Shown])
    ).

show_rule(Set, Pattern, Body) :-
    maplist(named_goal, [Pattern-Set|Body], [Head|Goals]),
    numbervars(Head, 0, _),
    print(Head),
    foldl(show_goal, Goals, ' :- ', _),
    write('.\n').

show_goal(Goal, Separator, ', ') :-
    format("~w~p", [Separator, Goal]).

named_goal(Argument-Set, Goal) :-
    atomic_list_concat(Set, '_and_', Name),
    Goal =.. [Name, Argument].
