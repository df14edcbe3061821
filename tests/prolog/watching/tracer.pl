% The lines of trace_attributes/0,1 and --trace-attributes.

:- use_module('../harness').
:- use_module('../state/fixtures/running').

% Lines are compared without the padding after their first word.
traces(Goal, Expected) :-
    lines(['fixtures/domains.pl', '--trace-attributes', '-g', Goal], Lines),
    solutions(Line, member(Line, Lines), Expected).

lines(Arguments, Lines) :-
    limpet(Arguments, _, _, Errors),
    atomic_list_concat(Parts, '\n', Errors),
    append(Padded, [''], Parts),
    maplist(unpadded, Padded, Lines).

unpadded(Padded, Line) :-
    atomic_list_concat(Words, ' ', Padded),
    append(Indent, [Kind|Rest], Words),
    Kind \== '',
    !,
    exclude(==(''), Rest, Others),
    append(Indent, [Kind|Others], Kept),
    atomic_list_concat(Kept, ' ', Line).

has_line(Library, Goal, Line) :-
    format(atom(Load), 'use_module(library(~w))', [Library]),
    lines(['-g', Load, '-g', Goal, '--trace-attributes'], Lines),
    (   memberchk(Line, Lines)
    ->  true
    ;   solutions(Found, member(Found, Lines), [Line])
    ).

% Each predicate that Client intercepts, once every library is loaded.
target(Client, Target) :-
    forall(member(Library, [ clpfd, fd/labeling, clpq, linear/answers, pst, domains/foreign,
                             residuals, cup/toplevel, cup/modular, cup/simplify, cup/store,
                             clpr/toplevel, clpr/answers, cprolog/consult, cprolog/toplevel,
                             answers, attribute_trace, explain ]),
           use_module(library(Library), [])),
    member(Client, [ prolog_watch_interception, prolog_watch_events, prolog_attribute_trace,
                     prolog_explain, prolog_explain_source, prolog_explain_dialects,
                     prolog_explain_solving, prolog_explain_transformation ]),
    Client:around(Target, _, _).

test('a hook that fails, and one that binds') :-
    traces('above(X, 3), ( X = 2 ; X = 5 )',
           [ 'attach X [above] above(X, 3)',
             'pending X = 2 [above]', 'verify X = 2 [above]', 'fail X = 2 [above]',
             'pending X = 5 [above]', 'verify X = 5 [above]', '  detach X [above]' ]).
test('combine and update') :-
    traces('above(X, 3), above(Y, 4), X = Y',
           [ 'attach X [above] above(X, 3)', 'attach Y [above] above(Y, 4)',
             'pending X = Y [above]', 'combine X = Y [above]',
             '  detach X [above]', '  update X [above] above(X, 4)' ]).
test('all the pairs of a unification are pending before the first is woken') :-
    traces('even(X), even(Y), f(X, Y) = f(2, 4)',
           [ 'attach X [parity] even', 'attach Y [parity] even',
             'pending X = 2 [parity]', 'pending Y = 4 [parity]',
             'verify X = 2 [parity]', '  detach X [parity]',
             'verify Y = 4 [parity]', '  detach Y [parity]' ]).
test('a wake-up inside a hook is indented, and a failure comes before its undo') :-
    traces('dif(Y, 1), freeze(X, Y = 1), X \\= a',
           [ 'attach Y [dif] dif(Y, 1)', 'attach X [freeze] freeze(X, Y=1)',
             'pending X = a [freeze]', 'verify X = a [freeze]', '  detach X [freeze]',
             '  pending Y = 1 [dif]', '  verify Y = 1 [dif]', '    detach Y [dif]',
             '  fail Y = 1 [dif]', '  undo detach Y [dif]',
             'fail X = a [freeze]', 'undo detach X [freeze]' ]).
test('no cut, negation or exception hides an undo') :-
    forall(member(Goal, [ '( once(even(X)), fail ; true )',
                          '( call((even(X), !)), fail ; true )',
                          '\\+ \\+ even(X)',
                          'findall(a, even(X), _)',
                          'catch((even(X), throw(ball)), ball, true)' ]),
           traces(Goal, ['attach X [parity] even', 'undo attach X [parity]'])).
test('an undo comes before the output that follows it') :-
    traces('\\+ \\+ even(X), format(user_error, "later~n", [])',
           ['attach X [parity] even', 'undo attach X [parity]', later]).
test('the end of a goal that succeeded is no undo') :-
    lines(['--trace-attributes', '-g', 'dif(X, a)', '-g', 'dif(Y, b), write(y)'], Lines),
    Lines == ['attach X [dif] dif(X, a)', 'attach Y [dif] dif(Y, b)'].
test('a variable that a library and a raw attribute share is woken once') :-
    traces('above(X, 3), dif(X, 4), X = 5',
           [ 'attach X [above] above(X, 3)', 'attach X [dif] dif(X, 4)',
             'pending X = 5 [above, dif]', 'verify X = 5 [above, dif]',
             '  detach X [dif]', '  detach X [above]' ]).
test('a filter keeps the lines of its domains') :-
    traces('trace_attributes([parity, none]), even(Y), freeze(X, Y = 2), X = a',
           [ 'attach Y [parity] even',
             'pending Y = 2 [parity]', 'verify Y = 2 [parity]', '  detach Y [parity]' ]).
test('tracing can start and stop inside a query') :-
    lines(['-g', 'dif(X, a), trace_attributes, dif(X, b), notrace_attributes, dif(X, c), X = d'],
          Lines),
    Lines == ['update X [dif] dif(X, a), dif(X, b)'].
test('a variable is named by its place in a list, or else by a number') :-
    traces('length(Xs, 2), maplist(even, Xs), even(_)',
           ['attach Xs1 [parity] even', 'attach Xs2 [parity] even', 'attach _1 [parity] even']).
test('a fresh variable that is about to be unified with one of the query has its name') :-
    traces('coloured(X)', ['attach X [colour] red']).
test('deep nesting is given as a number') :-
    lines(['fixtures/domains.pl', '-g', 'length(L, 30), chain(L), trace_attributes, L = [a|_]'],
          Lines),
    last(Lines, Last),
    sub_atom(Last, 40, _, 0, '(29) detach L29 [freeze]').
test('libraries go by their own names') :-
    has_line(dif, 'dif(f(X, Y), f(1, 2))', 'attach X [dif] dif(f(X, Y), f(1, 2))'),
    has_line(when, 'when(nonvar(X), true)', 'attach X [when] when(nonvar(X), true)'),
    has_line(pst, 'pst(P, {a/1}), pst(P, {b/2})', 'update P [pst] pst(P, {a/1, b/2})'),
    has_line(clpq, '{X >= 1}', 'attach X [clpq]'),
    has_line(clpr, '{X >= 1}', 'post {X>=1} [clpr]').
test('a finite domain shows each narrowing, its cause and a conflict') :-
    has_line(clpfd, '[X, Y] ins 1..3, X #< Y', 'update Y [clpfd] Y in 2..3, by X #< Y'),
    has_line(clpfd, 'X in 1..2, Y in 3..4, X #> Y', 'undo attach X [clpfd]'),
    has_line(clpfd, '[X, Y, Z] ins 1..2, all_distinct([X, Y, Z])',
             'fail all_distinct([X, Y, Z]) [clpfd]').
test('a constraint that cannot be posted has one line for its failure') :-
    forall(member(Goal-Failure,
                  [ 'X in 1..3, X #> 7'-'fail X #> 7 [clpfd]',
                    'X in 1..3, X in 5..6'-'fail X in 5..6 [clpfd]',
                    'X in 1..3, [X, Y] ins 5..6'-'fail [X, Y] ins 5..6 [clpfd]',
                    'X #< Y, Y #< X, [X, Y] ins 1..2'-'fail X #< Y [clpfd]',
                    'dif(X, 2), X in 1..2, X #> 1'-'fail X = 2 [clpfd, dif]',
                    '{X > 2}, {X < 1}'-'fail {X<1} [clpq]' ]),
           ( lines(['-g', 'use_module(library(clpfd)), use_module(library(clpq))',
                    '--trace-attributes', '-g', Goal], Lines),
             solutions(Line, ( member(Line, Lines), sub_atom(Line, 0, _, _, fail) ), [Failure])
           )).
test('aliasing never shows a finite domain growing') :-
    lines(['-g', 'use_module(library(clpfd))',
           '-g', 'X in 1..3, Y in 2..5, trace_attributes(clpz), X = Y'], Lines),
    Lines == ['pending X = Y [clpfd]', 'combine X = Y [clpfd]',
              '  detach Y [clpfd]', '  update X [clpfd] X in 2..3'].
test('looking at constraints is no event') :-
    traces('dif(X, a), copy_term(X, _, _), frozen(X, _)', ['attach X [dif] dif(X, a)']).
test('a filter must be made of atoms') :-
    throws(trace_attributes(_), instantiation_error),
    throws(trace_attributes([dif|_]), instantiation_error),
    throws(trace_attributes(3), type_error(atom, 3)),
    throws(trace_attributes([f(x)]), type_error(atom, f(x))).
test('after notrace_attributes a wake-up costs what it did before') :-
    Work = ( freeze(X, true), dif(X, a), X = b ),
    findall(Cost,
            ( member(Before, [Work, true, ( trace_attributes([]), Work, notrace_attributes )]),
              \+ \+ Before,
              statistics(inferences, Start),
              call(Work),
              statistics(inferences, End),
              Cost is End - Start
            ),
            [_, Plain, Afterwards]),
    Plain =:= Afterwards.
test('every predicate that is intercepted exists, and has only variables for arguments') :-
    solutions(Client-Target,
              ( target(Client, Target),
                Target = _:Head,
                \+ ( predicate_property(Target, defined), functor(Head, Name, Arity),
                     functor(General, Name, Arity), General =@= Head )
              ),
              []).
