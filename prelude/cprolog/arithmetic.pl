/*  C-Prolog's arithmetic.

    Every result, of a part as of the whole, is an integer if it can be. What is no expression, or
    has no value, gets a message and fails. A float that overflows is an error.

    This is the general case. shortcuts.pl has the kernel's arithmetic compiled in where it can.
*/

:- module(cprolog_arithmetic,
          [ (is)/2, (=:=)/2, (=\=)/2, (<)/2, (>)/2, (=<)/2, (>=)/2,
            evaluate/3,
            narrowed/2
          ]).

:- use_module(session, [complain/2]).

%!  is(?Value, +Expression) is semidet.
%!  =:=(+Left, +Right) is semidet.
%!  =\=(+Left, +Right) is semidet.
%!  <(+Left, +Right) is semidet.
%!  >(+Left, +Right) is semidet.
%!  =<(+Left, +Right) is semidet.
%!  >=(+Left, +Right) is semidet.
%   As in ISO Prolog, with the values that evaluate/3 gives.

Value is Expression :-
    evaluate(Expression, (is)/2, Found),
    Value = Found.

Left =:= Right :- values(Left, Right, (=:=)/2, X, Y), system:(X =:= Y).
Left =\= Right :- values(Left, Right, (=\=)/2, X, Y), system:(X =\= Y).
Left < Right   :- values(Left, Right, (<)/2, X, Y), system:(X < Y).
Left > Right   :- values(Left, Right, (>)/2, X, Y), system:(X > Y).
Left =< Right  :- values(Left, Right, (=<)/2, X, Y), system:(X =< Y).
Left >= Right  :- values(Left, Right, (>=)/2, X, Y), system:(X >= Y).

values(Left, Right, Caller, X, Y) :-
    evaluate(Left, Caller, X),
    evaluate(Right, Caller, Y).

%!  evaluate(?Expression, +Caller, -Value) is semidet.
%   Value is that of Expression. If it has none, the complaint names Caller.

evaluate(Expression, Caller, Value) :-
    (   integer(Expression)
    ->  Value = Expression
    ;   catch(value(Expression, Value), error(Formal, _), complain(Formal, Caller))
    ).

value(Expression, Value) :-
    (   integer(Expression)
    ->  Value = Expression
    ;   number(Expression)
    ->  narrowed(Expression, Value)
    ;   var(Expression)
    ->  throw(error(instantiation_error, _))
    ;   function(Expression, Result),
        narrowed(Result, Value)
    ).

%!  narrowed(+Number, -Value) is det.
%   Value is Number, as an integer if it is whole and small enough for all its digits to be exact.

narrowed(Number, Value) :-
    (   float(Number),
        system:(abs(Number) < 9007199254740992.0),
        system:(Whole is truncate(Number)),
        system:(Whole =:= Number)
    ->  Value = Whole
    ;   Value = Number
    ).

function(A + B, Value) :-
    !,
    operands(A, B, X, Y),
    system:(Value is X + Y).
function(A - B, Value) :-
    !,
    operands(A, B, X, Y),
    system:(Value is X - Y).
function(A * B, Value) :-
    !,
    operands(A, B, X, Y),
    system:(Value is X * Y).
function(A / B, Value) :-
    !,
    operands(A, B, X, Y),
    (   integer(X),
        integer(Y),
        system:(X rem Y =:= 0)
    ->  system:(Value is X // Y)
    ;   system:(Value is X / Y)
    ).
function(A mod B, Value) :-
    !,
    operands(A, B, X, Y),
    system:(Value is X rem Y).
function(A ^ B, Value) :-
    !,
    operands(A, B, X, Y),
    (   integer(Y),
        system:(Y >= 0)
    ->  system:(Value is X ^ Y)
    ;   system:(Value is float(X) ** Y)
    ).
function(log10(A), Value) :-
    !,
    value(A, X),
    system:(Logarithm is log(X) / log(10)),
    system:(Whole is round(Logarithm)),
    (   system:(10.0 ** Whole =:= X)
    ->  Value = Whole
    ;   Value = Logarithm
    ).
function([A|Rest], Value) :-
    Rest == [],
    !,
    value(A, Value).
function(cputime, Value) :-
    !,
    statistics(cputime, Value).
function(heapused, Value) :-
    !,
    statistics(database, Value).
function(pi, Value) :-
    !,
    system:(Value is pi).
function(Expression, Value) :-
    functor(Expression, Name, Arity),
    functor(Applied, Name, Arity),
    (   is_kernel_function(Applied)
    ->  Expression =.. [_|Operands],
        Applied =.. [_|Values],
        maplist(value, Operands, Values),
        system:(Value is Applied)
    ;   throw(error(type_error(evaluable, Name/Arity), _))
    ).

operands(A, B, X, Y) :-
    value(A, X),
    value(B, Y).

is_kernel_function(_ // _).     is_kernel_function(- _).        is_kernel_function(+ _).
is_kernel_function(_ /\ _).     is_kernel_function(_ \/ _).     is_kernel_function(\ _).
is_kernel_function(_ << _).     is_kernel_function(_ >> _).     is_kernel_function(floor(_)).
is_kernel_function(exp(_)).     is_kernel_function(log(_)).     is_kernel_function(sqrt(_)).
is_kernel_function(sin(_)).     is_kernel_function(cos(_)).     is_kernel_function(tan(_)).
is_kernel_function(asin(_)).    is_kernel_function(acos(_)).    is_kernel_function(atan(_)).
% The rest are later additions, which programs that were kept up have come to use.
is_kernel_function(abs(_)).     is_kernel_function(min(_, _)).  is_kernel_function(max(_, _)).
is_kernel_function(sign(_)).    is_kernel_function(round(_)).   is_kernel_function(truncate(_)).
is_kernel_function(ceiling(_)). is_kernel_function(integer(_)). is_kernel_function(float(_)).
is_kernel_function(_ ** _).     is_kernel_function(_ rem _).    is_kernel_function(_ div _).
is_kernel_function(_ xor _).    is_kernel_function(random(_)).
