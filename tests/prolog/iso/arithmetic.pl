% Evaluation and comparison. Each case is run both by is/2 called on a term, and compiled.

:- use_module('../harness').

:- dynamic compiled/1.

% The operands are passed in, so that the compiler cannot fold the expression.
compiled_value(Expression, Value) :-
    Expression =.. [Name|Operands],
    same_length(Operands, Variables),
    Open =.. [Name|Variables],
    retractall(compiled(_)),
    assertz((compiled(Variables-Result) :- Result is Open)),
    compiled(Operands-Value).

values(Cases) :-
    forall(member(Expression = Value, Cases),
           ( solutions(X, X is Expression, [Value]),
             solutions(X, compiled_value(Expression, X), [Value])
           )).

near(Cases) :-
    forall(member(Expression = Value, Cases),
           ( X is Expression,
             float(X),
             abs(X - Value) < 1.0e-6
           )).

errors(Formal, Expressions) :-
    forall(member(Expression, Expressions),
           ( throws(_ is Expression, Formal),
             throws(compiled_value(Expression, _), Formal)
           )).

added(Number, Sum, Sum + Number).

test('a float operand makes the result a float') :-
    values([2 + 3 = 5, 2 + 3.0 = 5.0, 2 - 5 = -3, 2.5 - 1 = 1.5, 4 * -3 = -12, 4 * 0.5 = 2.0,
            -(2) = -2, -(-2.0) = 2.0, +(2) = 2, (1 + 2) * (3 + 4) = 21]).
test('/ gives a float') :-
    values([7 / 2 = 3.5, 6 / 3 = 2.0, 1.0 / 4 = 0.25]).
test('// and rem round toward zero, div and mod down') :-
    values([7 // 2 = 3, -7 // 2 = -3, 7 // -2 = -3, -7 rem 2 = -1, 7 rem -2 = 1,
            -7 div 2 = -4, 7 div -2 = -4, -7 mod 2 = 1, 7 mod -2 = -1, 6 mod -2 = 0]).
test('sign and size') :-
    values([abs(-3) = 3, abs(-1.5) = 1.5, sign(-3) = -1, sign(0) = 0, sign(2.5) = 1.0,
            min(2, 3.0) = 2, max(2, 3.0) = 3.0, max(-1, -2) = -1]).
test('rounding') :-
    values([floor(-0.5) = -1, ceiling(-0.5) = 0, ceiling(1.1) = 2, truncate(-1.9) = -1,
            round(2.5) = 3, round(-2.6) = -3, float(3) = 3.0, float_integer_part(-2.5) = -2.0,
            float_fractional_part(-2.5) = -0.5, floor(1.0e20) = 100000000000000000000]).
test('bits') :-
    values([12 /\ 10 = 8, 12 \/ 10 = 14, xor(12, 10) = 6, \ 5 = -6, 3 << 4 = 48, 49 >> 4 = 3,
            -49 >> 4 = -4, -1 /\ 255 = 255]).
test('** gives a float, and ^ keeps integers') :-
    values([2 ** 3 = 8.0, 2 ** -1 = 0.5, 0 ** 0 = 1.0, 2 ^ 3 = 8, 2.0 ^ 3 = 8.0, 0 ^ 0 = 1,
            1 ^ -5 = 1, -1 ^ -5 = -1, 4 ^ 0.5 = 2.0]),
    errors(type_error(float, 2), [2 ^ -1]).
test('transcendental functions') :-
    near([pi = 3.141593, sqrt(2) = 1.414214, exp(1) = 2.718282, log(10) = 2.302585,
          sin(1) = 0.841471, cos(1) = 0.540302, tan(1) = 1.557408, asin(1) = 1.570796,
          acos(0.5) = 1.047198, atan(1) = 0.785398, atan2(1, -1) = 2.356194]).
test('integers grow past a machine word, and shrink back') :-
    values([1152921504606846975 + 1 = 1152921504606846976,
            -1152921504606846976 - 1 = -1152921504606846977,
            -(-1152921504606846976) = 1152921504606846976,
            abs(-1152921504606846976) = 1152921504606846976,
            -1152921504606846976 // -1 = 1152921504606846976,
            4294967296 * 4294967296 = 18446744073709551616,
            1 << 64 = 18446744073709551616,
            3 << 59 = 1729382256910270464,
            5 >> 64 = 0,
            -5 >> 64 = -1,
            3 ^ 41 = 36472996377170786403,
            18446744073709551616 - 18446744073709551615 = 1,
            -18446744073709551616 mod 7 = 5,
            -18446744073709551617 // 4294967296 = -4294967296,
            -18446744073709551617 >> 32 = -4294967297]).
test('an operand must be bound, and evaluable') :-
    errors(instantiation_error, [_ + 1, 1 * _, -(_), sqrt(_)]),
    errors(type_error(evaluable, apple/0), [apple + 1, cos(apple)]),
    errors(type_error(evaluable, apple/1), [apple(1), 1 - apple(1)]).
test('some operands must be integers') :-
    errors(type_error(integer, 1.5),
           [1.5 // 1, 1 rem 1.5, 1.5 mod 1, 1 div 1.5, 1.5 << 1, 1 >> 1.5, 1.5 /\ 1, 1 \/ 1.5,
            xor(1, 1.5), \ 1.5]).
test('division by zero') :-
    errors(evaluation_error(zero_divisor), [1 / 0, 1 / 0.0, 1 // 0, 1 rem 0, 1 mod 0, 1 div 0]).
test('undefined results') :-
    errors(evaluation_error(undefined),
           [sqrt(-1), log(0), log(-1.0), asin(2), acos(-2), atan2(0, 0), -8 ** 0.5]).
test('overflow of floats') :-
    errors(evaluation_error(float_overflow),
           [1.0e308 * 10, 1.0e308 + 1.0e308, exp(1000), float(10 ^ 400), 10.0 ** 400]).
test('comparison evaluates, and mixes types') :-
    forall(member(Low-High, [1-2, 1-1.5, -0.5-0, 2 * 3-7, 1-10 ^ 30, -(10 ^ 30)-1.0]),
           ( Low < High, Low =< High, High > Low, High >= Low, Low =\= High,
             \+ Low =:= High, \+ Low >= High, \+ High =< Low
           )),
    1 =:= 1.0.
test('errors of comparison') :-
    forall(member(Relation, [=:=, =\=, <, =<, >, >=]),
           ( throws(call(Relation, _, 1), instantiation_error),
             throws(call(Relation, 1, apple), type_error(evaluable, apple/0))
           )).
test('is/2 unifies') :-
    \+ 1 is 1.0,
    \+ apple is 1.
test('evaluables that other systems have') :-
    lcm(4, -6) =:= 12, lcm(0, 5) =:= 0, lcm(1 << 70, 3) =:= 3 << 70, trunc(-2.5) =:= -2,
    max_integer =:= (1 << 63) - 1, min_integer =:= -(1 << 63).
test('an expression made at run time has its value, wherever it outgrows machine integers') :-
    numlist(1, 3000, Numbers),
    forall(member(First, [0, 9223372036854775000, 1152921504606846975, 1r2, 0.5]),
           ( foldl(added, Numbers, First, Sum), Sum =:= First + 4501500 )),
    Product = 1073741824 * 1073741824 * 1073741824 // 1073741824,
    Product =:= 1 << 60.
