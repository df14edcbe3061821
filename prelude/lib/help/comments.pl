/*  Reading the comments and the opening directives of an embedded source file.

    A doc comment is one or more heads on lines that start with "%!", and then a description on
    lines that start with "%". A head may go on over several lines, and ends with a full stop.
*/

:- module(help_comments,
          [ doc_comments/2,
            opening_comment/2,
            opening_directives/2
          ]).

:- use_module('../dcg/basics').

:- meta_predicate reading(+, 2, -).

reading(Path, Read, Result) :-
    setup_call_cleanup(open_library(Path, Stream), once(call(Read, Stream, Result)), close(Stream)).

lines(Stream, Lines) :-
    read_line_to_codes(Stream, Line),
    (   is_list(Line)
    ->  Lines = [Line|Lines1],
        lines(Stream, Lines1)
    ;   Lines = []
    ).

%!  doc_comments(+Path, -Docs) is det.
%   Docs has Name/Arity-doc(Heads, Description) for each head in the file. Both are lists of atoms.

doc_comments(Path, Docs) :-
    reading(Path, lines, Lines),
    once(phrase(docs(Docs), Lines)).

docs(Docs) -->
    (   heads([Head|Heads])
    ->  description(Lines),
        { maplist(atom_codes, Texts, [Head|Heads]),
          foldl(indexed(doc(Texts, Lines)), [Head|Heads], Docs, Docs1)
        },
        docs(Docs1)
    ;   [_]
    ->  docs(Docs)
    ;   { Docs = [] }
    ).

heads(Heads) -->
    (   head(Head)
    ->  { Heads = [Head|Heads1] },
        heads(Heads1)
    ;   { Heads = [] }
    ).

head(Head) -->
    [[0'%, 0'!|Indented]],
    { phrase(whites, Indented, Start) },
    (   { \+ last(Start, 0'.) },
        head(Rest)
    ->  { append(Start, [32|Rest], Head) }
    ;   { Head = Start }
    ).

description(Lines) -->
    (   [[0'%|Indented]],
        { Indented \= [0'!|_] }
    ->  { unindented("   ", Indented, Line),
          Lines = [Line|Lines1]
        },
        description(Lines1)
    ;   { Lines = [] }
    ).

unindented(Margin, Codes, Line) :-
    (   append(Margin, Rest, Codes)
    ->  atom_codes(Line, Rest)
    ;   atom_codes(Line, Codes)
    ).

indexed(Doc, Head, Docs0, Docs) :-
    (   phrase(indicator(Indicator), Head, _)
    ->  Docs0 = [Indicator-Doc|Docs]
    ;   Docs0 = Docs
    ).

indicator(Name/Arity) -->
    predicate_name(Name),
    (   "("
    ->  arguments(0, 1, Visible)
    ;   { Visible = 0 }
    ),
    whites,
    (   "//"
    ->  { Arity is Visible + 2 }
    ;   { Arity = Visible }
    ).

predicate_name(Name) -->
    (   "'"
    ->  string_without("'", Codes),
        "'"
    ;   [Code],
        { code_type(Code, lower) }
    ->  string_without("(/: ", Rest),
        { Codes = [Code|Rest] }
    ;   string_without("( ", Codes)
    ),
    (   ":"                             % that was the module of a hook
    ->  predicate_name(Name)
    ;   { atom_codes(Name, Codes) }
    ).

% Counts the commas that are outside any inner brackets, up to the closing bracket.
arguments(Depth, Count0, Count) -->
    [Code],
    (   { Depth =:= 0, Code =:= 0') }
    ->  { Count = Count0 }
    ;   { Depth =:= 0, Code =:= 0', }
    ->  { Count1 is Count0 + 1 },
        arguments(Depth, Count1, Count)
    ;   { nesting(Code, Step),
          Depth1 is Depth + Step
        },
        arguments(Depth1, Count0, Count)
    ).

nesting(Code, Step) :-
    (   memberchk(Code, "([{")
    ->  Step = 1
    ;   memberchk(Code, ")]}")
    ->  Step = -1
    ;   Step = 0
    ).

%!  opening_comment(+Path, -Lines) is det.
%   Lines is the text of the comment with which the file starts, as atoms.

opening_comment(Path, Lines) :-
    reading(Path, lines, Source),
    (   Source = [[0'/, 0'*|First]|Others]
    ->  block_comment([[32, 32|First]|Others], Lines)
    ;   phrase(description(Lines), Source, _)
    ).

block_comment([Codes|Source], Lines) :-
    (   append(Last, [0'*, 0'/|_], Codes)
    ->  (   phrase(whites, Last)
        ->  Lines = []
        ;   unindented("    ", Last, Line),
            Lines = [Line]
        )
    ;   unindented("    ", Codes, Line),
        Lines = [Line|Lines1],
        block_comment(Source, Lines1)
    ).

%!  opening_directives(+Path, -Directives) is det.
%   Directives is those before the first clause of the file, or the first that needs its operators.

opening_directives(Path, Directives) :-
    reading(Path, directives, Directives).

directives(Stream, Directives) :-
    (   catch(read_term(Stream, Term, [module(system)]), error(syntax_error(_), _), fail),
        Term = (:- Directive)
    ->  Directives = [Directive|Directives1],
        directives(Stream, Directives1)
    ;   Directives = []
    ).
