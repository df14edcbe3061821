% The comparisons against brute force.

:- use_module('../harness').
:- use_module(library(clpfd)).
:- use_module(fixtures/brute_force).
:- use_module(fixtures/expressions).

comparisons_agree(Functions, Depth) :-
    Vars = [_, _, _],
    random_comparison(Functions, Depth, Vars, Comparison),
    agrees(Vars, Comparison, true_formula(Comparison)).

function_agrees(Pool, Name) :-
    Vars = [_, _, Z],
    (   random(3) =:= 0
    ->  some_operands(2, Vars, Operands)
    ;   append(Operands, [Z], Vars)
    ),
    Function =.. [Name|Operands],
    agrees(Pool, Vars, Z #= Function, true_formula(Z #= Function)).

sums_agree :-
    Vars = [_, _, _, _],
    random_between(0, 5, Length),
    some_operands(Length, Vars, Operands),
    random_list(Length, random_between(-3, 3), Factors),
    some_operands(1, Vars, [Total]),
    random_member(Name, [#=, #\=, #<, #=<, #>, #>=]),
    foldl(add_product, Factors, Operands, 0, Weighted),
    foldl(add_product(1), Operands, 0, Sum),
    Check1 =.. [Name, Weighted, Total],
    Check2 =.. [Name, Sum, Total],
    Pool = [-2, -1, 0, 1, 3],
    agrees(Pool, Vars, scalar_product(Factors, Operands, Name, Total), true_formula(Check1)),
    agrees(Pool, Vars, sum(Operands, Name, Total), true_formula(Check2)).

add_product(K, X, Sum, Sum + K*X).

test('linear comparisons') :-
    for_seeds(150, comparisons_agree([(+)/2, (-)/2, (-)/1], 2)).
test('sum/3 and scalar_product/4') :-
    for_seeds(60, sums_agree).
test('each function by itself') :-
    numlist(-4, 5, Pool),
    forall(member(Name, [*, //, div, mod, rem, /, ^, min, max]),
           for_seeds(25, function_agrees(Pool, Name))).
test('functions on values that lie far apart') :-
    Big is 2^70,
    Pool = [-1000, -64, -7, -1, 0, 2, 9, 64, 128, Big],
    forall(member(Name, [+, -, *, //, div, mod, rem, min, max]),
           for_seeds(8, function_agrees(Pool, Name))).
test('nested functions') :-
    for_seeds(200, comparisons_agree([(+)/2, (-)/2, (*)/2, (//)/2, (div)/2, (mod)/2, (rem)/2,
                                      (^)/2, abs/1, min/2, max/2, (-)/1], 2)).
test('products with repeated factors') :-
    for_seeds(40, comparisons_agree([(*)/2, (*)/2, (*)/2, (-)/1], 3)).
test('distances') :-
    for_seeds(40, ( Vars = [X, Y],
                    random_between(-1, 3, Gap),
                    random_member(Goal, [abs(X - Y) #\= Gap, Gap #= abs(X - Y), abs(X) #> Gap]),
                    agrees(Vars, Goal, true_formula(Goal))
                  )).
test('bit operations') :-
    for_seeds(60, comparisons_agree([(/\)/2, (\/)/2, (xor)/2, (\)/1, (<<)/2, (>>)/2, msb/1, lsb/1,
                                     popcount/1, sign/1], 1)).
