% Grammar rules: splits an arithmetic text into tokens, parses them, and evaluates the tree.
% Prints: 852219

:- include('support/common.pl').

main :-
    text(10, Codes, []),
    times(60, value_of_text(Codes, Value)),
    report(Value).

text(0) -->
    !,
    "width * 12 + 345".
text(Depth) -->
    { Below is Depth - 1 },
    "(", text(Below), ") * (height - 7 + ", text(Below), ")".

value_of_text(Codes, Value) :-
    tokens(Tokens, Codes, []),
    expression(Tree, Tokens, []),
    value(Tree, Value).

tokens(Tokens) --> " ", !, tokens(Tokens).
tokens([Token|Tokens]) --> token(Token), !, tokens(Tokens).
tokens([]) --> [].

token(number(N)) --> digit(D), !, digits(D, N).
token(name(Name)) --> letter(L), !, letters(Ls), { atom_codes(Name, [L|Ls]) }.
token(Symbol) --> [Code], { char_code(Symbol, Code) }.

digits(N0, N) --> digit(D), !, { N1 is N0 * 10 + D }, digits(N1, N).
digits(N, N) --> [].

letters([L|Ls]) --> letter(L), !, letters(Ls).
letters([]) --> [].

digit(D) --> [Code], { Code >= 0'0, Code =< 0'9, D is Code - 0'0 }.

letter(Code) --> [Code], { Code >= 0'a, Code =< 0'z }.

expression(Tree) --> term(Left), more_terms(Left, Tree).

more_terms(Left, Tree) --> [+], term(Right), more_terms(add(Left, Right), Tree).
more_terms(Left, Tree) --> [-], term(Right), more_terms(subtract(Left, Right), Tree).
more_terms(Tree, Tree) --> [].

term(Tree) --> factor(Left), more_factors(Left, Tree).

more_factors(Left, Tree) --> [*], factor(Right), more_factors(multiply(Left, Right), Tree).
more_factors(Tree, Tree) --> [].

factor(number(N)) --> [number(N)].
factor(name(Name)) --> [name(Name)].
factor(Tree) --> ['('], expression(Tree), [')'].

value(number(N), N).
value(name(width), 3).
value(name(height), 11).
value(add(A, B), Value) :-
    value(A, X),
    value(B, Y),
    Value is X + Y.
value(subtract(A, B), Value) :-
    value(A, X),
    value(B, Y),
    Value is X - Y.
value(multiply(A, B), Value) :-
    value(A, X),
    value(B, Y),
    Value is X * Y mod 1000003.
