/*  Finding and counting subterms.

    A name that ends in _term unifies the subterms, and one that ends in _var compares them with ==.
*/

:- module(lib_occurs,
          [ sub_term/2,
            sub_var/2,
            contains_term/2,
            contains_var/2,
            free_of_term/2,
            free_of_var/2,
            occurrences_of_term/3,
            occurrences_of_var/3
          ]).

%!  sub_term(?Sub, @Term) is nondet.
%   Sub is Term or a subterm of it, in depth-first order from the left.

sub_term(Term, Term).
sub_term(Sub, Term) :-
    compound(Term),
    functor(Term, _, Arity),
    between(1, Arity, Index),
    arg(Index, Term, Argument),
    sub_term(Sub, Argument).

%!  contains_term(?Sub, @Term) is semidet.
%   Unifies Sub with the first subterm of Term that it can.

contains_term(Sub, Term) :-
    once(sub_term(Sub, Term)).

%!  contains_var(@Sub, @Term) is semidet.
%!  sub_var(@Sub, @Term) is semidet.
%   A subterm of Term is identical to Sub.

contains_var(Sub, Term) :-
    once(identical_subterm(Sub, Term)).

sub_var(Sub, Term) :-
    contains_var(Sub, Term).

identical_subterm(Sub, Term) :-
    sub_term(Found, Term),
    Found == Sub.

%!  free_of_term(@Sub, @Term) is semidet.
%!  free_of_var(@Sub, @Term) is semidet.
%   No subterm of Term unifies with Sub, or is identical to it.

free_of_term(Sub, Term) :-
    \+ sub_term(Sub, Term).

free_of_var(Sub, Term) :-
    \+ identical_subterm(Sub, Term).

%!  occurrences_of_term(@Sub, @Term, -Count) is det.
%!  occurrences_of_var(@Sub, @Term, -Count) is det.
%   Count subterms of Term unify with Sub, or are identical to it.

occurrences_of_term(Sub, Term, Count) :-
    aggregate_all(count, sub_term(Sub, Term), Count).

occurrences_of_var(Sub, Term, Count) :-
    aggregate_all(count, identical_subterm(Sub, Term), Count).
