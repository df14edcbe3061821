/*  Terms in cu-Prolog's syntax.

    A variable gets its name when it is first written and keeps it as an attribute, so that a tree,
    a category and a constraint that are written one after another agree on their variables.
*/

:- module(cup_writer,
          [ term_text/3,
            goals_text/2,
            clause_text/5,
            name_variables/1,
            use_query_names/1,
            cut_cycles/2
          ]).

:- use_module('../domains').
:- use_module('../pst/feature_map').
:- use_module('../pst/graph').
:- use_module(operators).
:- use_module(tokens).
:- autoload('../pst/braces', [single_occurrences/2]).

:- nb_setval(cup_variables_named, 0).
:- nb_setval(cup_query_names, []).

%!  term_text(@Term, +Style, -Text) is det.
%   The atom Text shows Term. Style is `quoted` for text that reads back, else `plain`.

term_text(Term, Style, Text) :-
    cut_cycles(Term, Finite),
    term(Finite, 1200, Style, Pieces, []),
    join(Pieces, Text).

%!  goals_text(+Goals, -Text) is det.
%   Text shows the list Goals, quoted and with commas between them.

goals_text(Goals, Text) :-
    cut_cycles(Goals, Finite),
    separated(Finite, ', ', quoted, Pieces, []),
    join(Pieces, Text).

%!  name_variables(+Names) is det.
%   Each Name=Variable that is still unbound and nameless will be written as Name.

name_variables([]).
name_variables([Name=Variable|Names]) :-
    (   var(Variable),
        \+ given_name(Variable, _)
    ->  put_attr(Variable, cup_writer, Name)
    ;   true
    ),
    name_variables(Names).

%!  use_query_names(+Names) is det.
%   As name_variables/1, until backtracking, but a variable gets its attribute only if it is
%   written. So a query runs as if its variables had no names.

use_query_names(Names) :-
    b_setval(cup_query_names, Names).

attr_unify_hook(Name, Other) :-
    name_variables([Name=Other]).

attribute_goals(_) -->
    [].

variable_name(Variable, Name) :-
    (   given_name(Variable, Known)
    ->  Name = Known
    ;   b_getval(cup_query_names, Names),
        member(Written=Same, Names),
        Same == Variable
    ->  Name = Written,
        put_attr(Variable, cup_writer, Name)
    ;   b_getval(cup_variables_named, Count0),
        Count is Count0 + 1,
        b_setval(cup_variables_named, Count),
        atomic_list_concat(['_', Count], Name),
        put_attr(Variable, cup_writer, Name)
    ).

%!  cut_cycles(@Term, -Finite) is det.
%   Finite is Term with `...` wherever a compound term contains itself.

cut_cycles(Term, Finite) :-
    cut_cycles([], Term, Finite).

cut_cycles(Enclosing, Term, Finite) :-
    (   acyclic_term(Term)
    ->  Finite = Term
    ;   member(Outer, Enclosing),
        same_term(Outer, Term)
    ->  Finite = '...'
    ;   Term =.. [Name|Arguments],
        maplist(cut_cycles([Term|Enclosing]), Arguments, FiniteArguments),
        Finite =.. [Name|FiniteArguments]
    ).


% Terms become lists of pieces: atoms, numbers, and gap(Operator) for a symbolic operator.

term(Term, Max, Style) -->
    (   { get_attr(Term, pst, Map) }
    ->  pst(Term, Map, Style)
    ;   { var(Term) }
    ->  { variable_name(Term, Name) },
        [Name]
    ;   { number(Term) }
    ->  [Term]
    ;   { atom(Term) }
    ->  atom(Term, Style)
    ;   compound(Term, Max, Style)
    ).

% While a PST is being written, its map gives way to inside(Label). Label stays empty unless the
% PST turns up inside itself.
pst(Pst, Map, Style) -->
    (   { Map = inside(Label) }
    ->  { variable_name(Pst, Name),
          atom_concat(Name, =, Label)
        },
        [Name]
    ;   { map_pairs(Map, Cyclic),
          cut_cycles(Cyclic, Pairs),
          put_attr(Pst, pst, inside(Label))
        },
        [Label, '{'],
        features(Pairs, Style),
        ['}'],
        { put_attr(Pst, pst, Map),
          ignore(Label = '')
        }
    ).

features([], _) -->
    [].
features([Name-Value|Pairs], Style) -->
    feature_name(Name, Style),
    feature_value(Value, Style),
    (   { Pairs == [] }
    ->  []
    ;   [', '],
        features(Pairs, Style)
    ).

% A symbol would run into the slash.
feature_name(Name, Style) -->
    (   { Style == quoted,
          atom(Name),
          \+ is_word(Name)
        }
    ->  in_quotes('\'', Name)
    ;   term(Name, 0, Style)
    ).

% A slash and a star would open a comment.
feature_value(Value, Style, [Slash, First|Pieces], Tail) :-
    term(Value, 999, Style, [First|Pieces], Tail),
    (   ( First = gap(Text) ; First = Text ),
        atom(Text),
        sub_atom(Text, 0, _, _, *)
    ->  Slash = '/ '
    ;   Slash = (/)
    ).

is_word(Atom) :-
    atom_codes(Atom, [First|_]),
    is_lower(First).

atom(Atom, Style) -->
    (   { Style == quoted,
          atom_codes(Atom, Codes),
          \+ reads_back(Codes, Atom)
        }
    ->  in_quotes('\'', Atom)
    ;   [Atom]
    ).

reads_back([First|Codes], Atom) :-
    (   is_lower(First)
    ->  maplist(is_alphanumeric, Codes)
    ;   is_symbol(First)
    ->  maplist(is_symbol, Codes),
        \+ operator(Atom, infix, _, _),
        \+ sub_atom(Atom, _, _, _, /)
    ;   memberchk(Atom, [[], !])
    ).

in_quotes(Quote, Text) -->
    { atomic_list_concat(Parts, Quote, Text),
      atom_concat(Quote, Quote, Doubled),
      atomic_list_concat(Parts, Doubled, Inside)
    },
    [Quote, Inside, Quote].

compound([Head|Tail], _, Style) -->
    !,
    ['['],
    term(Head, 999, Style),
    list_tail(Tail, Style),
    [']'].
compound('"'(Text), _, Style) -->
    { atom(Text) },
    !,
    (   { Style == quoted }
    ->  in_quotes('"', Text)
    ;   [Text]
    ).
compound('#file'(Number), _, _) -->
    { integer(Number) },
    !,
    [#, Number].
compound((First, Second), _, Style) -->
    !,
    ['('],
    conjunction((First, Second), Style),
    [')'].
compound(Term, Max, Style) -->
    { Term =.. [Name|Arguments] },
    (   { operator_form(Arguments, Class),
          operator(Name, Class, Type, Priority)
        }
    ->  { operand_priorities(Type, Priority, Left, Right) },
        (   { Priority > Max }
        ->  ['('],
            operation(Class, Name, Arguments, Left, Right, Style),
            [')']
        ;   operation(Class, Name, Arguments, Left, Right, Style)
        )
    ;   atom(Name, Style),
        ['('],
        separated(Arguments, ', ', Style),
        [')']
    ).

operator_form([_, _], infix).
operator_form([_], prefix).
operator_form([_], postfix).

operation(infix, Name, [First, Second], Left, Right, Style) -->
    operand(First, Left, Style),
    operator_name(Name, ' ', ' '),
    operand(Second, Right, Style).
operation(prefix, Name, [Operand], _, Right, Style) -->
    operator_name(Name, '', ' '),
    (   { number(Operand) }
    ->  [' ', Operand]
    ;   { atom(Operand),
          operator(Operand, infix, _, _)
        }
    ->  ['('],
        atom(Operand, Style),
        [')']
    ;   { nonvar(Operand),
          needs_parentheses(Operand, Right)
        }
    ->  [' '],
        operand(Operand, Right, Style)
    ;   operand(Operand, Right, Style)
    ).
operation(postfix, Name, [Operand], Left, _, Style) -->
    operand(Operand, Left, Style),
    operator_name(Name, ' ', '').

% Parentheses that touch a prefix operator would hold its arguments.
needs_parentheses((_, _), Max) :-
    Max < 1000.

operand(Term, Max, Style) -->
    (   { atom(Term),
          operator(Term, prefix, _, _)
        }
    ->  ['(', Term, ')']
    ;   { Max >= 1000 }
    ->  conjunction_or_term(Term, Max, Style)
    ;   term(Term, Max, Style)
    ).

conjunction_or_term(Term, Max, Style) -->
    (   { nonvar(Term),
          Term = (_, _)
        }
    ->  conjunction(Term, Style)
    ;   term(Term, Max, Style)
    ).

conjunction((First, Second), Style) -->
    term(First, 999, Style),
    [', '],
    conjunction_or_term(Second, 999, Style).

operator_name(Name, Before, After) -->
    (   { is_word(Name) }
    ->  [Before, Name, After]
    ;   [gap(Name)]
    ).

separated([], _, _) -->
    [].
separated([Term|Terms], Separator, Style) -->
    term(Term, 999, Style),
    (   { Terms == [] }
    ->  []
    ;   [Separator],
        separated(Terms, Separator, Style)
    ).

list_tail(Tail, Style) -->
    (   { Tail == [] }
    ->  []
    ;   { nonvar(Tail),
          Tail = [Head|Rest]
        }
    ->  [','],
        term(Head, 999, Style),
        list_tail(Rest, Style)
    ;   ['|'],
        term(Tail, 999, Style)
    ).

join(Pieces, Text) :-
    spaced(Pieces, '', Atoms),
    atomic_list_concat(Atoms, Text).

% A symbolic operator is kept apart from any symbol beside it.
spaced([], _, []).
spaced([Piece|Pieces], Previous, Atoms) :-
    (   Piece = gap(Name)
    ->  space_if_symbol(Previous, _, 0, Before),
        (   Pieces = [Next|_]
        ->  space_if_symbol(Next, 0, _, After)
        ;   After = ''
        ),
        Atoms = [Before, Name, After|Rest],
        spaced(Pieces, '', Rest)
    ;   Atoms = [Piece|Rest],
        spaced(Pieces, Piece, Rest)
    ).

space_if_symbol(Piece, Before, After, Space) :-
    (   (   Piece = gap(_)
        ;   atomic_list_concat([Piece], Text),
            sub_atom(Text, Before, 1, After, Char),
            char_code(Char, Code),
            is_symbol(Code)
        )
    ->  Space = ' '
    ;   Space = ''
    ).


% Clauses

%!  clause_text(+Head, +Neck, +Body, +Constraint, -Text) is det.
%   Text shows a clause so that it reads back. Neck is `:-` or ` <=> `. A PST that occurs twice is
%   written once, in an equation, because two pairs of braces would be two PSTs.

clause_text(Head, Neck, Body, Constraint, Text) :-
    findall(Found, lay_out_clause(Head, Neck, Body, Constraint, Found), [Text]).

lay_out_clause(Head0, Neck, Body0, Constraint0, Text) :-
    cut_cycles(Head0-Body0-Constraint0, Head-Body-Constraint1),
    deep_variables(Head-Body-Constraint1, Variables),
    pst_nodes(Variables, Nodes),
    pairs_values(Nodes, Maps),
    cut_cycles(Maps, FiniteMaps),
    single_occurrences(Head-Body-Constraint1-FiniteMaps, Singles),
    maplist(name_single, Singles),
    convlist(given_name, Variables, Given),
    as_keys(Given, Taken),
    foldl(number_variable(Taken), Variables, 0, _),
    as_keys(Singles, Unshared),
    foldl(equation_if_shared(Unshared), Nodes, Constraint, Constraint1),
    goals_text([Head], HeadText),
    part_text(Neck, Body, BodyText),
    part_text(' ; ', Constraint, ConstraintText),
    atomic_list_concat([HeadText, BodyText, ConstraintText, '.'], Text).

name_single(Variable) :-
    name_variables(['_'=Variable]).

given_name(Variable, Name) :-
    get_attr(Variable, cup_writer, Name).

as_keys(List, Assoc) :-
    sort(List, Keys),
    pairs_keys(Pairs, Keys),
    list_to_assoc(Pairs, Assoc).

number_variable(Taken, Variable, Number0, Number) :-
    (   given_name(Variable, _)
    ->  Number = Number0
    ;   atomic_list_concat(['V', Number0], Name),
        Next is Number0 + 1,
        (   get_assoc(Name, Taken, _)
        ->  number_variable(Taken, Variable, Next, Number)
        ;   put_attr(Variable, cup_writer, Name),
            Number = Next
        )
    ).

equation_if_shared(Unshared, Pst-Map, Equations, Tail) :-
    (   get_assoc(Pst, Unshared, _)
    ->  Equations = Tail
    ;   del_attr(Pst, pst),
        put_attr(Braces, pst, Map),
        Equations = [Pst=Braces|Tail]
    ).

part_text(Separator, Goals, Text) :-
    (   Goals == []
    ->  Text = ''
    ;   goals_text(Goals, GoalsText),
        (   Separator == (:-),
            space_if_symbol(GoalsText, 0, _, ' ')
        ->  atomic_list_concat([Separator, ' ', GoalsText], Text)
        ;   atom_concat(Separator, GoalsText, Text)
        )
    ).
