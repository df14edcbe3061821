/*  Ranges: domains as users write them, such as inf..3\/7.
*/

:- module(fd_range, [term_domain/2, domain_term/2, domain_range/2, bound_term/2]).

:- use_module(operators).
:- use_module(domain).
:- use_module(store, [must_be_finite/2]).

%!  term_domain(+Term, -Domain) is semidet.
%   Domain is the set that a user writes as Term, such as 1..3\/7.

term_domain(Term, Domain) :-
    must_be_finite(Term, clpfd_domain),
    term_intervals(Term, Term, Intervals, []),
    intervals_domain(Intervals, Domain).

term_intervals(Term, Whole) -->
    (   { var(Term) }
    ->  { instantiation_error(Term) }
    ;   { integer(Term) }
    ->  [Term-Term]
    ;   { Term = Left \/ Right }
    ->  term_intervals(Left, Whole),
        term_intervals(Right, Whole)
    ;   { Term = \ Excluded }
    ->  { term_intervals(Excluded, Whole, Intervals, []) },
        other_intervals(Intervals)
    ;   { Term = {Members} }
    ->  member_intervals(Members, Whole)
    ;   { Term = Low..High,
          term_bound(Low, inf, -inf, From),
          term_bound(High, sup, inf, To)
        }
    ->  (   { From =< To }
        ->  [From-To]
        ;   []
        )
    ;   { domain_error(clpfd_domain, Whole) }
    ).

other_intervals(Intervals) -->
    (   { intervals_domain(Intervals, Domain) }
    ->  (   { domain_complement(Domain, Others) }
        ->  { domain_intervals(Others, Gaps) },
            foldl(interval, Gaps)
        ;   []
        )
    ;   term_intervals(inf..sup, _)
    ).

interval(Interval) -->
    [Interval].

member_intervals(Members, Whole) -->
    (   { nonvar(Members),
          Members = (First, Later)
        }
    ->  term_intervals(First, Whole),
        member_intervals(Later, Whole)
    ;   term_intervals(Members, Whole)
    ).

term_bound(Term, Name, Infinity, Bound) :-
    (   integer(Term)
    ->  Bound = Term
    ;   var(Term)
    ->  instantiation_error(Term)
    ;   Term == Name,
        Bound is Infinity
    ).

%!  domain_term(+Domain, -Term) is det.
%   Term is Domain as users write it.

domain_term(Domain, Term) :-
    domain_intervals(Domain, [First|Intervals]),
    interval_term(First, Term0),
    union_term(Intervals, Term0, Term).

union_term([], Term, Term).
union_term([Interval|Intervals], Left, Term) :-
    interval_term(Interval, Right),
    union_term(Intervals, Left \/ Right, Term).

interval_term(From-To, Term) :-
    (   From == To
    ->  Term = From
    ;   bound_term(From, Low),
        bound_term(To, High),
        Term = Low..High
    ).

%!  domain_range(+Domain, -Range) is det.
%   As domain_term/2, but a domain of one value is Value..Value.

domain_range(Domain, Range) :-
    domain_term(Domain, Term),
    (   integer(Term)
    ->  Range = Term..Term
    ;   Range = Term
    ).

%!  bound_term(+Bound, -Term) is det.
%   Term is Bound as users write it: an integer, inf or sup.

bound_term(Bound, Term) :-
    (   integer(Bound)
    ->  Term = Bound
    ;   Bound < 0
    ->  Term = inf
    ;   Term = sup
    ).
