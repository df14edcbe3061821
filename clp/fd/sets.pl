/*  FD sets: domains as values that a program can keep.

    An FD set is simply a range in the normal form that fd_dom/2 gives, or 1..0 if it is empty. So
    each operation writes down a range, and brings it to that form.
*/

:- module(fd_sets,
          [ fd_set/2, (in_set)/2, is_fdset/1, empty_fdset/1, empty_interval/2,
            range_to_fdset/2, fdset_to_range/2, list_to_fdset/2, fdset_to_list/2,
            fdset_interval/3, fdset_singleton/2, fdset_parts/4, fdset_member/2,
            fdset_min/2, fdset_max/2, fdset_size/2,
            fdset_eq/2, fdset_subset/2, fdset_intersect/2, fdset_disjoint/2,
            fdset_union/2, fdset_union/3, fdset_intersection/3, fdset_subtract/3,
            fdset_complement/2, fdset_add_element/3, fdset_del_element/3
          ]).

:- use_module(operators).
:- use_module(domain).
:- use_module(range).
:- use_module(reflection).

%!  in_set(?X, +Set) is semidet.
%!  fd_set(?X, -Set) is det.
%   X is in the FD set Set, or Set is the present domain of X.

X in_set Set :-
    clpfd:(X in Set).

fd_set(X, Set) :-
    fd_dom(X, Set).

                /* Making sets and taking them apart */

%!  range_to_fdset(+Range, -Set) is det.
%!  fdset_to_range(+Set, -Range) is det.
%   Set holds the integers in Range, which is as in/2 takes it.

range_to_fdset(Range, Set) :-
    (   term_domain(Range, Domain)
    ->  domain_range(Domain, Set)
    ;   empty_fdset(Set)
    ).

fdset_to_range(Set, Range) :-
    range_to_fdset(Set, Range).

%!  list_to_fdset(+Integers, -Set) is det.
%!  fdset_to_list(+Set, -Integers) is det.
%   Integers are the members of the finite Set. They may be given in any order, and come ascending.

list_to_fdset(Integers, Set) :-
    must_be(list(integer), Integers),
    fdset_union(Integers, Set).

fdset_to_list(Set, Integers) :-
    findall(Integer, fdset_member(Integer, Set), Integers).

%!  is_fdset(@Term) is semidet.
%   Term is an FD set.

is_fdset(Term) :-
    catch(range_to_fdset(Term, Set), error(_, _), fail),
    Set == Term.

%!  empty_fdset(?Set) is semidet.
%!  empty_interval(+Min, +Max) is semidet.
%   Set, or Min..Max, has no member.

empty_fdset(1..0).

empty_interval(Min, Max) :-
    (   ( Min == sup ; Max == inf )
    ->  true
    ;   \+ term_domain(Min..Max, _)
    ).

%!  fdset_interval(?Set, ?Min, ?Max) is semidet.
%!  fdset_singleton(?Set, ?Integer) is semidet.
%   Set is Min..Max, which is not empty, or holds just Integer. Either Set or the rest is known.

fdset_interval(Set, Min, Max) :-
    empty_fdset(Empty),
    fdset_parts(Set, Min, Max, Empty).

fdset_singleton(Set, Integer) :-
    fdset_interval(Set, Integer, Integer).

%!  fdset_parts(?Set, ?Min, ?Max, ?Rest) is semidet.
%   Min..Max is the first run of consecutive integers in Set, and the set Rest holds the others.
%   Either Set or the other three are known.

fdset_parts(Set, Min, Max, Rest) :-
    (   var(Set)
    ->  \+ empty_interval(Min, Max),
        fdset_union(Min..Max, Rest, Set)
    ;   true
    ),
    term_domain(Set, Domain),
    domain_intervals(Domain, [From-To|_]),
    bound_term(From, Min),
    bound_term(To, Max),
    fdset_subtract(Set, Min..Max, Rest).

%!  fdset_member(?Integer, +Set) is nondet.
%   Integer is in Set, which must be finite if Integer is unknown.

fdset_member(Integer, Set) :-
    Integer in_set Set,
    clpfd:indomain(Integer).

%!  fdset_min(+Set, -Min) is semidet.
%!  fdset_max(+Set, -Max) is semidet.
%   Min is the least member of Set, or inf, and Max the greatest, or sup. Fails if Set is empty.

fdset_min(Set, Min) :-
    term_domain(Set, dom(Bound, _, _)),
    bound_term(Bound, Min).

fdset_max(Set, Max) :-
    term_domain(Set, dom(_, Bound, _)),
    bound_term(Bound, Max).

%!  fdset_size(+Set, -Size) is det.
%   Size is the number of members of Set, or sup.

fdset_size(Set, Size) :-
    (   term_domain(Set, Domain)
    ->  domain_size(Domain, Count),
        bound_term(Count, Size)
    ;   Size = 0
    ).

                /* The algebra of sets */

%!  fdset_eq(+A, +B) is semidet.
%!  fdset_subset(+A, +B) is semidet.
%!  fdset_disjoint(+A, +B) is semidet.
%!  fdset_intersect(+A, +B) is semidet.
%   A and B have the same members, B has all those of A, they share none, or they share some.

fdset_eq(A, B) :-
    range_to_fdset(A, Set),
    range_to_fdset(B, Set).

fdset_subset(A, B) :-
    fdset_disjoint(A, \ B).

fdset_disjoint(A, B) :-
    \+ fdset_intersect(A, B).

fdset_intersect(A, B) :-
    term_domain(\ (\ A \/ \ B), _).

%!  fdset_union(+Sets, -Set) is det.
%!  fdset_union(+A, +B, -Set) is det.
%!  fdset_intersection(+A, +B, -Set) is det.
%!  fdset_subtract(+A, +B, -Set) is det.
%!  fdset_complement(+A, -Set) is det.
%   Set holds what is in any of Sets, in A or B, in both, in A but not B, or not in A.

fdset_union(Sets, Set) :-
    must_be(list, Sets),
    foldl(or_range, Sets, 1..0, Range),
    range_to_fdset(Range, Set).

or_range(Set, Range, Set \/ Range).

fdset_union(A, B, Set) :-
    range_to_fdset(A \/ B, Set).

fdset_intersection(A, B, Set) :-
    fdset_subtract(A, \ B, Set).

fdset_subtract(A, B, Set) :-
    fdset_complement(\ A \/ B, Set).

fdset_complement(A, Set) :-
    range_to_fdset(\ A, Set).

%!  fdset_add_element(+Set0, +Integer, -Set) is det.
%!  fdset_del_element(+Set0, +Integer, -Set) is det.
%   Set is Set0 with Integer, or without it.

fdset_add_element(Set0, Integer, Set) :-
    must_be(integer, Integer),
    fdset_union(Set0, Integer, Set).

fdset_del_element(Set0, Integer, Set) :-
    must_be(integer, Integer),
    fdset_subtract(Set0, Integer, Set).
