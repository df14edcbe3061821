:- use_module('../harness').
:- use_module(library(dcgs)).
:- use_module(library(dcg/basics)).
:- use_module(library(dcg/high_order)).

greeting --> [hello], subject.

subject --> [world].
subject --> [prolog].

peek(X), [X] --> [X].

committed --> !.
committed --> [a].

twice(Body) --> Body, Body.

token(X, X) --> [X].

translates(Rule, Expected) :-
    solutions(Clause, dcg_translate_rule(Rule, Clause), [Expected]).

test('a grammar recognises and generates') :-
    phrase(greeting, [hello, world]),
    solutions(L, phrase(greeting, L), [[hello, world], [hello, prolog]]),
    solutions(R, phrase(greeting, [hello, world, again], R), [[again]]).
test('leading terminals move into the head') :-
    translates((a --> []), a(S, S)),
    translates((a --> "x", b), (a([0'x|S0], S) :- b(S0, S))),
    translates((a(X) --> [X], {p(X)}, !, [y]), (a(X, [X|S0], S) :- p(X), !, S0 = [y|S])).
test('a cut is steadfast') :-
    \+ phrase(committed, [a]),
    translates((a --> {p}), (a(S0, S) :- p, S0 = S)).
test('pushback') :-
    solutions(X-R, phrase(peek(X), [a, b], R), [a-[a, b]]).
test('control constructs') :-
    solutions(L, phrase(([a] ; [b]), L), [[a], [b]]),
    solutions(L, phrase('|'([a], [b]), L), [[a], [b]]),
    solutions(L, phrase((subject -> [x] ; [y]), L), [[world, x]]),
    solutions(L, phrase((subject *-> [x] ; [y]), L), [[world, x], [prolog, x]]),
    solutions(L, phrase((subject, ! ; [y]), L), [[world]]),
    solutions(L, phrase((subject, {!} ; [y]), L), [[world]]),
    solutions(R, phrase(\+ [a], [b], R), [[b]]),
    \+ phrase(\+ [a], [a], _).
test('call//N and variable bodies') :-
    phrase(call(token, a, X), [a]),
    X == a,
    phrase(twice(([a], subject)), [a, world, a, prolog]).
test('module qualifiers') :-
    translates((m:a --> n:b), (m:a(S0, S) :- n:b(S0, S))),
    translates(m:(a --> b), m:(a(S0, S) :- b(S0, S))),
    phrase(dcg_basics:digit(_), "1").
test('a term that is no rule has no translation') :-
    \+ dcg_translate_rule((a :- b), _),
    \+ dcg_translate_rule(_, _).
test('bad rules') :-
    throws(dcg_translate_rule((_ --> a), _), instantiation_error),
    throws(dcg_translate_rule((1 --> a), _), type_error(callable, 1)),
    throws(dcg_translate_rule((a --> b, 1), _), type_error(callable, 1)),
    throws(dcg_translate_rule((a --> [b|_]), _), instantiation_error),
    throws(dcg_translate_rule((a --> [b|c]), _), type_error(list, [b|c])),
    throws(dcg_translate_rule((a, b --> c), _), type_error(list, b)),
    throws(dcg_translate_rule(([a] --> b), _), permission_error(define, dcg_nonterminal, [a])).
test('bad calls of phrase') :-
    throws(phrase(_, []), instantiation_error),
    throws(phrase(1, []), type_error(callable, 1)),
    throws(phrase(subject, a), type_error(list, a)),
    throws(phrase(subject, [a|b]), type_error(list, [a|b])),
    throws(phrase(subject, [], a), type_error(list, a)).
test('any sequence') :-
    solutions(A, phrase((..., seq([b]), seq(A)), [a, b, c]), [[c]]),
    phrase(seqq([[a], [b, c]]), [a, b, c]).
test('numbers are read') :-
    solutions(N, phrase(integer(N), "-12"), [-12]),
    solutions(N, phrase(integer(N), "+12"), [12]),
    solutions(N, phrase(number(N), "1.5e2"), [150.0]),
    solutions(N, phrase(number(N), "1E-1"), [0.1]),
    solutions(N-R, phrase(number(N), "1.e", R), [1-".e"]),
    solutions(N, phrase(float(N), "3"), [3.0]),
    solutions(N, phrase(xinteger(N), "fF"), [255]),
    \+ phrase(integer(_), "-").
test('numbers are written') :-
    solutions(L, phrase((integer(-1), atom(x), float(1.5), xinteger(26), digits("07")), L),
              ["-1x1.51a07"]).
test('layout and runs') :-
    phrase((whites, nonblanks("ab"), white, blanks, eos), "\t ab \n "),
    phrase((string_without(",", "a b"), ",", blanks_to_nl, remainder("c")), "a b,  \r\nc"),
    solutions(S, phrase((string(S), ".", remainder(_)), "a.b."), ["a", "a.b"]),
    phrase((alpha_to_lower(0'q), eol), "Q"),
    \+ phrase(alpha_to_lower(_), "1").
test('sequences and options') :-
    solutions(L, phrase(sequence(integer, ",", L), "1,22"), [[1, 22]]),
    solutions(L, phrase(sequence(digit, L), "12"), ["12"]),
    solutions(L, phrase(sequence("[", integer, ",", "]", L), "[]"), [[]]),
    solutions(N, phrase(optional(integer(N), {N = none}), ""), [none]).
test('phrase_from_file/2 reads as double_quotes does') :-
    phrase_from_file(remainder(Codes), 'fixtures/colours.txt'),
    read_file_to_codes('fixtures/colours.txt', Codes, []),
    set_prolog_flag(spelled:double_quotes, chars),
    phrase_from_file(spelled:remainder(Chars), "fixtures/colours.txt"),
    maplist(char_code, Chars, Codes).
