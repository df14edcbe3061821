% Fact lookup: joins a table of flights with itself, mostly by its first argument.
% Prints: 549718761

:- include('support/common.pl').

:- dynamic(flight/3).

main :-
    add_flights(4000, 1),
    times(24, findall(Fare, round_trip(Fare), Fares)),
    findall(Fare, shared_arrival(Fare), More),
    checksum(Fares, 0, Sum0),
    checksum(More, Sum0, Sum),
    report(Sum).

add_flights(0, _) :-
    !.
add_flights(Count, Seed0) :-
    next_random(Seed0, Seed),
    From is Seed mod 500,
    To is Seed // 500 mod 500,
    Class is Seed // 250000 mod 4,
    assertz(flight(From, To, Class)),
    Count1 is Count - 1,
    add_flights(Count1, Seed).

fare(0, 90).
fare(1, 140).
fare(2, 310).
fare(3, 720).

round_trip(Fare) :-
    flight(Home, First, Class),
    flight(First, Second, _),
    flight(Second, Third, _),
    Third == Home,
    fare(Class, Fare).

% Here only the second argument is known.
shared_arrival(Fare) :-
    from_to(0, 499, Airport),
    flight(_, Airport, Class),
    fare(Class, Fare).
