/*  Values as JSON that is safe inside a page's <script> element. */

:- module(prolog_explain_json, [json_text/2, write_members/1]).

%!  json_text(+Value, -Text) is det.
%   The atom Text is Value in JSON. A value is an integer, an atom (which is a string, even if it
%   is `[]`), array(Values), or object(Members), where Members is a list of Key-Value.

json_text(Value, Text) :-
    with_output_to(atom(Text), write_value(Value)).

write_value(Value) :-
    (   integer(Value)
    ->  write(Value)
    ;   Value = array(Values)
    ->  write('['),
        write_separated(Values, write_value),
        write(']')
    ;   Value = object(Members)
    ->  write('{'),
        write_members(Members),
        write('}')
    ;   atom_codes(Value, Codes),
        write('"'),
        write_codes(Codes),
        write('"')
    ).

%!  write_members(+Members) is det.
%   Writes what stands between the braces of an object.

write_members(Members) :-
    write_separated(Members, write_member).

write_member(Key-Value) :-
    write_value(Key),
    write(':'),
    write_value(Value).

write_separated([], _).
write_separated([Item|Items], Write) :-
    call(Write, Item),
    (   Items == []
    ->  true
    ;   write(','),
        write_separated(Items, Write)
    ).

% With no `<` in it, no text can end the element or open a comment.
write_codes([]).
write_codes([Code|Codes]) :-
    (   ( Code < 0x20 ; Code =:= 0'< )
    ->  format('\\u~|~`0t~16r~4+', [Code])
    ;   ( Code =:= 0'" ; Code =:= 0'\\ )
    ->  put_char(\),
        put_code(Code)
    ;   put_code(Code)
    ),
    write_codes(Codes).
