% Consults 200,000 facts. The runner saves what input/0 writes, and loads it after this file.
% Prints: 200000

input :-
    forall(between(1, 200000, Id),
           ( Name is Id * 7919 mod 50021,
             Age is Id mod 90,
             Town is Id mod 1000,
             format("person(~d, name_~d, ~d, address('Town ~d', [~d, ~d])).~n",
                    [Id, Name, Age, Town, Age, Town])
           )).

main :-
    predicate_property(person(_, _, _, _), number_of_clauses(Count)),
    write(Count),
    nl.
