% Assert and retract: a sieve of facts, with a counter that is a fact too.
% Prints: 6057

:- include('support/common.pl').

:- dynamic(candidate/1).
:- dynamic(found/1).

main :-
    times(5, count_primes(60000, Count)),
    report(Count).

count_primes(Limit, _) :-
    assertz(found(0)),
    from_to(2, Limit, N),
    assertz(candidate(N)),
    fail.
count_primes(Limit, _) :-
    from_to(2, Limit, Prime),
    retract(candidate(Prime)),
    count_one,
    Most is Limit // Prime,
    from_to(Prime, Most, Factor),
    Multiple is Prime * Factor,
    retract(candidate(Multiple)),
    fail.
count_primes(_, Count) :-
    retract(found(Count)).

count_one :-
    retract(found(Count0)),
    !,
    Count is Count0 + 1,
    assertz(found(Count)).
