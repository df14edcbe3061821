/*  FD sets: domains as values that a program can keep.

    An FD set is simply a range in the normal form that fd_dom/2 gives, or 1..0 if it is empty.
*/

:- module(fd_sets,
          [ (in_set)/2, fd_set/2, fdset_member/2,
            range_to_fdset/2, fdset_to_range/2, list_to_fdset/2, fdset_to_list/2
          ]).

:- use_module(operators).
:- use_module(domain).
:- use_module(reflection).

%!  in_set(?X, +Set) is semidet.
%   X is in the FD set Set.

X in_set Set :-
    clpfd:(X in Set).

%!  fd_set(?X, -Set) is det.
%   Set is the domain of X as an FD set.

fd_set(X, Set) :-
    fd_dom(X, Set).

%!  fdset_member(?Integer, +Set) is nondet.
%   Integer is in Set, which must be finite if Integer is unknown.

fdset_member(Integer, Set) :-
    Integer in_set Set,
    clpfd:indomain(Integer).

%!  range_to_fdset(+Range, -Set) is det.
%   Set holds the integers in Range, which is as in/2 takes it.

range_to_fdset(Range, Set) :-
    (   X in_set Range
    ->  fd_set(X, Set),
        del_attrs(X)
    ;   Set = 1..0
    ).

%!  fdset_to_range(+Set, -Range) is det.
%   Range is Set as in/2 takes it.

fdset_to_range(Set, Range) :-
    range_to_fdset(Set, Range).

%!  list_to_fdset(+Integers, -Set) is det.
%   Set holds the list Integers.

list_to_fdset(Integers, Set) :-
    must_be(list(integer), Integers),
    (   values_domain(Integers, Domain)
    ->  domain_term(Domain, Range),
        range_to_fdset(Range, Set)
    ;   Set = 1..0
    ).

%!  fdset_to_list(+Set, -Integers) is det.
%   Integers are the members of the finite Set, ascending.

fdset_to_list(Set, Integers) :-
    findall(Integer, fdset_member(Integer, Set), Integers).
