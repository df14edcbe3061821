/*  Chapter 6: linear equations over the rationals, by Gaussian elimination.

        ?- equation(X + Y = 10), equation(X - Y = 4).
        X = 7,
        Y = 3.

    A sum is sum(Terms, Constant), where Terms is a list of Var-Coefficient, with no variable twice
    and no coefficient zero. The equations are kept solved, and a variable's attribute is one of

        row(Sum)        the variable equals Sum, which mentions columns only
        column(Rows)    the variable is free; every row that mentions it is among Rows
*/

:- module(gauss, [equation/1]).

%!  equation(+Equation) is semidet.
%   Equation is Left = Right, each side made of rationals and variables with +, - and
%   Rational * Expression. Variables are bound as soon as the equations fix them.

equation(Left = Right) :-
    phrase(solve(Left = Right), Fixed),
    maplist(call, Fixed).

% The grammar rules give Var = Value for each row that becomes a constant. Those bindings wait for
% the end, because they may wake other solvers, which must not find this one halfway through a step.
solve(Left = Right) -->
    { linear(Left - Right, sum(Terms, Constant)) },
    (   { Terms = [Pivot-Coefficient|Rest] }
    ->  { Factor is -1 rdiv Coefficient,
          expression(sum(Rest, Constant), Others),
          rows(Pivot, Rows)
        },
        define(Pivot, Factor * Others),
        foldl(substitute, Rows)
    ;   { Constant =:= 0 }
    ).

define(Var, Expression) -->
    { linear(Expression, Sum),
      Sum = sum(Terms, Constant),
      put_attr(Var, gauss, row(Sum)),
      maplist(note_row(Var), Terms)
    },
    (   { Terms == [] }
    ->  [Var = Constant]
    ;   []
    ).

substitute(Row) -->
    (   { definition(Row, Expression) }
    ->  define(Row, Expression)
    ;   []
    ).

definition(Var, Expression) :-
    get_attr(Var, gauss, row(Sum)),
    expression(Sum, Expression).

rows(Column, Rows) :-
    (   get_attr(Column, gauss, column(Known))
    ->  Rows = Known
    ;   Rows = []
    ).

note_row(Row, Column-_) :-
    rows(Column, Known),
    sort([Row|Known], Rows),
    put_attr(Column, gauss, column(Rows)).

% A binding spoils the solved form. The equations that it touches are taken out and solved again.
attr_unify_hook(row(Sum), Other) :-
    expression(Sum, Expression),
    equation(Other = Expression).
attr_unify_hook(column(Rows), _) :-
    phrase(foldl(take_out, Rows), Equations),
    phrase(foldl(solve, Equations), Fixed),
    maplist(call, Fixed).

take_out(Row) -->
    (   { definition(Row, Expression) }
    ->  { del_attr(Row, gauss) },
        [Row = Expression]
    ;   []
    ).

attribute_goals(Var) -->
    (   { definition(Var, Expression) }
    ->  [equation(Var = Expression)]
    ;   []
    ).


% Sums

% Sum equals Expression, with each row replaced by its definition.
linear(Expression, Sum) :-
    add(Expression, 1, sum([], 0), Sum).

add(Expression, Factor, Sum0, Sum) :-
    (   definition(Expression, Definition)
    ->  add(Definition, Factor, Sum0, Sum)
    ;   var(Expression)
    ->  Sum0 = sum(Terms0, Constant),
        add_term(Terms0, Expression, Factor, Terms),
        Sum = sum(Terms, Constant)
    ;   rational(Expression)
    ->  Sum0 = sum(Terms, Constant0),
        Constant is Constant0 + Factor * Expression,
        Sum = sum(Terms, Constant)
    ;   Expression = A + B
    ->  add(A, Factor, Sum0, Sum1),
        add(B, Factor, Sum1, Sum)
    ;   Expression = A - B
    ->  add(A + -1 * B, Factor, Sum0, Sum)
    ;   Expression = Scale * A,
        rational(Scale)
    ->  Product is Factor * Scale,
        add(A, Product, Sum0, Sum)
    ;   type_error(linear_expression, Expression)
    ).

add_term([], Var, Coefficient, Terms) :-
    unless_zero(Var, Coefficient, [], Terms).
add_term([Other-Known|Terms0], Var, Coefficient, Terms) :-
    (   Other == Var
    ->  Total is Known + Coefficient,
        unless_zero(Var, Total, Terms0, Terms)
    ;   Terms = [Other-Known|Terms1],
        add_term(Terms0, Var, Coefficient, Terms1)
    ).

unless_zero(Var, Coefficient, Rest, Terms) :-
    (   Coefficient =:= 0
    ->  Terms = Rest
    ;   Terms = [Var-Coefficient|Rest]
    ).

expression(sum(Terms, Constant), Expression) :-
    foldl(plus_term, Terms, Constant, Expression).

plus_term(Var-Coefficient, Left, Expression) :-
    (   Coefficient < 0
    ->  Size is -Coefficient,
        Expression = Left - Size * Var
    ;   Expression = Left + Coefficient * Var
    ).
