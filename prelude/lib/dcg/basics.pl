/*  Nonterminals for the usual parts of a text, which is a list of codes.

        ?- phrase((integer(X), blanks, ",", blanks, number(Y)), "12, -0.5").
        X = 12,
        Y = -0.5.

    Those for a run of characters take the longest, and leave no choice point. Those for a number
    also write it, if it is given and the text is not.
*/

:- module(dcg_basics,
          [ eos//0,
            eol//0,
            remainder//1,
            string//1,
            string_without//2,
            white//0,
            whites//0,
            blank//0,
            blanks//0,
            blanks_to_nl//0,
            nonblank//1,
            nonblanks//1,
            alpha_to_lower//1,
            digit//1,
            digits//1,
            xdigit//1,
            xdigits//1,
            xinteger//1,
            integer//1,
            float//1,
            number//1,
            atom//1
          ]).

%!  eos// is semidet.
%   The end of the text.

eos([], []).

%!  eol// is semidet.
%   The end of a line, or of the text.

eol -->
    (   "\n"
    ->  []
    ;   "\r\n"
    ->  []
    ;   eos
    ).

%!  remainder(-Codes)// is det.
%   All that is left.

remainder(Codes, Codes, []).

%!  string(?Codes)// is nondet.
%   Any text, the shortest first.

string(Codes, Text, Rest) :-
    append(Codes, Rest, Text).

%!  string_without(+Ends, -Codes)// is det.
%   The text up to the first code that is in the list Ends.

string_without(Ends, Codes) -->
    longest(code_outside(Ends), Codes).

code_outside(Ends, Code) -->
    [Code],
    { \+ memberchk(Code, Ends) }.

longest(Element, List) -->
    (   call(Element, X)
    ->  { List = [X|Xs] },
        longest(Element, Xs)
    ;   { List = [] }
    ).

typed(Type, Code) -->
    [Code],
    { nonvar(Code),
      code_type(Code, Type)
    }.

%!  white// is semidet.
%!  whites// is det.
%   A space or a tab, or any number of them.

white -->
    white_code(_).

whites -->
    longest(white_code, _).

white_code(Code) -->
    [Code],
    { Code == 32 -> true ; Code == 0'\t }.

%!  blank// is semidet.
%!  blanks// is det.
%   A layout character, newlines included, or any number of them.

blank -->
    typed(space, _).

blanks -->
    longest(typed(space), _).

%!  blanks_to_nl// is semidet.
%   Layout up to and including the end of the line.

blanks_to_nl -->
    (   eol
    ->  []
    ;   blank,
        blanks_to_nl
    ).

%!  nonblank(?Code)// is semidet.
%!  nonblanks(-Codes)// is det.
%   A visible character, or any number of them.

nonblank(Code) -->
    typed(graph, Code).

nonblanks(Codes) -->
    longest(nonblank, Codes).

%!  alpha_to_lower(?Lower)// is semidet.
%   A letter, whose lower case has the code Lower.

alpha_to_lower(Lower) -->
    typed(csymf, Code),
    { Code =\= 0'_,
      char_code(Letter, Code),
      downcase_atom(Letter, Small),
      atom_codes(Small, [Lower|_])
    }.

%!  digit(?Code)// is semidet.
%!  digits(?Codes)// is det.
%   A decimal digit, or any number of them.

digit(Code) -->
    [Code],
    { integer(Code),
      Code >= 0'0,
      Code =< 0'9
    }.

digits(Codes, Text, Rest) :-
    (   var(Text),
        is_list(Codes)
    ->  string(Codes, Text, Rest)
    ;   longest(digit, Codes, Text, Rest)
    ).

%!  xdigit(-Weight)// is semidet.
%!  xdigits(-Weights)// is det.
%   A hexadecimal digit in either case, or any number of them.

xdigit(Weight) -->
    typed(xdigit(Weight), _).

xdigits(Weights) -->
    longest(xdigit, Weights).

%!  xinteger(?Integer)// is semidet.
%   An unsigned hexadecimal integer.

xinteger(Integer, Text, Rest) :-
    (   var(Text)
    ->  format(codes(Text, Rest), '~16r', [Integer])
    ;   xdigits([Weight|Weights], Text, Rest),
        foldl(shift_in, Weights, Weight, Integer)
    ).

shift_in(Weight, Value0, Value) :-
    Value is Value0 * 16 + Weight.

%!  integer(?Integer)// is semidet.
%   Decimal digits, perhaps after a sign.

integer(Integer, Text, Rest) :-
    (   var(Text)
    ->  format(codes(Text, Rest), '~d', [Integer])
    ;   signed_digits(Codes, Text, Rest),
        number_codes(Integer, Codes)
    ).

signed_digits(Codes) -->
    (   "-"
    ->  { Codes = [0'-, Digit|Digits] }
    ;   ( "+" -> [] ; [] ),
        { Codes = [Digit|Digits] }
    ),
    digit(Digit),
    longest(digit, Digits).

%!  number(?Number)// is semidet.
%!  float(?Float)// is semidet.
%   An integer, perhaps with a fraction and an exponent. float//1 gives a float in any case.

number(Number, Text, Rest) :-
    (   var(Text)
    ->  must_be(number, Number),
        atom(Number, Text, Rest)
    ;   numeral(Codes, Text, Rest),
        number_codes(Number, Codes)
    ).

float(Float, Text, Rest) :-
    (   var(Text)
    ->  number(Float, Text, Rest)
    ;   number(Number, Text, Rest),
        Float is float(Number)
    ).

% Prolog's own syntax wants a fraction before an exponent.
numeral(Codes) -->
    signed_digits(Whole),
    (   ".",
        longest(digit, [Digit|Digits])
    ->  { Fraction = [0'., Digit|Digits] }
    ;   { Fraction = [] }
    ),
    (   ( "e" ; "E" ),
        signed_digits(Exponent)
    ->  (   { Fraction == [] }
        ->  { append([Whole, ".0e", Exponent], Codes) }
        ;   { append([Whole, Fraction, "e", Exponent], Codes) }
        )
    ;   { append(Whole, Fraction, Codes) }
    ).

%!  atom(+Atomic)// is semidet.
%   The text of Atomic.

atom(Atomic) -->
    { format(codes(Codes), '~a', [Atomic]) },
    string(Codes).
