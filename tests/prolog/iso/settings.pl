% Operators and flags.

:- use_module('../harness').
:- use_module(fixtures/scratch).

standard(1200, xfx, [:-, -->]).
standard(1200, fx, [:-, ?-]).
standard(1100, xfy, [;]).
standard(1050, xfy, [->]).
standard(1000, xfy, [',']).
standard(900, fy, [\+]).
standard(700, xfx, [=, \=, ==, \==, @<, @=<, @>, @>=, =.., is, =:=, =\=, <, =<, >, >=]).
standard(500, yfx, [+, -, /\, \/]).
standard(400, yfx, [*, /, //, rem, mod, div, <<, >>]).
standard(200, xfx, [**]).
standard(200, xfy, [^]).
standard(200, fy, [-, +, \]).

test('the standard operators') :-
    forall(( standard(Priority, Type, Names), member(Name, Names) ),
           current_op(Priority, Type, Name)).
test('an operator is defined, changed and removed') :-
    op(300, xfy, [over, under]),
    read_text('a over b under c.', over(a, under(b, c))),
    op(310, yfx, over),
    op(100, fy, over),
    setof(P-T, current_op(P, T, over), [100-fy, 310-yfx]),
    op(0, xfx, [over, under]),
    solutions(T, current_op(_, T, over), [fy]).
test('postfix operators') :-
    op(200, yf, squared),
    read_text('a squared squared + b.', squared(squared(a)) + b),
    prints(writeq(squared(a + b)), '(a+b)squared').
test('errors in the arguments of op/3') :-
    throws(op(_, xfx, a), instantiation_error),
    throws(op(1, _, a), instantiation_error),
    throws(op(1, xfx, [a|_]), instantiation_error),
    throws(op(1, xfx, [_]), instantiation_error),
    throws(op(high, xfx, a), type_error(integer, high)),
    throws(op(1, 7, a), type_error(atom, 7)),
    throws(op(1, xfx, f(x)), type_error(list, f(x))),
    throws(op(1, xfx, [7]), type_error(atom, 7)),
    throws(op(1201, xfx, a), domain_error(operator_priority, 1201)),
    throws(op(1, yfy, a), domain_error(operator_specifier, yfy)).
test('some atoms cannot be operators') :-
    throws(op(1000, xfy, ','), permission_error(modify, operator, ',')),
    throws(op(1, xfx, [[]]), permission_error(create, operator, [])),
    throws(op(1, xfx, {}), permission_error(create, operator, {})),
    throws(op(1000, xfy, '|'), permission_error(create, operator, '|')),
    throws(op(1100, fy, '|'), permission_error(create, operator, '|')),
    throws(op(1, xf, =), permission_error(create, operator, =)).
test('errors of current_op/3') :-
    throws(current_op(1201, _, _), domain_error(operator_priority, 1201)),
    throws(current_op(_, yfy, _), domain_error(operator_specifier, yfy)),
    throws(current_op(_, _, 7), type_error(atom, 7)).
test('the standard flags') :-
    forall(member(Flag-Value, [bounded-false, integer_rounding_function-toward_zero, debug-off,
                               unknown-error, double_quotes-codes, char_conversion-_, max_arity-_]),
           ( current_prolog_flag(Each, Value), Each == Flag )).
test('an unknown procedure can fail') :-
    Goal = no_such_thing,
    setup_call_cleanup(set_prolog_flag(unknown, fail), \+ Goal, set_prolog_flag(unknown, error)).
test('errors of flags') :-
    throws(set_prolog_flag(_, on), instantiation_error),
    throws(set_prolog_flag(debug, _), instantiation_error),
    throws(set_prolog_flag(7, on), type_error(atom, 7)),
    throws(set_prolog_flag(colour, on), domain_error(prolog_flag, colour)),
    throws(set_prolog_flag(unknown, guess), domain_error(flag_value, unknown + guess)),
    throws(set_prolog_flag(bounded, true), permission_error(modify, flag, bounded)),
    throws(current_prolog_flag(7, _), type_error(atom, 7)),
    throws(current_prolog_flag(colour, _), domain_error(prolog_flag, colour)).
