/*  Reading CLP(R) terms.

    The grammar is Prolog's, with other operators, but the tokens differ a little: 1e+10 and .5 are
    numbers, a string is a constant, a backquote is an operator, and X=-Y needs no space. So the text
    of a clause is first respelled in standard tokens, line for line, and read_term/3 parses that.

    Input is taken a line at a time. What follows a full stop on its line is kept for the next read.
*/

:- module(clpr_reader,
          [ declare_operators/0,
            declare_operator/3,
            operator/3,
            read_item/5,
            read_text/3,
            next_line/2,
            put_back/2,
            has_unread/1,
            forget_unread/1,
            is_blank/1
          ]).

:- dynamic unread/2.

% Operators

%!  declare_operators is det.
%   Replaces Prolog's operators, in the dialect's syntax, by those of CLP(R).

declare_operators :-
    findall(Type-Name, operator(_, Type, Name), Inherited),
    forall(( member(Type-Name, Inherited), Name \== (','), Name \== '|' ),
           op(0, Type, clpr_syntax:Name)),
    forall(( predefined(Priority, Type, Names), member(Name, Names) ),
           declare_operator(Priority, Type, Name)).

% A sign binds a little tighter than the manual says, so that X * -Y can be read.
predefined(20, fy, [-, +]).
predefined(21, yfx, [*, /]).
predefined(31, yfx, [-, +]).
predefined(37, xfx, [<, <=, >, >=]).
predefined(40, xfx, [=, ==, =.., is]).
predefined(50, fx, ['`']).
predefined(51, xfy, ['.']).
predefined(60, fx, [alisting, als, clisting, cls, h, history, lib, libdir, listing, ls, not, once]).
predefined(253, xfy, [;]).
predefined(254, xfy, [->]).
predefined(255, fx, [:-, ::-, ?-]).
predefined(255, xfx, [:-]).

%!  declare_operator(+Priority, +Type, +Name) is det.
%   As op/3, on CLP(R)'s scale, where the comma has priority 252 and the neck 255.

declare_operator(Priority, Type, Name) :-
    (   Priority-Type-Name == 252-xfy-(',')
    ->  true
    ;   must_be(integer, Priority),
        prolog_priority(Priority, Standard),
        (   Type == yfy
        ->  op(Standard, yfx, clpr_syntax:Name)
        ;   op(Standard, Type, clpr_syntax:Name)
        )
    ).

prolog_priority(Priority, Standard) :-
    (   memberchk(Priority-Found, [252-1000, 253-1100, 254-1150, 255-1200])
    ->  Standard = Found
    ;   Standard = Priority
    ).

%!  operator(?Priority, ?Type, ?Name) is nondet.
%   Name is an operator of the dialect. Priority is on Prolog's scale.

operator(Priority, Type, Name) :-
    current_op(Priority, Type, clpr_syntax:Name).


% Terms

%!  read_item(+Stream, +File, -Term, -VariableNames, -Position) is semidet.
%   Term is the next on Stream, and Position says where it starts, as an error would. Fails at the end
%   of Stream. After a syntax error, which names File, the next read starts after the full stop.

read_item(Stream, File, Term, VariableNames, position(File, Line, Column, Source)) :-
    first_line(Stream, Codes),
    line_count(Stream, Next),
    Line is max(1, Next - 1),
    atom_codes(Whole, Codes),
    sub_atom(Whole, 0, Length, 1, Source),
    skip_layout(Codes, Start),
    length(Start, Remaining),
    Column is Length - Remaining + 2,
    respell(Codes, Stream, Text, []),
    parse(Text, File, Line, Term, VariableNames).

first_line(Stream, Codes) :-
    next_line(Stream, Line),
    (   is_blank(Line)
    ->  first_line(Stream, Codes)
    ;   skip_layout(Line, [0'/, 0'*|Comment])
    ->  skip_comment(Comment, Stream, Rest, _, []),
        (   Rest == []
        ->  Codes = Line
        ;   put_back(Stream, Rest),
            first_line(Stream, Codes)
        )
    ;   Codes = Line
    ).

parse(Text, File, FirstLine, Term, VariableNames) :-
    Options = [module(clpr_syntax), lenient(true), variable_names(VariableNames)],
    setup_call_cleanup(
        open_text(Text, Stream),
        catch(read_term(Stream, Term, Options),
              error(syntax_error(Message), position(_, Offset, Column, Source)),
              (   Line is FirstLine + Offset - 1,
                  throw(error(syntax_error(Message), position(File, Line, Column, Source)))
              )),
        close(Stream)).

%!  read_text(+Text, -Term, -VariableNames) is det.
%   Term is the one that the atom Text spells, with or without a full stop.

read_text(Text, Term, VariableNames) :-
    atom_concat(Text, '\n.', Closed),
    setup_call_cleanup(
        open_text(Closed, Stream),
        (   read_item(Stream, query, Term, VariableNames, _),
            must_be_last(Stream, Text)
        ),
        (   forget_unread(Stream),
            close(Stream)
        )).

must_be_last(Stream, Text) :-
    (   first_line(Stream, Codes),
        Codes \== ".\n"
    ->  throw(error(domain_error(one_query, Text), _))
    ;   true
    ).


% Lines

%!  next_line(+Stream, -Codes) is semidet.
%   Codes is what was put back on Stream, or else its next line. It ends in a newline.

next_line(Stream, Codes) :-
    (   retract(unread(Stream, Unread))
    ->  Codes = Unread
    ;   catch(read_line_to_codes(Stream, Line),
              error(permission_error(input, past_end_of_stream, _), _),
              fail),
        is_list(Line),
        append(Line, "\n", Codes)
    ).

%!  put_back(+Stream, +Codes) is det.
%   Codes, the end of a line, will be read again unless it is blank.

put_back(Stream, Codes) :-
    (   is_blank(Codes)
    ->  true
    ;   asserta(unread(Stream, Codes))
    ).

%!  has_unread(+Stream) is semidet.
%   Something has been put back on Stream.

has_unread(Stream) :-
    unread(Stream, _),
    !.

%!  forget_unread(+Stream) is det.
%   Drops what has been put back on Stream.

forget_unread(Stream) :-
    retractall(unread(Stream, _)).

%!  is_blank(+Codes) is semidet.
%   Codes holds only layout, and perhaps a comment to the end of the line.

is_blank(Codes) :-
    skip_layout(Codes, Rest),
    (   Rest == []
    ->  true
    ;   Rest = [0'%|_]
    ).

skip_layout(Codes, Rest) :-
    (   Codes = [Code|Others],
        Code =< 32
    ->  skip_layout(Others, Rest)
    ;   Rest = Codes
    ).


% Respelling: these take the rest of the line, and describe the text up to the full stop.

respell([], Stream) -->
    (   { next_line(Stream, Codes) }
    ->  respell(Codes, Stream)
    ;   []
    ).
respell([Code|Codes], Stream) -->
    { code_class(Code, Class) },
    token(Class, Code, Codes, Stream).

code_class(Code, Class) :-
    (   Code >= 0'a,
        Code =< 0'z
    ->  Class = letter
    ;   Code =< 32
    ->  Class = layout
    ;   Code >= 0'A,
        Code =< 0'Z
    ->  Class = letter
    ;   Code >= 0'0,
        Code =< 0'9
    ->  Class = digit
    ;   special_code(Code, Special)
    ->  Class = Special
    ;   Code > 127
    ->  Class = letter
    ;   memberchk(Code, "+-*/\\^<>=~:.?@#&$")
    ->  Class = symbol
    ;   Class = solo
    ).

special_code(0'_, letter).
special_code(0'%, comment).
special_code(0'\', quote).
special_code(0'", quote).
special_code(0'`, backquote).

token(layout, Code, Codes, Stream) -->
    (   { Code == 0'\n ; Code == 0'\t }
    ->  [Code]
    ;   " "
    ),
    respell(Codes, Stream).
token(solo, Code, Codes, Stream) -->
    [Code],
    respell(Codes, Stream).
token(comment, _, _, Stream) -->
    "\n",
    respell([], Stream).
token(backquote, _, Codes, Stream) -->
    "'`' ",
    respell(Codes, Stream).
token(letter, Code, Codes, Stream) -->
    { word(Codes, Rest, Letters, []) },
    (   { skip_layout(Rest, [0':, 0'-|_]),
          spells_operator([Code|Letters])
        }
    ->  "(",                            % or `h :- b` would be h applied to the goal `:- b`
        text([Code|Letters]),
        ")"
    ;   text([Code|Letters])
    ),
    respell(Rest, Stream).
token(digit, Code, Codes, Stream) -->
    numeral([Code|Codes], Rest),
    respell(Rest, Stream).
token(quote, Quote, Codes, Stream) -->
    "'",
    quoted(Codes, Quote, Stream).
token(symbol, Code, Codes, Stream) -->
    (   { Code == 0'/,
          Codes = [0'*|Comment]
        }
    ->  " ",
        skip_comment(Comment, Stream, Rest),
        respell(Rest, Stream)
    ;   { Code == 0'.,
          Codes = [Next|_],
          (   Codes = [0'/, 0'*|_]
          ->  Class = comment
          ;   code_class(Next, Class)
          ),
          Class \== symbol
        }
    ->  after_dot(Class, Codes, Stream)
    ;   { symbols(Codes, Symbols, Rest) },
        symbol_token([Code|Symbols], Rest, Stream)
    ).

after_dot(Class, Codes, Stream) -->
    (   { Class == layout ; Class == comment }
    ->  ".",
        { put_back(Stream, Codes) }
    ;   { Class == digit }
    ->  respell([0'0, 0'.|Codes], Stream)
    ;   " '.' ",
        respell(Codes, Stream)
    ).

word([Code|Codes], Rest) -->
    (   { code_class(Code, Class),
          ( Class == letter ; Class == digit )
        }
    ->  [Code],
        word(Codes, Rest)
    ;   { Rest = [Code|Codes] }
    ).

% The newlines stay, so that later lines keep their numbers. An endless comment is left for the
% parser to complain about.
skip_comment([], Stream, Rest) -->
    "\n",
    (   { next_line(Stream, Codes) }
    ->  skip_comment(Codes, Stream, Rest)
    ;   "/*",
        { Rest = [] }
    ).
skip_comment([Code|Codes], Stream, Rest) -->
    (   { Code == 0'*,
          Codes = [0'/|After]
        }
    ->  { Rest = After }
    ;   skip_comment(Codes, Stream, Rest)
    ).

symbols([Code|Codes], Symbols, Rest) :-
    (   code_class(Code, symbol),
        \+ ( Code == 0'/, Codes = [0'*|_] )
    ->  Symbols = [Code|Others],
        symbols(Codes, Others, Rest)
    ;   Symbols = [],
        Rest = [Code|Codes]
    ).

% An operator may be followed at once by the start of a number, or by a sign and an operand.
symbol_token(Symbols, Rest, Stream) -->
    (   { Rest = [Next|_],
          code_class(Next, Class),
          ( Class == letter ; Class == digit ; Next == 0'( ),
          \+ spells_operator(Symbols),
          member(Start, ["-", ".", "-.", "+"]),
          append(Operator, Start, Symbols),
          spells_operator(Operator)
        }
    ->  text(Operator),
        " ",
        { append(Start, Rest, Codes) },
        respell(Codes, Stream)
    ;   text(Symbols),
        respell(Rest, Stream)
    ).

spells_operator(Codes) :-
    atom_codes(Name, Codes),
    operator(_, _, Name),
    !.

text(Codes, Text, Tail) :-
    append(Codes, Tail, Text).


% Numbers

numeral(Codes0, Rest) -->
    { digits(Codes0, Whole, Codes1),
      fraction(Codes1, Fraction, Codes2),
      exponent(Codes2, Exponent, Rest),
      append([Whole, ".", Fraction, Exponent], Standard),
      (   catch(number_codes(Float, Standard), error(_, _), fail),
          Float =< 9007199254740992,
          Integer is truncate(Float),
          Integer =:= Float
      ->  number_codes(Integer, Spelling)
      ;   Spelling = Standard
      )
    },
    text(Spelling).

digits([Code|Codes], Digits, Rest) :-
    (   code_class(Code, digit)
    ->  Digits = [Code|Others],
        digits(Codes, Others, Rest)
    ;   Digits = [],
        Rest = [Code|Codes]
    ).

fraction(Codes, Fraction, Rest) :-
    (   Codes = [0'.|After],
        digits(After, [First|Others], AfterDigits)
    ->  Fraction = [First|Others],
        Rest = AfterDigits
    ;   Codes = [0'.|After],
        (   exponent(After, [_|_], _)
        ;   After = [Next|_],
            memberchk(Next, ",)]|+-*/<>=")
        )
    ->  Fraction = "0",
        Rest = After
    ;   Fraction = "0",
        Rest = Codes
    ).

exponent(Codes, Exponent, Rest) :-
    (   Codes = [Letter|Signed],
        memberchk(Letter, "eE"),
        member(Sign, ["+", "-", []]),
        append(Sign, Unsigned, Signed),
        digits(Unsigned, [First|Others], After)
    ->  append([0'e|Sign], [First|Others], Exponent),
        Rest = After
    ;   Exponent = [],
        Rest = Codes
    ).


% Quoted constants and strings

% A string may run over several lines. A quoted constant may not, so that one stray quote spoils
% only its own line.
quoted([], Quote, Stream) -->
    (   { next_line(Stream, Codes) }
    ->  quoted(Codes, Quote, Stream)
    ;   []
    ).
quoted([Code|Codes], Quote, Stream) -->
    (   { Code == Quote,
          Codes = [Quote|Rest]
        }
    ->  literal(Quote),
        quoted(Rest, Quote, Stream)
    ;   { Code == Quote }
    ->  "'",
        respell(Codes, Stream)
    ;   { Code == 0'\\ }
    ->  escape(Codes, Quote, Rest),
        quoted(Rest, Quote, Stream)
    ;   { Code == 0'\n }
    ->  (   { Quote == 0'" }
        ->  "\\n\\\n",
            quoted(Codes, Quote, Stream)
        ;   "\n"
        )
    ;   literal(Code),
        quoted(Codes, Quote, Stream)
    ).

escape([Code|Codes], Quote, Rest) -->
    (   { memberchk(Code, "abfnrtv\n") }
    ->  [0'\\, Code],
        { Rest = Codes }
    ;   { member(Digits, [[_, _, _], [_, _], [_]]),
          append(Digits, Rest, [Code|Codes]),
          forall(member(Digit, Digits), between(0'0, 0'7, Digit))
        }
    ->  "\\",
        text(Digits),
        "\\"
    ;   { Code-Quote == 0'%-0'" }
    ->  "%%",
        { Rest = Codes }
    ;   literal(Code),
        { Rest = Codes }
    ).

literal(Code) -->
    (   { Code == 0'\' ; Code == 0'\\ }
    ->  [0'\\, Code]
    ;   { Code < 32 }
    ->  { High is 0'0 + Code // 8,
          Low is 0'0 + Code mod 8
        },
        [0'\\, High, Low, 0'\\]
    ;   [Code]
    ).
