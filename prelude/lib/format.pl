/*  Formatted output.

        ?- format("~w~t~12|~2f~n", [total, 22/7]).
        total       3.14

    The format and its arguments are first parsed into a list of items, so that a mistake in them
    prints nothing. format/output.pl writes the items.

    Error messages are printed through this file, so it is written without grammar rules.
*/

:- module(format,
          [ format/1,
            format/2,
            format/3
          ]).

:- use_module(format/output).
:- autoload(format/numbers, [number_text/4]).

% The module that ~@ calls in comes with the format, as the arguments may themselves be A:B.
:- meta_predicate
    format(:),
    format(:, +),
    format(+, :, +).

%!  format(+Format) is det.
%!  format(+Format, +Arguments) is det.
%!  format(+Output, +Format, +Arguments) is det.
%   Writes the text Format, replacing its directives. Arguments is a list, or one term that is not.
%   Output is a stream, atom(A), codes(Cs), chars(Cs), codes(Cs, Tail) or chars(Cs, Tail).
%   N below is optional: digits, * for the next argument, or a backquote and a character.
%     ~w write   ~q writeq   ~p print   ~k write_canonical   ~W write_term, with a list of options
%     ~a atomic  ~s list of codes or characters   ~Nc a code, N times   ~@ call a goal   ~i skip
%     ~Nd integer, with a point N digits from the right   ~ND with commas   ~NI with underscores
%     ~Nf ~Ne ~Ng expression, as in C   ~Nr ~NR integer in radix N, in lower or upper case
%     ~Nn newlines   ~N newline unless at the start of a line   ~~ tilde
%     ~N| column stop at N   ~N+ stop N after the previous one   ~Nt pad here, with character N

format(Format) :-
    format(Format, []).

format(Format, Arguments) :-
    current_output(Stream),
    format_to(Stream, Format, Arguments).

format(Output, Format, Arguments) :-
    (   var(Output)
    ->  throw(error(instantiation_error, context(format/3, _)))
    ;   text_sink(Output)
    ->  with_output_to(Output, format(Format, Arguments))
    ;   line_position(Output, _),
        format_to(Output, Format, Arguments)
    ).

text_sink(atom(_)).
text_sink(codes(_)).
text_sink(chars(_)).
text_sink(codes(_, _)).
text_sink(chars(_, _)).

format_to(Stream, Qualified, Arguments) :-
    strip_module(Qualified, Module, Format),
    text_codes(Format, Codes),
    (   is_list(Arguments)
    ->  parse(Codes, Arguments, Module:Codes, Items)
    ;   parse(Codes, [Arguments], Module:Codes, Items)
    ),
    write_items(Items, Stream).

text_codes(Text, Codes) :-
    (   Text == []
    ->  Codes = []
    ;   atom(Text)
    ->  atom_codes(Text, Codes)
    ;   is_list(Text),
        element_codes(Text, Elements)
    ->  Codes = Elements
    ;   must_be(ground, Text),
        throw(error(type_error(text, Text), context(format/2, _)))
    ).

element_codes([], []).
element_codes([Element|Elements], [Code|Codes]) :-
    (   integer(Element)
    ->  Code = Element
    ;   atom(Element),
        atom_codes(Element, [Code])
    ),
    element_codes(Elements, Codes).

% parse(+Codes, +Arguments, +Source, -Items), where Source is Module:WholeFormat.
parse([], Arguments, Source, []) :-
    (   Arguments == []
    ->  true
    ;   format_error('too many arguments', Source)
    ).
parse([Code|Codes0], Arguments0, Source, [Item|Items]) :-
    (   Code == 0'~
    ->  parse_directive(Codes0, Codes, none, Arguments0, Arguments, Source, Item),
        parse(Codes, Arguments, Source, Items)
    ;   Code == 0'\n
    ->  Item = newlines(1),
        parse(Codes0, Arguments0, Source, Items)
    ;   Item = codes([Code|Literal]),
        literal(Codes0, Literal, Codes),
        parse(Codes, Arguments0, Source, Items)
    ).

literal([], [], []).
literal([Code|Codes], Literal, Rest) :-
    (   Code \== 0'~,
        Code \== 0'\n
    ->  Literal = [Code|Literal1],
        literal(Codes, Literal1, Rest)
    ;   Literal = [],
        Rest = [Code|Codes]
    ).

parse_directive([], _, _, _, _, Source, _) :-
    format_error('the text ends inside a directive', Source).
parse_directive([Code|Codes0], Codes, Count0, Arguments0, Arguments, Source, Item) :-
    (   directive(Code, Count0, Wanted, Raw)
    ->  take(Wanted, Arguments0, Arguments, Source),
        checked(Raw, Source, Item),
        Codes = Codes0
    ;   count(Code, Codes0, Codes1, Count0, Count, Wanted)
    ->  take(Wanted, Arguments0, Arguments1, Source),
        ( Wanted == [] -> true ; must_be(nonneg, Count) ),
        parse_directive(Codes1, Codes, Count, Arguments1, Arguments, Source, Item)
    ;   format(atom(Problem), 'unknown directive ~~~c', [Code]),
        format_error(Problem, Source)
    ).

% count(+Code, +Codes0, -Codes, +Count0, -Count, -Arguments): Code is part of a numeric argument.
count(0'*, Codes, Codes, none, Count, [Count]).
count(0'`, [Count|Codes], Codes, none, Count, []).
count(Digit, Codes, Codes, Count0, Count, []) :-
    Digit >= 0'0,
    Digit =< 0'9,
    default(Count0, 0, Tens),
    Count is Tens * 10 + Digit - 0'0.

default(Count, Default, Value) :-
    (   Count == none
    ->  Value = Default
    ;   Value = Count
    ).

take([], Arguments, Arguments, _).
take([Wanted|More], Arguments0, Arguments, Source) :-
    (   Arguments0 = [Wanted|Arguments1]
    ->  take(More, Arguments1, Arguments, Source)
    ;   format_error('too few arguments', Source)
    ).

format_error(Problem, _:Codes) :-
    atom_codes(Format, Codes),
    throw(error(format(Problem, Format), context(format/2, _))).

:- multifile prolog:error_message//1.

prolog:error_message(format(Problem, Format), ['~w in the format ~q'-[Problem, Format]|Ls], Ls).

% directive(?Letter, +Count, -Arguments, -Item)
directive(0'w, _, [X], write(X)).
directive(0'q, _, [X], writeq(X)).
directive(0'p, _, [X], call(format:print(X))).
directive(0'k, _, [X], write_canonical(X)).
directive(0'W, _, [X, Options], write_term(X, Options)).
directive(0'a, _, [X], atomic(X)).
directive(0's, _, [X], text(X)).
directive(0'c, N, [X], repeated(X, N)).
directive(0'@, _, [X], call(X)).
directive(0'i, _, [_], codes([])).
directive(0'd, N, [X], number(decimal, N, X)).
directive(0'D, N, [X], number(commas, N, X)).
directive(0'I, N, [X], number(underscores, N, X)).
directive(0'f, N, [X], number(float(f), N, X)).
directive(0'e, N, [X], number(float(e), N, X)).
directive(0'g, N, [X], number(float(g), N, X)).
directive(0'r, N, [X], number(radix(0'a), N, X)).
directive(0'R, N, [X], number(radix(0'A), N, X)).
directive(0'~, _, [], codes([0'~])).
directive(0'N, _, [], fresh_line).
directive(0'n, N, [], newlines(Count)) :-
    default(N, 1, Count).
directive(0't, N, [], fill(Code)) :-
    default(N, 32, Code).
directive(0'|, N, [], stop(at(N))).
directive(0'+, N, [], stop(after(Width))) :-
    default(N, 8, Width).

% checked(+Raw, +Source, -Item): does all that can go wrong, short of writing.
checked(atomic(X), _, write(X)) :-
    !,
    (   atomic(X)
    ->  true
    ;   must_be(atomic, X)
    ).
checked(text(Text), _, codes(Codes)) :-
    !,
    text_codes(Text, Codes).
checked(repeated(Code, N), _, repeated(Code, Count)) :-
    !,
    char_code(_, Code),
    default(N, 1, Count).
checked(call(Goal), Module:_, call(Module:Goal)) :-
    !.
checked(number(Style, N, X), _, Item) :-
    !,
    (   Style == decimal,
        N == none,
        integer(X)
    ->  Item = write(X)
    ;   number_text(Style, N, X, Codes),
        Item = codes(Codes)
    ).
checked(Item, _, Item).
