/*  C-Prolog's standard order: variables, database references, numbers by value, atoms, and compound
    terms.

    In ISO's order every float precedes every integer, and a reference is a compound term. So a term
    is compared by its key, in which each float has become the equal rational and each reference a
    float.
*/

:- module(cprolog_order,
          [ compare/3, (@<)/2, (@>)/2, (@=<)/2, (@>=)/2,
            sort/2, msort/2, keysort/2
          ]).

:- use_module(session, [complain/2]).

:- inline([is_structure/1, top_key/2]).

%!  compare(?Order, @Left, @Right) is semidet.
%!  @<(@Left, @Right) is semidet.
%!  @>(@Left, @Right) is semidet.
%!  @=<(@Left, @Right) is semidet.
%!  @>=(@Left, @Right) is semidet.
%   As in ISO Prolog, in C-Prolog's order.

compare(Order, Left, Right) :-
    order(Left, Right, Found),
    Order = Found.

Left @< Right  :- order(Left, Right, Order), Order == (<).
Left @> Right  :- order(Left, Right, Order), Order == (>).
Left @=< Right :- order(Left, Right, Order), Order \== (>).
Left @>= Right :- order(Left, Right, Order), Order \== (<).

% Looks no further than the first difference.
order(Left, Right, Order) :-
    (   is_structure(Left),
        is_structure(Right)
    ->  functor(Left, Name, Arity),
        (   functor(Right, Name, Arity)
        ->  order_from(1, Left, Right, Order)
        ;   system:compare(Order, Left, Right)
        )
    ;   top_key(Left, X),
        top_key(Right, Y),
        system:compare(Order, X, Y)
    ).

order_from(Index, Left, Right, Order) :-
    (   arg(Index, Left, X)
    ->  arg(Index, Right, Y),
        order(X, Y, Found),
        (   Found == (=)
        ->  Next is Index + 1,
            order_from(Next, Left, Right, Order)
        ;   Order = Found
        )
    ;   Order = (=)
    ).

is_structure(Term) :-
    compound(Term),
    \+ functor(Term, '$clause', 1).

top_key(Term, Key) :-
    (   float(Term)
    ->  Key is rational(Term)
    ;   compound(Term),
        Term = '$clause'(_)
    ->  '$clause_origin'(Term, _, Born),
        Key is float(Born)
    ;   Key = Term
    ).

key(Term, Key) :-
    (   is_structure(Term)
    ->  Term =.. [Name|Arguments],
        keys(Arguments, Keys),
        Key =.. [Name|Keys]
    ;   top_key(Term, Key)
    ).

keys([], []).
keys([Term|Terms], [Key|Keys]) :-
    key(Term, Key),
    keys(Terms, Keys).

%!  sort(+List, ?Sorted) is semidet.
%!  msort(+List, ?Sorted) is semidet.
%!  keysort(+Pairs, ?Sorted) is semidet.
%   As in ISO Prolog, in C-Prolog's order.

sort(List, Sorted) :-
    sort_by(whole, @<, List, sort/2, Sorted).

msort(List, Sorted) :-
    sort_by(whole, @=<, List, msort/2, Sorted).

keysort(Pairs, Sorted) :-
    sort_by(key, @=<, Pairs, keysort/2, Sorted).

sort_by(Part, Order, List, Caller, Sorted) :-
    (   is_list(List)
    ->  keyed(List, Part, Keyed),
        sort(1, Order, Keyed, Ordered),
        pairs_values(Ordered, Sorted)
    ;   complain(type_error(list, List), Caller)
    ).

keyed([], _, []).
keyed([Item|Items], Part, [Key-Item|Keyed]) :-
    (   Part == whole
    ->  key(Item, Key)
    ;   nonvar(Item),
        Item = Term-_
    ->  key(Term, Key)
    ;   complain(type_error(pair, Item), keysort/2)
    ),
    keyed(Items, Part, Keyed).
