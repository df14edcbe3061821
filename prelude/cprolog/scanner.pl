/*  Takes the text of one C-Prolog term from a stream, and respells it for the ISO reader.

        C-Prolog                ISO
        'a\b'                   'a\\b'          there are no escapes, and quotes may span lines
        (a | b)                 (a ; b)
        [a,..L]                 [a|  L]
        FOO(_X)                 foo(_X)         after 'NOLC'

    Comments and line ends are kept, so that the reader's positions hold for the source.

    Each predicate is given the next character, which has been read, and the state
    scan(Stream, Case, Brackets), where Brackets has those that are open, innermost first.
*/

:- module(cprolog_scanner, [scan_term/6]).

%!  scan_term(+Stream, +Case, -Line, -Column, -Codes, -Ending) is semidet.
%   Codes is the next term, which starts at Line and Column. Ending is full_stop or end_of_file.
%   Case is `upper` or `mixed`. Fails if only layout is left.

scan_term(Stream, Case, Line, Column, Codes, Ending) :-
    get_code(Stream, Next),
    first_character(Next, Stream, First),
    First \== -1,
    line_count(Stream, Line),
    line_position(Stream, Column),
    tokens(First, scan(Stream, Case, []), Codes, Ending).

first_character(Code, Stream, First) :-
    (   is_layout(Code)
    ->  get_code(Stream, Next),
        first_character(Next, Stream, First)
    ;   comment(Code, Stream, _, _, Next)
    ->  first_character(Next, Stream, First)
    ;   First = Code
    ).

:- inline(is_layout/1).
is_layout(Code) :-
    Code >= 0,
    Code =< 32.

% comment(+Code, +Stream, -Codes, ?Rest, -Next): Code starts a comment, and Next follows it.
comment(0'%, Stream, Codes, Rest, Next) :-
    line_comment(0'%, Stream, Codes, Rest, Next).
comment(0'/, Stream, [0'/, 0'*|Codes], Rest, Next) :-
    peek_code(Stream, 0'*),
    get_code(Stream, _),
    get_code(Stream, First),
    block_comment(First, Stream, Codes, Rest, Next).

line_comment(Code, Stream, Codes, Rest, Last) :-
    (   ( Code == 0'\n ; Code == -1 )
    ->  Codes = Rest,
        Last = Code
    ;   Code == 0'\r,
        \+ peek_code(Stream, 0'\n)
    ->  Codes = Rest,
        Last = 0'\n
    ;   Codes = [Code|More],
        get_code(Stream, Next),
        line_comment(Next, Stream, More, Rest, Last)
    ).

block_comment(Code, Stream, Codes, Rest, After) :-
    (   Code == -1
    ->  line_count(Stream, Line),
        throw(error(syntax_error('comment is never closed'), position(text, Line, 1, '')))
    ;   get_code(Stream, Next),
        (   Code == 0'*,
            Next == 0'/
        ->  Codes = [Code, Next|Rest],
            get_code(Stream, After)
        ;   Codes = [Code|More],
            block_comment(Next, Stream, More, Rest, After)
        )
    ).

tokens(Code, State, Codes, Ending) :-
    (   Code >= 0'a, Code =< 0'z
    ->  name_token(Code, State, Codes, Ending)
    ;   Code >= 0'A, Code =< 0'Z
    ->  name_token(Code, State, Codes, Ending)
    ;   Code >= 0'0, Code =< 0'9
    ->  number_token(Code, State, Codes, Ending)
    ;   is_layout(Code)
    ->  layout(Code, Kept),
        emit(Kept, State, Codes, Ending)
    ;   class(Code, Class)
    ->  token(Class, Code, State, Codes, Ending)
    ;   emit(Code, State, Codes, Ending)
    ).

% Old files have form feeds and a final Ctrl-Z.
layout(Code, Kept) :-
    (   ( Code == 0'\n ; Code == 0'\t )
    ->  Kept = Code
    ;   Kept = 32
    ).

emit(Code, State, [Code|Codes], Ending) :-
    arg(1, State, Stream),
    get_code(Stream, Next),
    tokens(Next, State, Codes, Ending).

class(-1, end_of_file).
class(0'_, variable).
class(0'(, open).       class(0'[, open).       class(0'{, open).
class(0'), close).      class(0'], close).      class(0'}, close).
class(0',, comma).      class(0'|, bar).        class(0'%, comment).
class(0'\', quote).     class(0'", quote).      class(0'`, back_quote).
class(0'+, symbol).     class(0'-, symbol).     class(0'*, symbol).     class(0'/, symbol).
class(0'\\, symbol).    class(0'^, symbol).     class(0'<, symbol).     class(0'>, symbol).
class(0'=, symbol).     class(0'~, symbol).     class(0':, symbol).     class(0'., symbol).
class(0'?, symbol).     class(0'@, symbol).     class(0'#, symbol).     class(0'&, symbol).
class(0'$, symbol).

token(end_of_file, _, _, [], end_of_file).
token(variable, Code, State, Codes, Ending) :-
    arg(1, State, Stream),
    word(Code, Stream, mixed, Codes, Rest, Next),
    tokens(Next, State, Rest, Ending).
token(open, Code, scan(Stream, Case, Brackets), Codes, Ending) :-
    emit(Code, scan(Stream, Case, [Code|Brackets]), Codes, Ending).
token(close, Code, scan(Stream, Case, Brackets), Codes, Ending) :-
    (   Brackets = [_|Outer]
    ->  true
    ;   Outer = []
    ),
    emit(Code, scan(Stream, Case, Outer), Codes, Ending).
token(comma, Code, State, Codes, Ending) :-
    (   State = scan(Stream, _, [0'[|_]),
        peek_code(Stream, 0'.),
        '$peek_line'(Stream, [0'., 0'., After|_]),
        \+ ( class(After, Class), memberchk(Class, [symbol, comma, close, bar]) )
    ->  get_code(Stream, _),
        get_code(Stream, _),
        Codes = [0'|, 32|Rest],
        emit(32, State, Rest, Ending)
    ;   emit(Code, State, Codes, Ending)
    ).
token(bar, Code, State, Codes, Ending) :-
    (   State = scan(_, _, [0'[|_])
    ->  emit(Code, State, Codes, Ending)
    ;   emit(0';, State, Codes, Ending)
    ).
token(comment, Code, State, Codes, Ending) :-
    arg(1, State, Stream),
    line_comment(Code, Stream, Codes, Rest, Next),
    tokens(Next, State, Rest, Ending).
token(quote, Quote, State, [Quote|Codes], Ending) :-
    arg(1, State, Stream),
    get_code(Stream, Next),
    quoted(Next, Quote, State, Codes, Ending).
token(back_quote, Code, State, [0'\', Code|Codes], Ending) :-
    emit(0'\', State, Codes, Ending).
token(symbol, Code, State, Codes, Ending) :-
    arg(1, State, Stream),
    (   Code == 0'.,
        full_stop(Stream)
    ->  Codes = [Code],
        Ending = full_stop
    ;   comment(Code, Stream, Codes, Rest, Next)
    ->  tokens(Next, State, Rest, Ending)
    ;   symbols(Code, State, Codes, Ending)
    ).

% One layout character belongs to the full stop.
full_stop(Stream) :-
    peek_code(Stream, Next),
    (   is_layout(Next)
    ->  get_code(Stream, _),
        (   Next == 0'\r,
            peek_code(Stream, 0'\n)
        ->  get_code(Stream, _)
        ;   true
        )
    ;   ( Next == -1 ; Next == 0'% )
    ->  true
    ).

symbols(Code, State, Codes, Ending) :-
    (   class(Code, symbol)
    ->  Codes = [Code|Rest],
        arg(1, State, Stream),
        get_code(Stream, Next),
        symbols(Next, State, Rest, Ending)
    ;   tokens(Code, State, Codes, Ending)
    ).

name_token(Code, State, Codes, Ending) :-
    State = scan(Stream, Case, _),
    word(Code, Stream, Case, Codes, Rest, Next),
    tokens(Next, State, Rest, Ending).

word(Code, Stream, Case, Codes, Rest, After) :-
    (   word_character(Code, Case, Kept)
    ->  Codes = [Kept|More],
        get_code(Stream, Next),
        word(Next, Stream, Case, More, Rest, After)
    ;   Codes = Rest,
        After = Code
    ).

word_character(Code, Case, Kept) :-
    (   Code >= 0'A, Code =< 0'Z
    ->  (   Case == upper
        ->  Kept is Code - 0'A + 0'a
        ;   Kept = Code
        )
    ;   ( Code >= 0'a, Code =< 0'z ; Code >= 0'0, Code =< 0'9 ; Code == 0'_ ; Code > 127 )
    ->  Kept = Code
    ).

% A quote after digits starts no atom: 0'a is a character's code, and 2'101 has a radix.
number_token(Code, State, Codes, Ending) :-
    arg(1, State, Stream),
    word(Code, Stream, mixed, Digits, [], Next),
    (   Next \== 0'\'
    ->  append(Digits, Rest, Codes),
        tokens(Next, State, Rest, Ending)
    ;   Digits == "0"
    ->  character_code(Stream, Character),
        format(codes(Codes, Rest), '~d', [Character]),
        emit(32, State, Rest, Ending)
    ;   append(Digits, Rest, Codes),
        emit(Next, State, Rest, Ending)
    ).

character_code(Stream, Code) :-
    get_code(Stream, Code),
    (   Code == 0'\',
        peek_code(Stream, Code)
    ->  get_code(Stream, _)
    ;   true
    ).

% A doubled quote needs no care here: it is scanned as two texts side by side.
quoted(Code, Quote, State, Codes, Ending) :-
    (   Code == Quote
    ->  emit(Code, State, Codes, Ending)
    ;   Code == -1
    ->  tokens(Code, State, Codes, Ending)
    ;   escaped(Code, Codes, Rest),
        arg(1, State, Stream),
        get_code(Stream, Next),
        quoted(Next, Quote, State, Rest, Ending)
    ).

escaped(Code, Codes, Rest) :-
    (   Code == 0'\\
    ->  Codes = [Code, Code|Rest]
    ;   Code == 0'\n
    ->  Codes = [0'\\, 0'n, 0'\\, Code|Rest]
    ;   Code == 0'\r
    ->  Codes = [0'\\, 0'r|Rest]
    ;   Codes = [Code|Rest]
    ).
