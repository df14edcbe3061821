% Atoms and numbers as text.

:- use_module('../harness').

test('atom_length/2 counts characters') :-
    atom_length('', 0),
    atom_length([], 2),
    atom_length('añ日😀', 4),
    \+ atom_length(ab, 3).
test('errors of atom_length/2') :-
    throws(atom_length(_, _), instantiation_error),
    throws(atom_length(12, _), type_error(atom, 12)),
    throws(atom_length(f(x), _), type_error(atom, f(x))),
    throws(atom_length(a, one), type_error(integer, one)),
    throws(atom_length(a, -1), domain_error(not_less_than_zero, -1)).
test('atom_concat/3 joins and splits') :-
    deterministic(atom_concat(sea, shell, seashell)),
    solutions(X, atom_concat(X, shell, seashell), [sea]),
    solutions(X, atom_concat(sea, X, seashell), [shell]),
    solutions(X-Y, atom_concat(X, Y, 'a日'), [''-'a日', a-'日', 'a日'-'']),
    solutions(X, atom_concat(X, X, abab), [ab]),
    \+ atom_concat(land, _, seashell).
test('errors of atom_concat/3') :-
    throws(atom_concat(a, _, _), instantiation_error),
    throws(atom_concat(_, a, _), instantiation_error),
    throws(atom_concat(f(x), a, _), type_error(atom, f(x))),
    throws(atom_concat(a, f(x), _), type_error(atom, f(x))),
    throws(atom_concat(_, _, f(x)), type_error(atom, f(x))).
test('sub_atom/5 goes by start, then by length') :-
    solutions(B-L-A-S, sub_atom(ab, B, L, A, S),
              [0-0-2-'', 0-1-1-a, 0-2-0-ab, 1-0-1-'', 1-1-0-b, 2-0-0-'']).
test('sub_atom/5 in each mode') :-
    solutions(B-A, sub_atom(banana, B, _, A, ana), [1-2, 3-0]),
    solutions(S, sub_atom(banana, _, 5, _, S), [banan, anana]),
    solutions(S, sub_atom(banana, 4, _, _, S), ['', n, na]),
    solutions(S, sub_atom(banana, _, _, 4, S), [ba, a, '']),
    solutions(S, sub_atom(banana, 1, _, 1, S), [anan]),
    solutions(S, sub_atom('é日本', _, 2, 0, S), ['日本']),
    solutions(B, sub_atom('é日本', B, _, _, '本'), [2]),
    solutions(N, sub_atom(abcd, N, _, N, _), [0, 1, 2]),
    \+ sub_atom(banana, 4, 3, _, _).
test('errors of sub_atom/5') :-
    throws(sub_atom(_, _, _, _, a), instantiation_error),
    throws(sub_atom(f(x), _, _, _, _), type_error(atom, f(x))),
    throws(sub_atom(a, _, _, _, 7), type_error(atom, 7)),
    throws(sub_atom(a, x, _, _, _), type_error(integer, x)),
    throws(sub_atom(a, _, x, _, _), type_error(integer, x)),
    throws(sub_atom(a, _, _, x, _), type_error(integer, x)),
    throws(sub_atom(a, -1, _, _, _), domain_error(not_less_than_zero, -1)).
test('atom_chars/2 and atom_codes/2') :-
    atom_chars([], ['[', ']']),
    solutions(T, atom_chars(abc, [a|T]), [[b, c]]),
    solutions(A, atom_chars(A, ['1', '2']), ['12']),
    solutions(A, atom_codes(A, []), ['']),
    atom_codes('é', [233]).
test('errors of atom_chars/2 and atom_codes/2') :-
    throws(atom_chars(_, [a|_]), instantiation_error),
    throws(atom_chars(_, [a, _]), instantiation_error),
    throws(atom_chars(f(x), _), type_error(atom, f(x))),
    throws(atom_chars(_, [a|b]), type_error(list, [a|b])),
    throws(atom_chars(_, [ab]), type_error(character, ab)),
    throws(atom_codes(_, _), instantiation_error),
    throws(atom_codes(f(x), _), type_error(atom, f(x))),
    throws(atom_codes(_, a), type_error(list, a)),
    throws(atom_codes(_, [-1]), representation_error(character_code)).
test('char_code/2') :-
    solutions(C, char_code(a, C), [97]),
    solutions(C, char_code(C, 26085), ['日']),
    throws(char_code(_, _), instantiation_error),
    throws(char_code(ab, _), type_error(character, ab)),
    throws(char_code(a, b), type_error(integer, b)),
    throws(char_code(_, -1), representation_error(character_code)).
test('number_codes/2 reads each kind of number, after layout') :-
    forall(member(Codes = Number,
                  ["12" = 12, "-12" = -12, " \n7" = 7, "/* c */7" = 7, "007" = 7, "0xfF" = 255,
                   "0o17" = 15, "0b11" = 3, "0'a" = 97, "0'\\n" = 10, "1.5E+2" = 150.0]),
           solutions(N, number_codes(N, Codes), [Number])).
test('number_codes/2 reads nothing else') :-
    forall(member(Codes, ["", "a", "1 ", "1.", "1a", "1+1", "--1", "(1)", ".5", "0x", "1.0e"]),
           throws(number_codes(_, Codes), syntax_error(_))).
test('a given text is read, and otherwise the number is written') :-
    number_chars(1, ['0', '1']),
    solutions(L, number_chars(-1.5, L), [[-, '1', '.', '5']]),
    solutions(C, number_chars(12, ['1', C]), ['2']).
test('errors of number_chars/2 and number_codes/2') :-
    throws(number_chars(_, ['1'|_]), instantiation_error),
    throws(number_chars(_, [_]), instantiation_error),
    throws(number_chars(a, _), type_error(number, a)),
    throws(number_chars(_, a), type_error(list, a)),
    throws(number_chars(_, [1]), type_error(character, 1)),
    throws(number_codes(a, _), type_error(number, a)),
    throws(number_codes(_, [-1]), representation_error(character_code)).
