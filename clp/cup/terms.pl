/*  cu-Prolog's kinds of term, and how they are held.

        "text"          '"'(text)
        #3              '#file'(3)
        {a/1}           a PST of library(pst)
        (a, b)          ','(a, b), which the manuals call a clause

    Everything else is the Prolog term that it looks like.
*/

:- module(cup_terms,
          [ term_type/2,
            is_free/1,
            is_goal/1,
            goal_list/2,
            list_conjunction/2,
            expect/3,
            proper_list/2,
            text_of/3,
            count_subterms/3
          ]).

:- use_module('../domains').
:- autoload(writer, [term_text/3]).

%!  term_type(@Term, -Type) is det.
%   Type is the answer of cu-Prolog's type/2.

term_type(Term, Type) :-
    (   get_attr(Term, pst, _)
    ->  Type = pst
    ;   var(Term)
    ->  Type = var
    ;   integer(Term)
    ->  Type = integer
    ;   number(Term)
    ->  Type = float
    ;   special_type(Term, Special)
    ->  Type = Special
    ;   atom(Term)
    ->  Type = atom
    ;   Type = functor
    ).

special_type([], list).
special_type([_|_], list).
special_type((_, _), clause).
special_type('"'(_), string).
special_type('#file'(_), file_pointer).

%!  is_free(@Term) is semidet.
%   Term is a variable in cu-Prolog's sense, which a PST is not.

is_free(Term) :-
    var(Term),
    (   attvar(Term)
    ->  \+ get_attr(Term, pst, _)
    ;   true
    ).

%!  is_goal(@Term) is semidet.
%   Term names a predicate.

is_goal(Term) :-
    callable(Term),
    Term \= '"'(_),
    Term \= '#file'(_).

%!  goal_list(?Goals, -List) is det.
%   List has the goals of Goals, which is a list, a clause or one goal. An unbound list, or rest of
%   a list, becomes a call of execute/1.

goal_list(Goals, List) :-
    (   var(Goals)
    ->  List = [execute(Goals)]
    ;   Goals == []
    ->  List = []
    ;   Goals = [Goal|Rest]
    ->  conjuncts(Goal, List, Tail),
        goal_list(Rest, Tail)
    ;   conjuncts(Goals, List, [])
    ).

conjuncts(Goal, List, Tail) :-
    (   nonvar(Goal),
        Goal = (First, Second)
    ->  conjuncts(First, List, Middle),
        conjuncts(Second, Middle, Tail)
    ;   List = [Goal|Tail]
    ).

%!  list_conjunction(+Goals, -Conjunction) is det.
%   Conjunction joins Goals with commas. It is `true` if there are none.

list_conjunction([], true).
list_conjunction([Goal|Goals], Conjunction) :-
    (   Goals == []
    ->  Conjunction = Goal
    ;   Conjunction = (Goal, Rest),
        list_conjunction(Goals, Rest)
    ).

%!  expect(+Type, @Term, +Culprit) is det.
%   Throws an error that blames the built-in Culprit unless Term is of Type: one of those of
%   type/2, or `number`, `callable` or `text` (an atom or a string).

expect(Type, Term, Culprit) :-
    term_type(Term, Actual),
    (   accepts(Type, Actual, Term)
    ->  true
    ;   Actual == var
    ->  throw(error(instantiation_error, context(Culprit, _)))
    ;   (   atomic(Term)
        ->  Shown = Term
        ;   term_text(Term, quoted, Shown)
        ),
        throw(error(type_error(Type, Shown), context(Culprit, _)))
    ).

accepts(Type, Type, _).
accepts(number, integer, _).
accepts(number, float, _).
accepts(text, atom, _).
accepts(text, string, _).
accepts(callable, _, Term) :-
    is_goal(Term).

%!  proper_list(@Term, +Culprit) is det.
%   Throws an error that blames Culprit unless Term is a list that ends in [].

proper_list(Term, Culprit) :-
    expect(list, Term, Culprit),
    (   Term = [_|Rest]
    ->  proper_list(Rest, Culprit)
    ;   true
    ).

%!  text_of(+Term, +Culprit, -Text) is det.
%   Text is the atom that spells the atom or string Term.

text_of(Term, Culprit, Text) :-
    expect(text, Term, Culprit),
    (   Term = '"'(Inside)
    ->  Text = Inside
    ;   Text = Term
    ).

%!  count_subterms(+Limit, @Term, -Count) is det.
%   Term has Count subterms. Counting stops near Limit, because a term that shares its parts can
%   have exponentially many.

count_subterms(Limit, Term, Count) :-
    count_subterms(Term, Limit, 0, Count).

count_subterms(Term, Limit, Count0, Count) :-
    Count1 is Count0 + 1,
    (   compound(Term),
        Count1 < Limit
    ->  functor(Term, _, Arity),
        count_in_arguments(1, Arity, Term, Limit, Count1, Count)
    ;   Count = Count1
    ).

count_in_arguments(N, Arity, Term, Limit, Count0, Count) :-
    arg(N, Term, Argument),
    (   N =:= Arity
    ->  count_subterms(Argument, Limit, Count0, Count)
    ;   count_subterms(Argument, Limit, Count0, Count1),
        Next is N + 1,
        count_in_arguments(Next, Arity, Term, Limit, Count1, Count)
    ).
