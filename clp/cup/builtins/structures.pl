/*  Comparing cu-Prolog's terms and taking them apart. Strings and file pointers have no parts. */

:- module(cup_structures,
          [same/2, univ/2, name_and_arity/3, argument/3, size/2, clause_list/2, feature/3]).

:- use_module('../../domains').
:- use_module('../../pst').
:- use_module('../../pst/feature_map').
:- use_module('../../pst/graph').
:- use_module('../terms').

%!  same(@X, @Y) is semidet.
%   X and Y are identical, except that two PSTs need only have the same features and values.

same(X, Y) :-
    (   X == Y
    ->  true
    ;   term_attvars(X, [_|_]),
        \+ \+ ( deep_variables(X-Y, Variables),
                include(is_free, Variables, Free),
                isolate(Free),
                foldl(stand_for_constant, Free, 0, _),
                subsume(X, Y),
                subsume(Y, X)
              )
    ).

stand_for_constant('a variable'(Number), Number, Next) :-
    Next is Number + 1.

%!  univ(?Term, ?List) is semidet.
%   List is the name of Term followed by its arguments.

univ(Term, List) :-
    (   is_free(Term)
    ->  proper_list(List, (=..)/2),
        (   List = [Constant],
            is_constant(Constant)
        ->  Term = Constant
        ;   Built =.. List,
            Term = Built
        )
    ;   is_constant(Term)
    ->  List = [Term]
    ;   expect(callable, Term, (=..)/2),
        Term =.. Parts,
        List = Parts
    ).

is_constant(Term) :-
    nonvar(Term),
    \+ ( compound(Term),
         is_goal(Term)
       ).

%!  name_and_arity(?Term, ?Name, ?Arity) is semidet.
%   Term has this Name and Arity.

name_and_arity(Term, Name, Arity) :-
    (   is_constant(Term)
    ->  Name = Term,
        Arity = 0
    ;   Arity == 0,
        is_constant(Name)
    ->  Term = Name
    ;   is_free(Term)
    ->  functor(Built, Name, Arity),
        Term = Built
    ;   expect(callable, Term, functor/3),
        functor(Term, Name, Arity)
    ).

%!  argument(+Position, +Term, ?Argument) is semidet.
%   Argument is at Position in Term. A list has two arguments, its head and its tail.

argument(Position, Term, Argument) :-
    expect(integer, Position, arg/3),
    (   compound(Term),
        is_goal(Term)
    ->  Position > 0,
        arg(Position, Term, Argument)
    ;   expect(functor, Term, arg/3)
    ).

%!  size(+Term, ?Size) is semidet.
%   Size is the number of elements of a list, goals of a clause, characters of a string or features
%   of a PST. An unbound tail counts for nothing.

size(Term, Size) :-
    term_type(Term, Type),
    (   type_size(Type, Term, Found)
    ->  Size = Found
    ;   expect(list, Term, length/2)
    ).

type_size(list, List, Size) :-
    elements(List, Elements, _),
    length(Elements, Size).
type_size(clause, Clause, Size) :-
    goal_list([Clause], Goals),
    length(Goals, Size).
type_size(string, '"'(Text), Size) :-
    atom_length(Text, Size).
type_size(pst, Pst, Size) :-
    pnames(Pst, Names),
    length(Names, Size).

elements(List, Elements, Tail) :-
    (   nonvar(List),
        List = [Element|Rest]
    ->  Elements = [Element|More],
        elements(Rest, More, Tail)
    ;   Elements = [],
        Tail = List
    ).

%!  clause_list(?Clause, ?List) is semidet.
%   List has the goals of Clause. A tail of List other than [] counts as its last element.

clause_list(Clause, List) :-
    (   nonvar(Clause)
    ->  (   Clause == []
        ->  List = []
        ;   goal_list([Clause], Goals),
            List = Goals
        )
    ;   expect(list, List, clause_list/2),
        elements(List, Elements, Tail),
        (   List == []
        ->  Clause = []
        ;   Tail == []
        ->  list_conjunction(Elements, Clause)
        ;   append(Elements, [Tail], Goals),
            list_conjunction(Goals, Clause)
        )
    ).

%!  feature(+Pst, +Name, ?Value) is semidet.
%   As pvalue/3, but any constant may be a name, and a free variable has no features.

feature(Pst, Name, Value) :-
    (   is_constant(Name)
    ->  true
    ;   expect(atom, Name, pvalue/3)
    ),
    (   get_attr(Pst, pst, Map)
    ->  map_value(Map, Name, Value)
    ;   nonvar(Pst),
        expect(pst, Pst, pvalue/3)
    ).
