/*  cu-Prolog's operator table. It is apart from Prolog's, and allows what ISO forbids. */

:- module(cup_operators, [operator/4, add_operator/3, added_operator/3, reset_operators/0,
                          operand_priorities/4]).

%!  operator(?Name, ?Class, ?Type, ?Priority) is nondet.
%   Name is an operator. Class is prefix, infix or postfix.

:- dynamic operator/4.

standard(900, xfy, /).
standard(900, fy, not).
standard(700, xfx, =).
standard(700, xfx, ==).
standard(700, xfx, <=).
standard(700, xfx, <).
standard(700, xfx, >=).
standard(700, xfx, >).
standard(700, xfx, =..).
standard(200, fy, -).
standard(1000, xfy, ',').
standard(1200, xfx, <=>).
standard(1200, yfx, where).
standard(1200, yfx, ;).
standard(1200, fx, ?-).
standard(1200, fx, :-).
standard(1200, xfx, :-).

class(fx, prefix).
class(fy, prefix).
class(xfx, infix).
class(xfy, infix).
class(yfx, infix).
class(xf, postfix).
class(yf, postfix).

%!  add_operator(+Priority, +Type, +Name) is det.
%   Makes Name an operator, or ends its being one if Priority is 0.

add_operator(Priority, Type, Name) :-
    (   class(Type, Class)
    ->  true
    ;   throw(error(domain_error(operator_specifier, Type), context(op/3, _)))
    ),
    (   between(0, 1200, Priority)
    ->  true
    ;   throw(error(domain_error(operator_priority, Priority), context(op/3, _)))
    ),
    retractall(operator(Name, Class, _, _)),
    (   Priority =:= 0
    ->  true
    ;   assertz(operator(Name, Class, Type, Priority))
    ).

%!  added_operator(-Priority, -Type, -Name) is nondet.
%   The program has declared this operator.

added_operator(Priority, Type, Name) :-
    operator(Name, _, Type, Priority),
    \+ standard(Priority, Type, Name).

%!  reset_operators is det.
%   Leaves only the standard operators.

reset_operators :-
    retractall(operator(_, _, _, _)),
    forall(standard(Priority, Type, Name), add_operator(Priority, Type, Name)).

%!  operand_priorities(+Type, +Priority, -Left, -Right) is det.
%   Left and Right are the highest priorities that the operator's operands may have.

operand_priorities(Type, Priority, Left, Right) :-
    slack(Type, LeftSlack, RightSlack),
    Left is Priority - LeftSlack,
    Right is Priority - RightSlack.

slack(xfx, 1, 1).
slack(xfy, 1, 0).
slack(yfx, 0, 1).
slack(fx, 1, 1).
slack(fy, 1, 0).
slack(xf, 1, 1).
slack(yf, 0, 1).

:- reset_operators.
