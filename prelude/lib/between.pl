/*  Enumerating integers. between/3 itself is built in. */

:- module(lib_between,
          [ gen_nat/1,
            gen_int/1,
            numlist/2,
            repeat/1
          ]).

:- reexport(lists, [numlist/3]).

%!  gen_nat(?Natural) is nondet.
%   Natural is 0, 1, 2 and so on.

gen_nat(Natural) :-
    between(0, inf, Natural).

%!  gen_int(?Integer) is nondet.
%   Integer is 0, 1, -1, 2, -2 and so on.

gen_int(Integer) :-
    (   var(Integer)
    ->  gen_nat(Natural),
        (   Integer = Natural
        ;   Natural > 0,
            Integer is -Natural
        )
    ;   must_be(integer, Integer)
    ).

%!  numlist(+High, -List) is semidet.
%   List is the integers from 1 to High.

numlist(High, List) :-
    numlist(1, High, List).

%!  repeat(+Count) is nondet.
%   Succeeds Count times.

repeat(Count) :-
    between(1, Count, _).
