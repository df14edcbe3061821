:- use_module('../harness').

portray(secret(_)) :-
    write(hidden).

greet :-
    write(hello).

formats(Format, Arguments, Expected) :-
    prints(deterministic(format(Format, Arguments)), Expected).

test('a format is an atom, codes or characters') :-
    formats('a~wc', [b], abc),
    formats("a~wc", [b], abc),
    formats([a, ~, w, c], [b], abc),
    formats("", [], ''),
    prints(format("~~~n"), '~\n').
test('a single argument needs no list') :-
    formats("~w", a, a),
    formats("~w", a:b, 'a:b'),
    formats("~w", [[a]], '[a]').
test('terms') :-
    formats("~w ~q ~a ~i~k", ['A b', 'A b', 'A b', skipped, 1 + 2], 'A b \'A b\' A b +(1,2)'),
    formats("~W", [f('A', b), [quoted(true), spacing(next_argument)]], 'f(\'A\', b)'),
    formats("~p", [f(secret(1))], 'f(hidden)').
test('text') :-
    formats("~s~s", ["ab", [c, d]], abcd),
    formats("~c~3c~*c", [0'a, 0'b, 2, 0'c], abbbcc),
    formats("a~2nb~0n", [], 'a\n\nb'),
    formats("~Na~N~Nb", [], 'a\nb').
test('a goal is called in the module of the caller') :-
    formats("<~@>", [greet], '<hello>'),
    formats("~t~@~7|", [greet], '  hello').
test('integers') :-
    formats("~d ~2d ~2d ~0d", [-12, 1234, -5, 7], '-12 12.34 -0.05 7'),
    formats("~D ~D ~D ~2D", [123, -123456, 1234567, 123456789],
            '123 -123,456 1,234,567 1,234,567.89'),
    formats("~I ~2I", [1000000, 12345], '1_000_000 1_23_45'),
    formats("~8r ~16r ~16R ~2r ~36r", [64, 255, -255, 0, 35], '100 ff -FF 0 z').
test('floats') :-
    formats("~f ~2f ~0f ~1f", [1.5, 3.14159, 2.7, -0.26], '1.500000 3.14 3 -0.3'),
    formats("~e ~2e ~g", [1.5, 12345, 0.25], '1.500000e+00 1.23e+04 0.25'),
    formats("~*f", [3, 1 + 0.5], '1.500').
test('~f is exact for integers and rationals') :-
    formats("~1f", [10 ^ 25 + 1], '10000000000000000000000001.0'),
    formats("~22f ~2f ~0f", [2r3, -1r8, 5], '0.6666666666666666666667 -0.13 5').
test('columns align left, right and in the middle') :-
    formats("~w~6|~w", [ab, c], 'ab    c'),
    formats("~w~t~6|~w", [ab, c], 'ab    c'),
    formats("~t~w~6|", [ab], '    ab'),
    formats("~t~w~t~7|.", [ab], '  ab   .'),
    formats("~w~`.t~d~8|", [ab, 12], 'ab....12'),
    formats("~`0t~d~*|", [7, 3], '007').
test('a relative stop counts from the previous one on its line') :-
    formats("~w~4+~w~+~w", [a, b, c], 'a   b       c'),
    formats("ab~|~tc~3+", [], 'ab  c'),
    formats("a~3+b~nc~3+d\ne~3+f", [], 'a  b\nc  d\ne  f').
test('text that is too wide moves its stop') :-
    formats("~tabcdef~3|g~3+h", [], 'abcdefg  h').
test('columns count what is already on the line') :-
    prints(( write(abc), format("~td~6|") ), 'abc  d').
test('a fill point without a stop pads nothing') :-
    formats("a~tb~nc~td", [], 'ab\ncd').
test('output to text') :-
    format(atom(Atom), "~w", [1]),
    Atom == '1',
    format(codes("ab"), "ab", []),
    format(chars([a, b]), "ab", []),
    format(codes(Codes, Tail), "a", []),
    Codes == [0'a|Tail],
    format(chars([a|end], end), "a", []).
test('output to a stream') :-
    prints(( current_output(Stream), format(Stream, "~a~@", [a, greet]) ), ahello),
    throws(format(no_such_stream, "", []), existence_error(stream, no_such_stream)),
    throws(format(_, "", []), instantiation_error).
test('a bad format is named, and prints nothing') :-
    prints(throws(format("a~w~w", [x]), format('too few arguments', 'a~w~w')), ''),
    throws(format("~w", [x, y]), format('too many arguments', '~w')),
    throws(format("~z", [x]), format('unknown directive ~z', _)),
    throws(format("a~", []), format(_, 'a~')),
    throws(format(_, []), instantiation_error),
    throws(format(f(x), []), type_error(text, f(x))).
test('a bad argument is named') :-
    throws(format("~d", [1.0]), type_error(integer, 1.0)),
    throws(format("~d", [_]), instantiation_error),
    throws(format("~a", [f(x)]), type_error(atomic, f(x))),
    throws(format("~s", [12]), type_error(text, 12)),
    throws(format("~c", [a]), type_error(integer, a)),
    throws(format("~f", [a]), type_error(evaluable, a/0)),
    throws(format("~*c", [a, 0'a]), type_error(integer, a)),
    throws(format("~37r", [1]), domain_error(radix, 37)).
test('a format that is used again takes its new arguments and counts') :-
    formats("~*c~w~t~*|.", [2, 0'x, a, 4], 'xxa .'),
    formats("~*c~w~t~*|.", [1, 0'y, f(b), 7], 'yf(b)  .').
test('formats that are made up do not fill the memory') :-
    forall(between(1, 1200, N),
           ( atomic_list_concat(['~a', N], Format), format(atom(_), Format, a) )),
    predicate_property(format:known_template(_, _, _, _), number_of_clauses(Count)),
    Count =< 500.
test('an atom is made of what write/1 would print') :-
    forall(member(X, [a, 'B c', [], -1, 1.0e10, 2r3, f(x), "ab"]),
           ( format(atom(Atom), '<~w>', [X]), prints(format('<~w>', [X]), Atom) )).
test('format_//2 describes characters') :-
    phrase(( format_("~w-", [1]), format_("~a", [b]) ), Chars),
    Chars == ['1', -, b].
