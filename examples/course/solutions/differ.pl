/*  Solutions for chapter 3: constraints made of differ/2. */

:- module(differ_solutions, [all_differ/1, without/3]).

:- use_module('../differ').

%!  all_differ(+Terms) is semidet.
%   No two of Terms ever become identical.

all_differ([]).
all_differ([Term|Terms]) :-
    maplist(differ(Term), Terms),
    all_differ(Terms).

%!  without(+List, ?Term, ?Rest) is nondet.
%   Rest is List less every occurrence of Term, whatever the variables in them become.

without([], _, []).
without([Term|Terms], Term, Rest) :-
    without(Terms, Term, Rest).
without([Other|Terms], Term, [Other|Rest]) :-
    differ(Other, Term),
    without(Terms, Term, Rest).
