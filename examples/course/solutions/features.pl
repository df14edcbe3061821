/*  Solutions for chapter 7: constraints made of feature/3. */

:- module(features_solutions, [path/3, agree/3]).

:- use_module('../features').

%!  path(?Structure, +Names, ?Value) is semidet.
%   Following the features Names from Structure leads to Value.

path(Structure, Names, Value) :-
    foldl(follow, Names, Structure, Value).

follow(Name, Structure, Value) :-
    feature(Structure, Name, Value).

%!  agree(+Names, ?Left, ?Right) is semidet.
%   Left and Right share their value for each of the features Names.

agree(Names, Left, Right) :-
    maplist(share(Left, Right), Names).

share(Left, Right, Name) :-
    feature(Left, Name, Value),
    feature(Right, Name, Value).
