/*  tree/1, which draws the history of a parse.

        v[fin]:[walk,ken]---[subject]
        |
        |--n[nom]:ken---[ken]
        |
        |__v[fin, SC:{n[nom]}]:[walk,ken]---[walks]

    A history is a category, t(Category, Word, []), or t(Mother, Left, Right). A category is any
    term. Those whose name is `cat`, with as many arguments as %C has features, are abbreviated.
*/

:- module(cup_tree, [draw_tree/1]).

:- use_module('../generated').
:- use_module('../settings').
:- use_module('../writer').
:- use_module(files).

%!  draw_tree(@History) is det.
%   Draws History on the current output.

draw_tree(History) :-
    keep_mentioned(History),
    cut_cycles(History, Finite),
    phrase(history(Finite, ''), Pieces),
    atomic_list_concat(Pieces, Text),
    write_text(current, Text).

history(History, Margin) -->
    (   { nonvar(History),
          History = t(Mother, Left, Right),
          Right \== []
        }
    ->  node(Mother),
        ['\n'],
        daughter(Left, Margin, '|--', '|  '),
        daughter(Right, Margin, '|__', '   ')
    ;   node(History),
        ['\n']
    ).

daughter(History, Margin, Branch, Indent) -->
    [Margin, '|\n', Margin, Branch],
    { atom_concat(Margin, Indent, Wider) },
    history(History, Wider).

node(Node) -->
    (   { nonvar(Node),
          Node = t(Category, Label, End),
          End == []
        }
    ->  node(Category),
        [---],
        plain(Label)
    ;   category(full, Node)
    ).

% In full: First[Second, NAME:Value, ...]:Last. Inside another category: First[Second].
category(Detail, Category) -->
    (   { nonvar(Category),
          Category =.. [cat, First, Second|Values],
          once(setting(category, [_, _|Features])),
          pairs_keys_values(Others, Features, Values)
        }
    ->  plain(First),
        ['['],
        plain(Second),
        (   { Detail == full,
              append(Middle, [_-Last], Others)
            }
        ->  features(Middle),
            [']:'],
            plain(Last)
        ;   [']']
        )
    ;   plain(Category)
    ).

features([]) -->
    [].
features([(Name-Type)-Value|Features]) -->
    (   { Value == [] }
    ->  []
    ;   [', ', Name, :],
        value(Type, Value)
    ),
    features(Features).

% The types are those of %C: 1 for any term, 2 for one category, 3 for a set of them.
value(1, Value) -->
    plain(Value).
value(2, Value) -->
    categories(Value).
value(3, Value) -->
    ['{'],
    categories(Value),
    ['}'].

categories(List) -->
    (   { nonvar(List),
          List = [Category|Rest]
        }
    ->  category(short, Category),
        (   { Rest == [] }
        ->  []
        ;   { var(Rest) }
        ->  ['|'],
            plain(Rest)
        ;   [', '],
            categories(Rest)
        )
    ;   category(short, List)
    ).

plain(Term) -->
    { term_text(Term, plain, Text) },
    [Text].
