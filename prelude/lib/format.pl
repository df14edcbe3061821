/*  Formatted output.

        ?- format("~w~t~12|~2f~n", [total, 22/7]).
        total       3.14

    A format is parsed once into a template: a list of variables for its arguments, the checks that
    those must pass, and the items to write. So a mistake in the format or its arguments prints
    nothing. format/output.pl writes the items.

    Error messages are printed through this file, so it is written without grammar rules.
*/

:- module(lib_format,
          [ format/1,
            format/2,
            format/3,
            format_/4
          ]).

:- use_module(format/output).
:- autoload(format/numbers, [number_text/4]).

:- dynamic known_template/4.            % known_template(Format, Arguments, Checks, Items)

% The module that ~@ calls in comes with the format, as the arguments may themselves be A:B.
:- meta_predicate
    format(:),
    format(:, +),
    format(+, :, +),
    format_(:, +, ?, ?).

%!  format(+Format) is det.
%!  format(+Format, +Arguments) is det.
%!  format(+Output, +Format, +Arguments) is det.
%   Writes the text Format, replacing its directives. Arguments is a list, or one term that is not.
%   Output is a stream, atom(A), codes(Cs), chars(Cs), codes(Cs, Tail) or chars(Cs, Tail).
%   N below is optional: digits, * for the next argument, or a backquote and a character.
%     ~w write   ~q writeq   ~p print, quoted   ~k write_canonical   ~W write_term, with options
%     ~a atomic  ~s list of codes or characters   ~Nc a code, N times   ~@ call a goal   ~i skip
%     ~Nd integer, with a point N digits from the right   ~ND with commas   ~NI with underscores
%     ~Nf ~Ne ~Ng expression, as in C   ~Nr ~NR integer in radix N, in lower or upper case
%     ~Nn newlines   ~N newline unless at the start of a line   ~~ tilde
%     ~N| column stop at N   ~N+ stop N after the previous one   ~Nt pad here, with character N

format(Format) :-
    format(Format, []).

format(Format, Arguments) :-
    items(Format, Arguments, Items),
    current_output(Stream),
    write_items(Items, Stream).

format(Output, Format, Arguments) :-
    items(Format, Arguments, Items),
    (   var(Output)
    ->  throw(error(instantiation_error, context(format/3, _)))
    ;   Output = atom(Atom),
        constants(Items, Constants)
    ->  atomic_list_concat(Constants, Text),
        Atom = Text
    ;   text_sink(Output)
    ->  with_output_to(Output, write_items(Items))
    ;   line_position(Output, _),
        write_items(Items, Output)
    ).

%!  format_(+Format, +Arguments)// is det.
%   Describes the characters that format/2 would write.

format_(Format, Arguments, Chars, Tail) :-
    format(chars(Chars, Tail), Format, Arguments).

constants([], []).
constants([write(X)|Items], [X|Constants]) :-
    atomic(X),
    constants(Items, Constants).

text_sink(atom(_)).
text_sink(codes(_)).
text_sink(chars(_)).
text_sink(codes(_, _)).
text_sink(chars(_, _)).

items(Qualified, Given, Items) :-
    strip_module(Qualified, Module, Text),
    text_atom(Text, Format),
    (   known_template(Format, Wanted, Checks, Items)
    ->  true
    ;   new_template(Format, Wanted, Checks, Items)
    ),
    (   is_list(Given)
    ->  Arguments = Given
    ;   Arguments = [Given]
    ),
    (   Wanted = Arguments
    ->  check_all(Checks, Module)
    ;   append(Wanted, _, Arguments)
    ->  format_error('too many arguments', Format)
    ;   format_error('too few arguments', Format)
    ).

text_atom(Text, Atom) :-
    (   Text == []
    ->  Atom = ''
    ;   atom(Text)
    ->  Atom = Text
    ;   is_list(Text),
        Text = [First|_],
        atomic(First)
    ->  (   integer(First)
        ->  atom_codes(Atom, Text)
        ;   atom_chars(Atom, Text)
        )
    ;   must_be(ground, Text),
        throw(error(type_error(text, Text), context(format/2, _)))
    ).

% A program may make up formats without end, so now and then all the templates are forgotten.
new_template(Format, Arguments, Checks, Items) :-
    atom_codes(Format, Codes),
    parse(Codes, Format, Arguments, Checks, Items),
    (   predicate_property(known_template(_, _, _, _), number_of_clauses(Count)),
        Count >= 500
    ->  retractall(known_template(_, _, _, _))
    ;   true
    ),
    assertz(known_template(Format, Arguments, Checks, Items)).

parse([], _, [], [], []).
parse([Code|Codes0], Format, Arguments0, Checks0, [Item|Items]) :-
    (   Code == 0'~
    ->  count(Codes0, Codes1, Count, Arguments0, Arguments1, Checks0, Checks1),
        letter(Codes1, Codes, Format, Count, Own, Item, OwnChecks),
        append(Own, Arguments, Arguments1),
        append(OwnChecks, Checks, Checks1)
    ;   Arguments = Arguments0,
        Checks = Checks0,
        (   Code == 0'\n
        ->  Item = newlines(1),
            Codes = Codes0
        ;   literal(Codes0, Literal, Codes),
            atom_codes(Atom, [Code|Literal]),
            Item = write(Atom)
        )
    ),
    parse(Codes, Format, Arguments, Checks, Items).

literal([], [], []).
literal([Code|Codes], Literal, Rest) :-
    (   Code \== 0'~,
        Code \== 0'\n
    ->  Literal = [Code|Literal1],
        literal(Codes, Literal1, Rest)
    ;   Literal = [],
        Rest = [Code|Codes]
    ).

% The numeric argument of a directive is `none`, an integer, or one of the format's arguments.
count([0'*|Codes], Codes, Count, [Count|Arguments], Arguments, [count(Count)|Checks], Checks) :-
    !.
count([0'`, Count|Codes], Codes, Count, Arguments, Arguments, Checks, Checks) :-
    !.
count(Codes0, Codes, Count, Arguments, Arguments, Checks, Checks) :-
    digits(Codes0, Codes, none, Count).

digits([Digit|Codes0], Codes, Count0, Count) :-
    Digit >= 0'0,
    Digit =< 0'9,
    !,
    default(Count0, 0, Tens),
    Count1 is Tens * 10 + Digit - 0'0,
    digits(Codes0, Codes, Count1, Count).
digits(Codes, Codes, Count, Count).

default(Count, Default, Value) :-
    (   Count == none
    ->  Value = Default
    ;   Value = Count
    ).

letter([], _, Format, _, _, _, _) :-
    format_error('the text ends inside a directive', Format).
letter([Letter|Codes], Codes, Format, Count, Arguments, Item, Checks) :-
    (   directive(Letter, Count, Arguments, Item, Checks)
    ->  true
    ;   format(atom(Problem), 'unknown directive ~~~c', [Letter]),
        format_error(Problem, Format)
    ).

format_error(Problem, Format) :-
    throw(error(format(Problem, Format), context(format/2, _))).

:- multifile prolog:error_message//1.

prolog:error_message(format(Problem, Format), ['~w in the format ~q'-[Problem, Format]|Ls], Ls).

% directive(?Letter, +Count, -Arguments, -Item, -Checks)
directive(0'w, _, [X], write(X), []).
directive(0'q, _, [X], writeq(X), []).
directive(0'p, _, [X], Item, []) :-
    Item = call(system:write_term(X, [portray(true), numbervars(true), quoted(true)])).
directive(0'k, _, [X], write_canonical(X), []).
directive(0'W, _, [X, Options], write_term(X, Options), []).
directive(0'a, _, [X], write(X), [atomic(X)]).
directive(0's, _, [X], write(Atom), [text(X, Atom)]).
directive(0'@, _, [X], call(Module:X), [module(Module)]).
directive(0'i, _, [_], write(''), []).
directive(0'd, N, [X], Item, [number(decimal, N, X, Item)]).
directive(0'D, N, [X], Item, [number(commas, N, X, Item)]).
directive(0'I, N, [X], Item, [number(underscores, N, X, Item)]).
directive(0'f, N, [X], Item, [number(float(f), N, X, Item)]).
directive(0'e, N, [X], Item, [number(float(e), N, X, Item)]).
directive(0'g, N, [X], Item, [number(float(g), N, X, Item)]).
directive(0'r, N, [X], Item, [number(radix(0'a), N, X, Item)]).
directive(0'R, N, [X], Item, [number(radix(0'A), N, X, Item)]).
directive(0'~, _, [], write(~), []).
directive(0'N, _, [], fresh_line, []).
directive(0'|, N, [], stop(at(N)), []).
directive(0'c, N, [X], repeated(X, Count), [code(X)]) :-
    default(N, 1, Count).
directive(0'n, N, [], newlines(Count), []) :-
    default(N, 1, Count).
directive(0't, N, [], fill(Code), []) :-
    default(N, 32, Code).
directive(0'+, N, [], stop(after(Width)), []) :-
    default(N, 8, Width).

% The checks do all that can go wrong, short of writing.
check_all([], _).
check_all([Check|Checks], Module) :-
    check(Check, Module),
    check_all(Checks, Module).

check(atomic(X), _) :-
    (   atomic(X)
    ->  true
    ;   must_be(atomic, X)
    ).
check(count(Count), _) :-
    must_be(nonneg, Count).
check(text(Text, Atom), _) :-
    text_atom(Text, Atom).
check(code(Code), _) :-
    char_code(_, Code).
check(module(Module), Module).
check(number(Style, N, X, write(Text)), _) :-
    (   Style == decimal,
        N == none,
        integer(X)
    ->  Text = X
    ;   number_text(Style, N, X, Codes),
        atom_codes(Text, Codes)
    ).
