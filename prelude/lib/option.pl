/*  Lists of options, each written Name(Value) or Name = Value. The first of a name counts. */

:- module(lib_option,
          [ option/2,
            option/3,
            select_option/3,
            select_option/4
          ]).

%!  option(?Option, +Options) is semidet.
%!  option(?Option, +Options, +Default) is semidet.
%   Option, a term Name(Value), is in Options. If its name is not, Value is Default.

option(Option, Options) :-
    select_option(Option, Options, _).

option(Option, Options, Default) :-
    select_option(Option, Options, _, Default).

%!  select_option(?Option, +Options, -Rest) is semidet.
%!  select_option(?Option, +Options, -Rest, +Default) is semidet.
%   As option/2 and option/3, and Rest is the other options.

select_option(Option, Options, Rest) :-
    first_named(Option, Options, Found, Others),
    Option-Rest = Found-Others.

select_option(Option, Options, Rest, Default) :-
    (   first_named(Option, Options, Found, Others)
    ->  Option-Rest = Found-Others
    ;   arg(1, Option, Default),
        Rest = Options
    ).

first_named(Option, Options, Found, Others) :-
    must_be(callable, Option),
    must_be(list(nonvar), Options),
    same_functor(Option, Found),
    select(Written, Options, Others),
    (   Written = (Name = Value)
    ->  Found =.. [Name, Value]
    ;   Found = Written
    ),
    !.
