% Asserts a million facts, looks each up by each of its arguments, and retracts them one by one.
% Prints: 0

:- dynamic(item/3).

main :-
    forall(row(Id, Code, Place), assertz(item(Id, Code, Place))),
    forall(row(Id, _, _), item(Id, _, _)),
    forall(row(_, Code, _), item(_, Code, _)),
    forall(row(_, _, Place), item(_, _, Place)),
    forall(row(Id, _, _), retract(item(Id, _, _))),
    findall(Id, item(Id, _, _), Left),
    length(Left, Count),
    write(Count),
    nl.

row(Id, Code, Place) :-
    between(1, 1000000, Id),
    Code is Id * 7919 mod 1000003,
    Place is Id mod 1000.
