/*  Nonterminals that repeat or choose among others.

        ?- phrase(sequence(integer, ",", Ns), "1,2,3").
        Ns = [1, 2, 3] .
*/

:- module(dcg_high_order,
          [ sequence//2,
            sequence//3,
            sequence//5,
            optional//2
          ]).

:- meta_predicate
    sequence(3, ?, ?, ?),
    sequence(3, //, ?, ?, ?),
    sequence(//, 3, //, //, ?, ?, ?),
    optional(//, //, ?, ?).

%!  sequence(:Element, ?List)// is nondet.
%!  sequence(:Element, :Separator, ?List)// is nondet.
%!  sequence(:Start, :Element, :Separator, :End, ?List)// is semidet.
%   call(Element, X) for each X in List, with Separator between them. The longest comes first.

sequence(Element, List) -->
    sequence(Element, [], List).

sequence(Element, Separator, [X|Xs]) -->
    call(Element, X),
    more(Xs, Element, Separator).
sequence(_, _, []) -->
    [].

sequence(Start, Element, Separator, End, List) -->
    Start,
    sequence(Element, Separator, List),
    End,
    !.

more([X|Xs], Element, Separator) -->
    Separator,
    call(Element, X),
    more(Xs, Element, Separator).
more([], _, _) -->
    [].

%!  optional(:Match, :Default)// is semidet.
%   Match if it is there, and otherwise Default.

optional(Match, Default) -->
    (   Match
    ->  []
    ;   Default
    ).
