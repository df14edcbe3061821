/*  printf/2: C's conversions, and a bare % that writes any term in the usual way.
*/

:- module(clpr_printf, [printf/2, printf_to_atom/3]).

:- use_module(writer).

%!  printf(+Format, +Terms) is det.
%   Writes the constant Format, with one of Terms in place of each conversion.

printf(Format, Terms) :-
    must_be(atom, Format),
    must_be(list, Terms),
    atom_codes(Format, Codes),
    print_codes(Codes, Terms).

%!  printf_to_atom(?Atom, +Format, +Terms) is semidet.
%   Atom is the constant that spells what printf/2 would write.

printf_to_atom(Atom, Format, Terms) :-
    with_output_to(atom(Text), printf(Format, Terms)),
    Atom = Text.

print_codes([], _).
print_codes([Code|Codes], Terms) :-
    (   Code \== 0'%
    ->  put_code(Code),
        print_codes(Codes, Terms)
    ;   Codes = [0'%|Rest]
    ->  put_code(Code),
        print_codes(Rest, Terms)
    ;   conversion(Conversion, Codes, Rest)
    ->  (   Terms = [Term|Others]
        ->  print_converted(Conversion, Term),
            print_codes(Rest, Others)
        ;   throw(error(domain_error(non_empty_list, Terms),
                        context(printf/2, 'the format has more conversions than there are terms')))
        )
    ;   Terms = [Term|Others]
    ->  write_styled(data, Term),
        print_codes(Codes, Others)
    ;   put_code(Code),
        print_codes(Codes, Terms)
    ).

% A space is not a flag, as it is in C: "% and %" has two bare conversions.
conversion(conversion(Flags, Width, Precision, Letter)) -->
    flags(Flags),
    count(0, Width),
    (   "."
    ->  count(0, Precision)
    ;   { Precision = none }
    ),
    (   "l"
    ->  []
    ;   []
    ),
    [Code],
    { memberchk(Code, "cdeEfgGosuxX"),
      char_code(Letter, Code)
    }.

flags([Flag|Flags]) -->
    [Code],
    { memberchk(Code, "-+0") },
    !,
    { char_code(Flag, Code) },
    flags(Flags).
flags([]) -->
    [].

count(Count0, Count) -->
    (   [Code],
        { between(0'0, 0'9, Code) }
    ->  { Count1 is Count0 * 10 + Code - 0'0 },
        count(Count1, Count)
    ;   { Count = Count0 }
    ).

print_converted(conversion(Flags, Width, Precision, Letter), Term) :-
    (   number(Term),
        digits(Letter, Precision, Term, Negative, Digits)
    ->  sign(Negative, Flags, Sign),
        pad(Flags, Width, Sign, Digits)
    ;   text(Letter, Precision, Term, Codes),
        exclude(==('0'), Flags, TextFlags),
        pad(TextFlags, Width, [], Codes)
    ).

digits(Letter, Precision, Number, Negative, Digits) :-
    (   radix(Letter, Radix)
    ->  nearest_even(Number, Shown),
        Size is abs(Shown),
        with_output_to(codes(Plain), format("~*r", [Radix, Size])),
        length(Plain, Length),
        default(Precision, 0, Least),
        repeated(0'0, Least - Length, Codes, Plain)
    ;   downcase_atom(Letter, Style),
        memberchk(Style, [e, f, g]),
        default(Precision, 6, Places),
        Shown = Number,
        Size is abs(Number),
        format_float(Size, Style, Places, Codes)
    ),
    (   Shown < 0
    ->  Negative = true
    ;   Negative = false
    ),
    (   downcase_atom(Letter, Letter)
    ->  Digits = Codes
    ;   atom_codes(Lower, Codes),
        upcase_atom(Lower, Upper),
        atom_codes(Upper, Digits)
    ).

radix(d, 10).
radix(u, 10).
radix(o, 8).
radix(x, 16).
radix('X', 16).

nearest_even(Number, Whole) :-
    Away is round(Number),
    (   abs(Number - Away) =:= 0.5
    ->  Whole is Away // 2 * 2
    ;   Whole = Away
    ).

default(Precision, Default, Value) :-
    (   Precision == none
    ->  Value = Default
    ;   Value = Precision
    ).

sign(true, _, "-").
sign(false, Flags, Sign) :-
    (   memberchk(+, Flags)
    ->  Sign = "+"
    ;   Sign = []
    ).

text(Letter, Precision, Term, Codes) :-
    (   Letter == c,
        number(Term)
    ->  nearest_even(Term, Code),
        Codes = [Code]
    ;   with_output_to(codes(All), write_styled(data, Term)),
        (   Letter == s,
            integer(Precision),
            length(Codes, Precision),
            append(Codes, _, All)
        ->  true
        ;   Codes = All
        )
    ).

pad(Flags, Width, Sign, Codes) :-
    append(Sign, Codes, Text),
    length(Text, Length),
    (   memberchk(-, Flags)
    ->  repeated(32, Width - Length, Spaces, []),
        append(Text, Spaces, Padded)
    ;   memberchk('0', Flags)
    ->  repeated(0'0, Width - Length, Zeros, Codes),
        append(Sign, Zeros, Padded)
    ;   repeated(32, Width - Length, Padded, Text)
    ),
    maplist(put_code, Padded).

repeated(Code, Count, Codes, Tail) :-
    (   Count > 0
    ->  Codes = [Code|Rest],
        Fewer is Count - 1,
        repeated(Code, Fewer, Rest, Tail)
    ;   Codes = Tail
    ).
