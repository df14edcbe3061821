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

%!  compare(?Order, @Left, @Right) is semidet.
%!  @<(@Left, @Right) is semidet.
%!  @>(@Left, @Right) is semidet.
%!  @=<(@Left, @Right) is semidet.
%!  @>=(@Left, @Right) is semidet.
%   As in ISO Prolog, in C-Prolog's order.

compare(Order, Left, Right) :-
    keys(Left, Right, X, Y),
    system:compare(Found, X, Y),
    Order = Found.

Left @< Right  :- keys(Left, Right, X, Y), system:(X @< Y).
Left @> Right  :- keys(Left, Right, X, Y), system:(X @> Y).
Left @=< Right :- keys(Left, Right, X, Y), system:(X @=< Y).
Left @>= Right :- keys(Left, Right, X, Y), system:(X @>= Y).

keys(Left, Right, X, Y) :-
    key(Left, X),
    key(Right, Y).

key(Term, Key) :-
    (   compound(Term)
    ->  compound_key(Term, Key)
    ;   float(Term)
    ->  Key is rational(Term)
    ;   Key = Term
    ).

compound_key([Head|Tail], [HeadKey|TailKey]) :-
    !,
    keys(Head, Tail, HeadKey, TailKey).
compound_key('$clause'(Name), Key) :-
    !,
    '$clause_origin'('$clause'(Name), _, Born),
    Key is float(Born).
compound_key(Term, Key) :-
    Term =.. [Name|Arguments],
    key(Arguments, Keys),
    Key =.. [Name|Keys].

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
