/*  The numeric directives of format/2. */

:- module(format_numbers, [number_text/4]).

%!  number_text(+Style, +Count, +Number, -Codes) is det.
%   Codes spells Number in Style. Count is the directive's numeric argument, or `none`.

number_text(decimal, Count, Integer, Codes) :-
    integer_argument(Integer),
    given(Count, 0, Places),
    fixed_point(Integer, Places, ungrouped, Codes).
number_text(commas, Count, Integer, Codes) :-
    integer_argument(Integer),
    given(Count, 0, Places),
    fixed_point(Integer, Places, groups(3, 0',), Codes).
number_text(underscores, Count, Integer, Codes) :-
    integer_argument(Integer),
    given(Count, 3, Size),
    must_be(positive_integer, Size),
    fixed_point(Integer, 0, groups(Size, 0'_), Codes).
number_text(float(Style), Count, Expression, Codes) :-
    Number is Expression,
    given(Count, 6, Places),
    format_float(Number, Style, Places, Codes).
number_text(radix(Ten), Radix, Integer, Codes) :-
    integer_argument(Integer),
    (   is_of_type(between(2, 36), Radix)
    ->  sign(Integer, Magnitude, Codes, Digits),
        radix_digits(Magnitude, Radix, Ten, [], Digits)
    ;   throw(error(domain_error(radix, Radix), context(format/2, _)))
    ).

integer_argument(Term) :-
    (   integer(Term)
    ->  true
    ;   var(Term)
    ->  throw(error(instantiation_error, context(format/2, _)))
    ;   throw(error(type_error(integer, Term), context(format/2, _)))
    ).

given(none, Default, Default) :-
    !.
given(Count, _, Count).

sign(Integer, Magnitude, Codes, Digits) :-
    Magnitude is abs(Integer),
    (   Integer < 0
    ->  Codes = [0'-|Digits]
    ;   Codes = Digits
    ).

% fixed_point(+Integer, +Places, +Grouping, -Codes): the last Places digits follow a point.
fixed_point(Integer, Places, Grouping, Codes) :-
    sign(Integer, Magnitude, Codes, Unsigned),
    Unit is 10 ^ Places,
    Whole is Magnitude // Unit,
    number_codes(Whole, Digits),
    length(Digits, Length),
    grouped(Digits, Length, Grouping, Unsigned, Fraction),
    (   Places =:= 0
    ->  Fraction = []
    ;   Padded is Unit + Magnitude mod Unit,        % the leading 1 keeps the zeros after it
        number_codes(Padded, [_|Decimals]),
        Fraction = [0'.|Decimals]
    ).

grouped([], _, _, Tail, Tail).
grouped([Digit|Digits], Length, Grouping, [Digit|Codes], Tail) :-
    Left is Length - 1,
    (   Grouping = groups(Size, Separator),
        Left > 0,
        Left mod Size =:= 0
    ->  Codes = [Separator|Codes1]
    ;   Codes = Codes1
    ),
    grouped(Digits, Left, Grouping, Codes1, Tail).

% Ten is the code of the digit after 9.
radix_digits(Magnitude, Radix, Ten, Digits0, Digits) :-
    Value is Magnitude mod Radix,
    (   Value < 10
    ->  Digit is 0'0 + Value
    ;   Digit is Ten + Value - 10
    ),
    (   Magnitude < Radix
    ->  Digits = [Digit|Digits0]
    ;   Rest is Magnitude // Radix,
        radix_digits(Rest, Radix, Ten, [Digit|Digits0], Digits)
    ).
