/*  cu-Prolog's strings. They are atomic. Wherever one is read, an atom will do as well. */

:- module(cup_strings,
          [ concat/3,
            string_parts/2,
            divide_string/4,
            substring/3,
            substring/4,
            string_size/2,
            compare_strings/3,
            atom_name/2,
            spelling/2
          ]).

:- use_module('../terms').
:- use_module(numbers).

%!  concat(?Front, ?Back, ?Whole) is nondet.
%   Whole is Front followed by Back. If only Whole is known, the longest Front comes first.

concat(Front, Back, Whole) :-
    (   is_free(Whole)
    ->  text_of(Front, concat/3, FrontText),
        text_of(Back, concat/3, BackText),
        atom_concat(FrontText, BackText, Text),
        Whole = '"'(Text)
    ;   text_of(Whole, concat/3, Text),
        divide(Text, _, Front, Back, concat/3)
    ).

%!  divide_string(+Whole, ?Position, ?Front, ?Back) is nondet.
%   Front is the first Position characters of Whole. A negative Position counts from the end.

divide_string(Whole, Position, Front, Back) :-
    text_of(Whole, divstr/4, Text),
    (   is_free(Position)
    ->  divide(Text, Length, Front, Back, divstr/4),
        Position = Length
    ;   offset(Text, Position, divstr/4, Length),
        divide(Text, Length, Front, Back, divstr/4)
    ).

divide(Text, Length, Front, Back, Culprit) :-
    text_if_known(Front, Culprit, FrontText),
    text_if_known(Back, Culprit, BackText),
    (   var(FrontText),
        var(BackText),
        var(Length)
    ->  atom_length(Text, Size),
        between(0, Size, BackLength),
        Length is Size - BackLength
    ;   true
    ),
    (   integer(Length)
    ->  sub_atom(Text, 0, Length, _, FrontText)
    ;   true
    ),
    atom_concat(FrontText, BackText, Text),
    atom_length(FrontText, Length),
    string_if_unknown(Front, FrontText),
    string_if_unknown(Back, BackText).

text_if_known(Term, Culprit, Text) :-
    (   is_free(Term)
    ->  true
    ;   text_of(Term, Culprit, Text)
    ).

string_if_unknown(Term, Text) :-
    (   atom(Term)
    ->  true
    ;   Term = '"'(Text)
    ).

offset(Text, Position, Culprit, Offset) :-
    expect(integer, Position, Culprit),
    atom_length(Text, Size),
    (   Position < 0
    ->  Offset is Size + Position
    ;   Offset = Position
    ),
    between(0, Size, Offset).

%!  substring(+Whole, +Position, ?Part) is semidet.
%   Part is Whole from Position on. The first character is at 0.

substring(Whole, Position, Part) :-
    text_of(Whole, substring/3, Text),
    offset(Text, Position, substring/3, Offset),
    sub_atom(Text, Offset, _, 0, PartText),
    Part = '"'(PartText).

%!  substring(+Whole, +Position, +Length, ?Part) is semidet.
%   Part is the Length characters of Whole from Position on.

substring(Whole, Position, Length, Part) :-
    text_of(Whole, substring/4, Text),
    offset(Text, Position, substring/4, Offset),
    expect(integer, Length, substring/4),
    Length >= 0,
    sub_atom(Text, Offset, Length, _, PartText),
    Part = '"'(PartText).

%!  string_parts(?String, ?Parts) is semidet.
%   Parts are the characters of String, as strings. If String is unknown, it joins any Parts.

string_parts(String, Parts) :-
    (   is_free(String)
    ->  proper_list(Parts, concat2/2),
        maplist(constant_text(concat2/2), Parts, Texts),
        atomic_list_concat(Texts, Text),
        String = '"'(Text)
    ;   text_of(String, concat2/2, Text),
        atom_chars(Text, Chars),
        maplist(as_string, Chars, Strings),
        Parts = Strings
    ).

as_string(Text, '"'(Text)).

constant_text(Culprit, Constant, Text) :-
    (   number(Constant)
    ->  atomic_list_concat([Constant], Text)
    ;   Constant == []
    ->  Text = '[]'
    ;   text_of(Constant, Culprit, Text)
    ).

%!  string_size(+String, ?Size) is semidet.
%   String has Size characters.

string_size(String, Size) :-
    text_of(String, strlen/2, Text),
    atom_length(Text, Length),
    Size = Length.

%!  compare_strings(+X, +Y, ?Order) is semidet.
%   Order is <, == or >, by the codes of the characters.

compare_strings(X, Y, Order) :-
    expect(text, X, strcmp/3),
    expect(text, Y, strcmp/3),
    compare_constants(X, Y, Order).

%!  atom_name(?Term, ?String) is semidet.
%   String is the name of Term. If Term is unknown, it is the atom of that name.

atom_name(Term, String) :-
    (   is_free(Term)
    ->  text_of(String, atomname/2, Text),
        Term = Text
    ;   is_goal(Term)
    ->  functor(Term, Name, _),
        String = '"'(Name)
    ;   constant_text(atomname/2, Term, Text),
        String = '"'(Text)
    ).

%!  spelling(?Constant, ?Codes) is semidet.
%   Codes are the character codes of Constant.

spelling(Constant, Codes) :-
    (   is_free(Constant)
    ->  proper_list(Codes, name/2),
        name(Found, Codes),
        Constant = Found
    ;   constant_text(name/2, Constant, Text),
        atom_codes(Text, Found),
        Codes = Found
    ).
