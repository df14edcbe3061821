/*  Writing the items that format/2 has parsed, in their columns.

    Items are written as they come, except from a fill point (~t) to the next column stop. That
    text is held back as a list of pieces, fill(Code) and text(Atom), and measured. The padding
    is shared among the fill points, and what does not divide evenly goes to the last ones. Text
    that is too wide moves its stop to the right.
*/

:- module(format_output, [write_items/1, write_items/2]).

%!  write_items(+Items) is semidet.
%!  write_items(+Items, +Stream) is semidet.
%   Writes Items to Stream, or to the current output. Fails only if a goal among them does.

write_items(Items) :-
    current_output(Stream),
    write_items(Items, Stream, 0).

write_items(Items, Stream) :-
    write_items(Items, Stream, 0).

% Stop is the column of the previous stop on this line.
write_items([], _, _).
write_items([Item|Items], Stream, Stop) :-
    write_from(Item, Items, Stream, Stop).

write_from(write(X), Items, Stream, Stop) :-
    !,
    write(Stream, X),
    write_items(Items, Stream, Stop).
write_from(fill(Code), Items, Stream, Stop) :-
    !,
    held_back(Items, Pieces, Rest),
    write_column(Rest, [fill(Code)|Pieces], Stream, Stop).
write_from(stop(Where), Items, Stream, Stop) :-
    !,
    write_column([stop(Where)|Items], [fill(32)], Stream, Stop).
write_from(newlines(Count), Items, Stream, _) :-
    !,
    put_repeated(Count, 0'\n, Stream),
    write_items(Items, Stream, 0).
write_from(fresh_line, Items, Stream, _) :-
    !,
    (   line_position(Stream, 0)
    ->  true
    ;   nl(Stream)
    ),
    write_items(Items, Stream, 0).
write_from(Item, Items, Stream, Stop) :-
    write_text(Item, Stream),
    write_items(Items, Stream, Stop).

held_back([], [], []).
held_back([Item|Items], Pieces, Rest) :-
    (   ends_column(Item)
    ->  Pieces = [],
        Rest = [Item|Items]
    ;   piece(Item, Piece),
        Pieces = [Piece|Pieces1],
        held_back(Items, Pieces1, Rest)
    ).

ends_column(stop(_)).
ends_column(newlines(_)).
ends_column(fresh_line).

piece(fill(Code), fill(Code)) :-
    !.
piece(write(X), text(Atom)) :-
    atomic(X),
    !,
    atomic_list_concat([X], Atom).
piece(Item, text(Atom)) :-
    with_output_to(atom(Atom), write_items([Item])).

write_column(Items, Pieces, Stream, Stop0) :-
    line_position(Stream, Start),
    measure(Pieces, Start, End, 0, Fills),
    (   Items = [stop(Where)|Rest]
    ->  stop_column(Where, Stop0, Column),
        Stop is max(Column, End)
    ;   Rest = Items,
        Stop = End
    ),
    Padding is Stop - End,
    write_pieces(Pieces, Padding, Fills, Stream),
    write_items(Rest, Stream, Stop).

stop_column(at(N), _, Column) :-
    (   N == none
    ->  Column = 0
    ;   Column = N
    ).
stop_column(after(Width), Stop, Column) :-
    Column is Stop + Width.

measure([], End, End, Fills, Fills).
measure([Piece|Pieces], Start, End, Fills0, Fills) :-
    (   Piece = text(Atom)
    ->  atom_length(Atom, Width),
        Next is Start + Width,
        measure(Pieces, Next, End, Fills0, Fills)
    ;   Fills1 is Fills0 + 1,
        measure(Pieces, Start, End, Fills1, Fills)
    ).

write_pieces([], _, _, _).
write_pieces([Piece|Pieces], Padding, Fills, Stream) :-
    (   Piece = fill(Code)
    ->  Share is Padding // Fills,
        put_repeated(Share, Code, Stream),
        Padding1 is Padding - Share,
        Fills1 is Fills - 1,
        write_pieces(Pieces, Padding1, Fills1, Stream)
    ;   Piece = text(Atom),
        write(Stream, Atom),
        write_pieces(Pieces, Padding, Fills, Stream)
    ).

write_text(repeated(Code, Count), Stream) :-
    put_repeated(Count, Code, Stream).
write_text(writeq(X), Stream) :-
    writeq(Stream, X).
write_text(write_canonical(X), Stream) :-
    write_canonical(Stream, X).
write_text(write_term(X, Options), Stream) :-
    write_term(Stream, X, Options).
write_text(call(Goal), Stream) :-
    current_output(Old),
    setup_call_cleanup(set_output(Stream), \+ \+ Goal, set_output(Old)).

put_repeated(Count, Code, Stream) :-
    (   Count > 0
    ->  put_code(Stream, Code),
        Count1 is Count - 1,
        put_repeated(Count1, Code, Stream)
    ;   true
    ).
