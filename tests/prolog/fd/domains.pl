% Operations on domains against ordered lists, in each of their shapes.

:- use_module('../harness').
:- use_module(library(fd/domain)).
:- use_module(library(fd/halves)).
:- use_module(library(fd/range)).

% A domain and its members, narrower or wider than a machine word, and in any shape.
random_domain(Domain, Members) :-
    random_member(Width, [3, 20, 58, 59, 60, 61, 150, 700]),
    random_between(1, 5, Count),
    findall(From-To,
            ( between(1, Count, _),
              From is random(Width) - 10,
              To is From + random(Width) // Count
            ),
            Intervals),
    intervals_domain(Intervals, Listed),
    (   random(3) =:= 0
    ->  Listed = dom(Min, _, _),
        domain_bits(Listed, Min, Bits),
        bits_domain(Min, Bits, Domain)
    ;   random(2) =:= 0
    ->  halved(Listed, Domain)
    ;   Domain = Listed
    ),
    findall(X, (member(From-To, Intervals), between(From, To, X)), All),
    sort(All, Members).

halved(Listed, Domain) :-
    (   Listed = dom(Min, Max, Holes),
        is_list(Holes)
    ->  halve(Listed, dom(Min, Max, halves(Lower0, Upper0))),
        halved(Lower0, Lower),
        halved(Upper0, Upper),
        Domain = dom(Min, Max, halves(Lower, Upper))
    ;   Domain = Listed
    ).

% Goal makes a Domain with just these Members, or fails if there are none.
gives(Goal, Domain, Members) :-
    (   Members == []
    ->  \+ Goal
    ;   solutions(Values, (Goal, domain_values(Domain, Values)), [Members]),
        Goal,
        Members = [Min|_],
        last(Members, Max),
        Domain = dom(Min, Max, Shape),
        length(Members, Size),
        domain_size(Domain, Size),
        (   Max - Min < 59
        ->  integer(Shape)
        ;   true
        )
    ).

two_domains_agree :-
    random_domain(A, As),
    random_domain(B, Bs),
    ord_intersection(As, Bs, Both),
    gives(domain_intersection(A, B, D1), D1, Both),
    ord_union(As, Bs, Either),
    gives(domain_union([A, B], D2), D2, Either),
    ord_subtract(As, Bs, Only),
    gives((domain_complement(B, NotB), domain_intersection(A, NotB, D3)), D3, Only),
    (   Only == []
    ->  domain_subset(A, B)
    ;   \+ domain_subset(A, B)
    ).

one_domain_agrees :-
    random_domain(A, As),
    Low is random(90) - 15,
    High is Low + random(90),
    partition(between(Low, High), As, Inside, Outside),
    gives(domain_clip(A, Low, High, D1), D1, Inside),
    gives(domain_without(A, Low, High, D2), D2, Outside),
    findall(X, (between(Low, High, X), domain_contains(A, X)), Inside),
    findall(Y, (member(X, As), Y is Low - X), Mirrored),
    reverse(Mirrored, Ascending),
    gives((domain_negation(A, Negated), domain_shift(Negated, Low, D3)), D3, Ascending),
    gives((domain_term(A, Term), term_domain(Term, D4)), D4, As),
    gives(values_domain(Mirrored, D5), D5, Ascending).

test('operations on one domain') :-
    for_seeds(400, one_domain_agrees).
test('operations on two domains') :-
    for_seeds(400, two_domains_agree).
