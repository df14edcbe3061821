/*  cu-Prolog's tokens.

    A token is token(Kind, Place), with Place as in console.pl. The kinds are

        name(Atom)  quoted(Atom)  variable(Name, Variable)  constant(Term)  punctuation(Char)
        arguments                   an opening parenthesis that touches the token before it
        end                         the full stop
        bad(Message)

    Unlike ISO Prolog, a full stop needs no space after it, a backslash is an ordinary character,
    and a run of symbols is cut after an infix operator, so that {a/-} and X=-1 mean what they seem.
*/

:- module(cup_tokens, [clause_tokens/4, skip_layout/3, is_layout/1, is_alphanumeric/1,
                       is_symbol/1, is_lower/1]).

:- use_module(console).
:- use_module(operators).

%!  clause_tokens(+Source, +Place0, -Tokens, -Place) is det.
%   Tokens run from Place0 to the next full stop, and Place is just after it. Source is the stream
%   that has further lines, or `text`, whose end counts as a full stop.

clause_tokens(Source, at(Line, Codes), Tokens, Place) :-
    tokens(Codes, Line, Source, start, Tokens, Place).

% Before says what the last token was: an `operand`, a `word` that is an operator, or neither.
tokens([], Line, Source, Before, Tokens, Place) :-
    (   next_line(Source, at(Next, Codes))
    ->  after_layout(Codes, Next, Source, Before, Tokens, Place)
    ;   Place = at(Line, []),
        (   Source == text
        ->  Tokens = [token(end, Place)]
        ;   Tokens = [token(bad('the input ends before the full stop'), Place)]
        )
    ).
tokens([Code|Codes], Line, Source, Before, Tokens, Place) :-
    Here = at(Line, [Code|Codes]),
    class(Code, Codes, Class),
    (   Class == layout
    ->  after_layout(Codes, Line, Source, Before, Tokens, Place)
    ;   Class == line_comment
    ->  tokens([], Line, Source, Before, Tokens, Place)
    ;   Class == block_comment
    ->  (   skip_block_comment(Source, Here, at(Next, Rest))
        ->  after_layout(Rest, Next, Source, Before, Tokens, Place)
        ;   Tokens = [token(bad('this comment is never closed'), Here)],
            Place = at(Line, [])
        )
    ;   token(Class, Code, Codes, Line, Source, Before, Kind, After)
    ->  Tokens = [token(Kind, Here)|More],
        (   Kind == end
        ->  More = [],
            Place = After
        ;   role(Kind, Role),
            After = at(Next, Rest),
            tokens(Rest, Next, Source, Role, More, Place)
        )
    ;   Tokens = [token(bad('this quote is never closed'), Here)],
        Place = at(Line, [])
    ).

after_layout(Codes, Line, Source, Before, Tokens, Place) :-
    (   Codes = [0'(|Rest]
    ->  Tokens = [token(punctuation('('), at(Line, Codes))|More],
        tokens(Rest, Line, Source, start, More, Place)
    ;   tokens(Codes, Line, Source, Before, Tokens, Place)
    ).

next_line(Source, Place) :-
    Source \== text,
    take_line(Source, Place).

role(name(Name), Role) :-
    (   operator(Name, _, _, _)
    ->  (   atom_codes(Name, [First|_]),
            is_lower(First)
        ->  Role = word
        ;   Role = start
        )
    ;   Role = operand
    ).
role(quoted(_), operand).
role(variable(_, _), operand).
role(constant(_), operand).
role(punctuation(Char), Role) :-
    (   ( Char == ')' ; Char == ']' ; Char == '}' )
    ->  Role = operand
    ;   Role = start
    ).
role(arguments, start).
role(bad(_), start).


% Characters

class(Code, Codes, Class) :-
    (   Code >= 0'a,
        Code =< 0'z
    ->  Class = lower
    ;   Code >= 0'A,
        Code =< 0'Z
    ->  Class = upper
    ;   is_layout(Code)
    ->  Class = layout
    ;   Code > 127
    ->  Class = lower
    ;   is_digit(Code)
    ->  Class = digit
    ;   Code =:= 0'/,
        Codes = [0'*|_]
    ->  Class = block_comment
    ;   special(Code, Special)
    ->  Class = Special
    ;   Class = symbol
    ).

special(0'_, upper).
special(0'%, line_comment).
special(0'., stop).
special(0'(, arguments).
special(0'), punctuation).
special(0'[, punctuation).
special(0'], punctuation).
special(0'{, punctuation).
special(0'}, punctuation).
special(0',, punctuation).
special(0'|, punctuation).
special(0'!, solo).
special(0';, solo).
special(0'\', quote).
special(0'\", string).

%!  is_layout(+Code) is semidet.
%   Code is a space, a control character, the Japanese wide space or a byte order mark.

is_layout(Code) :-
    (   Code =< 32
    ->  true
    ;   Code =:= 0x3000
    ->  true
    ;   Code =:= 0xFEFF
    ).

is_digit(Code) :-
    Code >= 0'0,
    Code =< 0'9.

%!  is_lower(+Code) is semidet.
%   Code may start an atom. Every character beyond ASCII does.

is_lower(Code) :-
    class(Code, [], lower).

%!  is_alphanumeric(+Code) is semidet.
%   Code may continue a name.

is_alphanumeric(Code) :-
    (   Code >= 0'a
    ->  (   Code =< 0'z
        ->  true
        ;   Code > 127,
            \+ is_layout(Code)
        )
    ;   Code >= 0'A
    ->  (   Code =< 0'Z
        ->  true
        ;   Code =:= 0'_
        )
    ;   is_digit(Code)
    ).

%!  is_symbol(+Code) is semidet.
%   Code may be part of an atom such as <=>.

is_symbol(Code) :-
    class(Code, [], symbol).


% Single tokens

token(lower, Code, Codes, Line, _, _, name(Name), at(Line, Rest)) :-
    alphanumerics(Codes, More, Rest),
    atom_codes(Name, [Code|More]).
token(upper, Code, Codes, Line, _, _, variable(Name, _), at(Line, Rest)) :-
    alphanumerics(Codes, More, Rest),
    atom_codes(Name, [Code|More]).
token(digit, Code, Codes, Line, _, _, Kind, at(Line, Rest)) :-
    numeral(Spelling, [Code|Codes], After),
    (   After = [Next|_],
        is_alphanumeric(Next)
    ->  alphanumerics(Codes, More, Rest),               % a name such as 3sg
        atom_codes(Name, [Code|More]),
        Kind = quoted(Name)
    ;   number_kind(Spelling, Kind),
        Rest = After
    ).
token(stop, _, Codes, Line, _, Before, Kind, at(Line, Codes)) :-
    (   Before == start,
        Codes = [0'(|_]
    ->  Kind = quoted('.')
    ;   Kind = end
    ).
token(arguments, _, Codes, Line, _, _, arguments, at(Line, Codes)).
token(punctuation, Code, Codes, Line, _, _, punctuation(Char), at(Line, Codes)) :-
    char_code(Char, Code).
token(solo, Code, Codes, Line, _, _, name(Name), at(Line, Codes)) :-
    char_code(Name, Code).
token(quote, Quote, Codes, Line, _, _, quoted(Name), After) :-
    quoted_text(Codes, Quote, Line, text, Text, After),
    atom_codes(Name, Text).
token(string, Quote, Codes, Line, Source, _, constant('"'(String)), After) :-
    quoted_text(Codes, Quote, Line, Source, Text, After),
    atom_codes(String, Text).
token(symbol, Code, Codes, Line, _, Before, Kind, at(Line, Rest)) :-
    (   Code =:= 0'-,
        Before \== operand,
        numeral(Spelling, Codes, Rest)
    ->  number_kind([0'-|Spelling], Kind)
    ;   Code =:= 0'#,
        Before \== operand,
        digits(Spelling, [], Codes, Rest)
    ->  number_codes(Number, Spelling),
        Kind = constant('#file'(Number))
    ;   Code =:= 0'=,
        Codes = [0'., 0'.|Rest]
    ->  Kind = name(=..)
    ;   symbols(Codes, More, After),
        symbol_name([Code|More], Before, Name, Unused),
        append(Unused, After, Rest),
        Kind = name(Name)
    ).

alphanumerics(Codes, Taken, Rest) :-
    (   Codes = [Code|More],
        is_alphanumeric(Code)
    ->  Taken = [Code|MoreTaken],
        alphanumerics(More, MoreTaken, Rest)
    ;   Taken = [],
        Rest = Codes
    ).

symbols(Codes, Taken, Rest) :-
    (   Codes = [Code|More],
        class(Code, More, symbol)
    ->  Taken = [Code|MoreTaken],
        symbols(More, MoreTaken, Rest)
    ;   Taken = [],
        Rest = Codes
    ).

% After an operand only an operator can follow, so the longest one is taken.
symbol_name(Run, Before, Name, Unused) :-
    (   Before \== start,
        operator_prefix(Run, [], Name, Unused)
    ->  true
    ;   atom_codes(Name, Run),
        Unused = []
    ).

operator_prefix(Run, Unused0, Name, Unused) :-
    atom_codes(Whole, Run),
    (   operator(Whole, _, _, _)
    ->  Name = Whole,
        Unused = Unused0
    ;   append([First|Shorter], [Last], Run)
    ->  operator_prefix([First|Shorter], [Last|Unused0], Name, Unused)
    ).

number_kind(Spelling, Kind) :-
    catch(( number_codes(Number, Spelling),
            Kind = constant(Number)
          ),
          error(_, _),
          Kind = bad('this number is too large')).

numeral(Spelling) -->
    digits(Spelling, Fraction),
    (   ".",
        digits(Decimals, Exponent)
    ->  { Fraction = [0'.|Decimals] },
        exponent(Exponent)
    ;   { Fraction = [] }
    ).

exponent(Spelling) -->
    (   ( "e" ; "E" ),
        (   "-"
        ->  { Spelling = [0'e, 0'-|Digits] }
        ;   ( "+" ; [] ),
            { Spelling = [0'e|Digits] }
        ),
        digits(Digits, [])
    ->  []
    ;   { Spelling = [] }
    ).

digits([Digit|Digits], Tail) -->
    [Digit],
    { is_digit(Digit) },
    (   digits(Digits, Tail)
    ->  []
    ;   { Digits = Tail }
    ).

quoted_text([], Quote, _, Source, [0'\n|Text], After) :-
    next_line(Source, at(Line, Codes)),
    quoted_text(Codes, Quote, Line, Source, Text, After).
quoted_text([Code|Codes], Quote, Line, Source, Text, After) :-
    (   Code =\= Quote
    ->  Text = [Code|More],
        quoted_text(Codes, Quote, Line, Source, More, After)
    ;   Codes = [Quote|Rest]
    ->  Text = [Quote|More],
        quoted_text(Rest, Quote, Line, Source, More, After)
    ;   Text = [],
        After = at(Line, Codes)
    ).


% Layout

%!  skip_layout(+Source, +Place0, -Place) is det.
%   Place is the first place from Place0 on that is neither a space nor in a closed /* comment, or
%   the end of a line.

skip_layout(Source, at(Line, Codes), Place) :-
    (   Codes = [Code|Rest],
        is_layout(Code)
    ->  skip_layout(Source, at(Line, Rest), Place)
    ;   Codes = [0'/, 0'*|_],
        skip_block_comment(Source, at(Line, Codes), After)
    ->  skip_layout(Source, After, Place)
    ;   Place = at(Line, Codes)
    ).

skip_block_comment(Source, at(Line, [_, _|Codes]), After) :-
    comment_end(Codes, Line, Source, After).

comment_end([], _, Source, After) :-
    next_line(Source, at(Line, Codes)),
    comment_end(Codes, Line, Source, After).
comment_end([Code|Codes], Line, Source, After) :-
    (   Code =:= 0'*,
        Codes = [0'/|Rest]
    ->  After = at(Line, Rest)
    ;   comment_end(Codes, Line, Source, After)
    ).
