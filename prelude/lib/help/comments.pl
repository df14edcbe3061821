/*  Reading the comments and the directives of an embedded source file.

    A doc comment is one or more heads on lines that start with "%!", and then a description on
    lines that start with "%". A head may go on over several lines, and ends with a full stop.
*/

:- module(help_comments,
          [ outline/2,
            opening_comment/2
          ]).

:- use_module('../dcg/basics').

source_lines(Path, Lines) :-
    setup_call_cleanup(open_library(Path, Stream), lines(Stream, Lines), close(Stream)).

lines(Stream, Lines) :-
    read_line_to_codes(Stream, Line),
    (   is_list(Line)
    ->  Lines = [Line|Lines1],
        lines(Stream, Lines1)
    ;   Lines = []
    ).

%!  outline(+Path, -Items) is det.
%   Items has directive(Goal) for each directive in the file that needs no operators of its own, and
%   Name/Arity-doc(Heads, Description) for each head of a doc comment. Both are lists of atoms.

outline(Path, Items) :-
    source_lines(Path, Lines),
    once(phrase(items(Items), Lines)).

items(Items) -->
    (   heads([Head|Heads])
    ->  description(Lines),
        { maplist(atom_codes, Texts, [Head|Heads]),
          foldl(indexed(doc(Texts, Lines)), [Head|Heads], Items, Items1)
        },
        items(Items1)
    ;   directive(Goal)
    ->  { Items = [directive(Goal)|Items1] },
        items(Items1)
    ;   [_]
    ->  items(Items)
    ;   { Items = [] }
    ).

directive(Goal) -->
    [[0':, 0'-|First]],
    indented_lines(Others),
    { append([First|Others], Text),
      catch(read_term_from_atom(Text, Goal, [module(system)]), error(syntax_error(_), _), fail)
    }.

indented_lines(Lines) -->
    (   [[32|Line]]
    ->  { Lines = [[0'\n|Line]|Lines1] },
        indented_lines(Lines1)
    ;   { Lines = [] }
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
    source_lines(Path, Source),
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
