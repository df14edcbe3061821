% FD sets against ordered lists.

:- use_module('../harness').
:- use_module(library(clp/clpfd)).

random_set(Set, Members) :-
    Density is random(4),
    findall(X, (between(-3, 4, X), random(4) < Density), Members),
    random_permutation(Members, Shuffled),
    list_to_fdset(Shuffled, Set).

% Goal makes the one Set that has these Members.
gives(Goal, Set, Members) :-
    list_to_fdset(Members, Expected),
    solutions(Set, Goal, [Expected]),
    is_fdset(Expected),
    fdset_to_list(Expected, Members).

same_truth(Goal, Reference) :-
    (   Reference
    ->  Goal
    ;   \+ Goal
    ).

algebra_agrees :-
    random_set(A, As),
    random_set(B, Bs),
    ord_union(As, Bs, Either),
    gives(fdset_union(A, B, Set), Set, Either),
    gives(fdset_union([A, B, A], Set), Set, Either),
    ord_intersection(As, Bs, Both),
    gives(fdset_intersection(A, B, Set), Set, Both),
    ord_subtract(As, Bs, Only),
    gives(fdset_subtract(A, B, Set), Set, Only),
    gives((fdset_complement(B, NotB), fdset_intersection(A, NotB, Set)), Set, Only),
    ord_add_element(As, 1, More),
    gives(fdset_add_element(A, 1, Set), Set, More),
    ord_del_element(As, 1, Fewer),
    gives(fdset_del_element(A, 1, Set), Set, Fewer),
    same_truth(fdset_eq(A, B), As == Bs),
    same_truth(fdset_subset(A, B), Only == []),
    same_truth(fdset_disjoint(A, B), Both == []),
    same_truth(fdset_intersect(A, B), Both \== []),
    same_truth(empty_fdset(A), As == []),
    length(As, Size),
    fdset_size(A, Size),
    findall(Min-Max, (As = [Min|_], last(As, Max)), Ends),
    solutions(Min-Max, (fdset_min(A, Min), fdset_max(A, Max)), Ends).

test('the algebra of sets') :-
    for_seeds(100, algebra_agrees).
test('sets and variables') :-
    list_to_fdset([5, 1, 2], Set), X in_set Set, fd_set(X, Own),
    fdset_to_range(Own, 1..2\/5), fdset_to_list(Own, [1, 2, 5]),
    range_to_fdset(3..1, Empty), fdset_to_list(Empty, []), \+ _ in_set Empty,
    B #<==> 4 in_set Set, B == 0.
test('infinite sets') :-
    empty_fdset(Empty), fdset_complement(Empty, All),
    fdset_interval(All, inf, sup), fdset_size(All, sup), fdset_min(All, inf), fdset_max(All, sup),
    fdset_complement(All, Empty).
test('parts, intervals and singletons work both ways') :-
    range_to_fdset(1..3\/7, Set), fdset_parts(Set, Min, Max, Rest), Min-Max == 1-3,
    fdset_singleton(Rest, Seven), Seven == 7,
    fdset_singleton(Single, 7), fdset_parts(Built, 1, 3, Single), Built == Set,
    \+ fdset_parts(_, 1, 6, Single), \+ fdset_parts(_, 8, 9, Single),
    \+ fdset_interval(Set, _, _), \+ fdset_interval(_, 2, 1),
    empty_interval(2, 1), empty_interval(sup, inf), \+ empty_interval(inf, 1).
test('what is not a set') :-
    \+ is_fdset(_), \+ is_fdset(foo), \+ is_fdset(2\/1),
    throws(fdset_size(foo, _), domain_error(clpfd_domain, foo)),
    throws(fdset_singleton(_, _), instantiation_error),
    throws(fdset_add_element(1..2, a, _), type_error(integer, a)).
