/*  cu-Prolog's arithmetic. */

:- module(cup_numbers, [sum/3, multiply/3, ordered/3, compare_constants/3, value/2]).

:- use_module('../terms').

%!  sum(?X, ?Y, ?Z) is semidet.
%   X + Y = Z. Fails unless two of them are known.

sum(X, Y, Z) :-
    (   number(X),
        number(Y)
    ->  Sum is X + Y,
        equals(Z, Sum, sum/3)
    ;   known_operand(X, Y, Z, sum/3, Known, Unknown),
        Unknown is Z - Known
    ).

%!  multiply(?X, ?Y, ?Z) is semidet.
%   X * Y = Z. Fails unless two of them are known and determine the third.

multiply(X, Y, Z) :-
    (   number(X),
        number(Y)
    ->  Product is X * Y,
        equals(Z, Product, multiply/3)
    ;   known_operand(X, Y, Z, multiply/3, Known, Unknown),
        Known =\= 0,
        (   integer(Z),
            integer(Known),
            Z mod Known =:= 0
        ->  Unknown is Z // Known
        ;   Unknown is Z / Known
        )
    ).

equals(Result, Number, Culprit) :-
    (   number(Result)
    ->  Result =:= Number
    ;   is_free(Result)
    ->  Result = Number
    ;   expect(number, Result, Culprit)
    ).

known_operand(X, Y, Z, Culprit, Known, Unknown) :-
    (   number(X)
    ->  Known = X,
        Unknown = Y
    ;   Known = Y,
        Unknown = X
    ),
    (   number(Known),
        number(Z),
        is_free(Unknown)
    ->  true
    ;   member(Term, [X, Y, Z]),
        \+ is_free(Term),
        expect(number, Term, Culprit),
        fail
    ).

%!  ordered(+Relation, +X, +Y) is semidet.
%   The numbers X and Y stand in Relation.

ordered(Relation, X, Y) :-
    (   number(X),
        number(Y)
    ->  holds(Relation, X, Y)
    ;   expect(number, X, Relation/2),
        expect(number, Y, Relation/2)
    ).

holds(<, X, Y) :-
    X < Y.
holds(<=, X, Y) :-
    X =< Y.
holds(>, X, Y) :-
    X > Y.
holds(>=, X, Y) :-
    X >= Y.

%!  compare_constants(+X, +Y, ?Order) is semidet.
%   Order is <, == or > for two numbers, or for two strings or atoms.

compare_constants(X, Y, Order) :-
    (   number(X)
    ->  expect(number, Y, compare/3),
        (   X =:= Y
        ->  Standard = (=)
        ;   X < Y
        ->  Standard = (<)
        ;   Standard = (>)
        )
    ;   text_of(X, compare/3, Left),
        text_of(Y, compare/3, Right),
        compare(Standard, Left, Right)
    ),
    (   Standard == (=)
    ->  Order = (==)
    ;   Order = Standard
    ).

%!  value(+Expression, ?Value) is semidet.
%   Value is that of a Prolog arithmetic Expression.

value(Expression, Value) :-
    Number is Expression,
    equals(Value, Number, (is)/2).
