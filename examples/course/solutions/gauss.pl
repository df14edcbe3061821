/*  Solutions for chapter 6: constraints made of equation/1. */

:- module(gauss_solutions, [mean/2, product/3]).

:- use_module('../gauss').

%!  mean(+Numbers, ?Mean) is semidet.
%   Mean is the mean of Numbers, a list of rationals and variables.

mean([First|Numbers], Mean) :-
    foldl(plus_number, Numbers, First, Total),
    length([First|Numbers], Count),
    equation(Count * Mean = Total).

plus_number(Number, Total, Total + Number).

%!  product(?X, ?Y, ?Product) is semidet.
%   X * Y = Product. It waits until one factor is known, which makes it linear.

product(X, Y, Product) :-
    when((nonvar(X) ; nonvar(Y)), linear_product(X, Y, Product)).

linear_product(X, Y, Product) :-
    (   nonvar(X)
    ->  equation(Product = X * Y)
    ;   equation(Product = Y * X)
    ).
