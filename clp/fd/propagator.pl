/*  What it takes to write a propagator. The library's own use the same predicates.

        at_most_half(X, Y) :-
            post_constraint(at_most_half(X, Y), post_half(X, Y)).

        post_half(X, Y, Owner) -->
            { cells([X, Y], [A, B]) },
            at_least(A, 0),
            within(B, 0, 100),
            propagator(half(A, B), cheap, bounds, [A, B], Owner).

        :- multifile clpfd:propagate//2.
        clpfd:propagate(half(A, B), Self) -->
            { bounds(A, MinA, MaxA), bounds(B, MinB, MaxB), High is MaxB // 2, Low is 2 * MinA },
            at_most(A, High),
            at_least(B, Low),
            { MaxA =< MinB // 2 -> retire(Self) ; true }.
*/

:- module(fd_propagator, []).

:- use_module('../clpfd', []).
:- reexport(cell).
:- reexport(store,
            [ post_constraint/2, cell/2, cells/2, auxiliary/1, propagator/7, afterwards/3,
              retire/1, revise/2, replace/2
            ]).
:- reexport(linear, [linear/6]).
:- reexport(domain, [values_domain/2, domain_values/2, domain_size/2]).
:- reexport(range, [term_domain/2, domain_term/2]).
