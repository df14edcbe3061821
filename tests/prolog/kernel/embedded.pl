% The embedded libraries, whose tokens were cut when the program was built.

:- use_module('../harness').

% What is read, or the error, for each clause after the first Skipped characters.
readings(Open, Skipped, Readings) :-
    setup_call_cleanup(call(Open, Stream),
                       ( forall(between(1, Skipped, _), get_char(Stream, _)),
                         readings(Stream, Readings)
                       ),
                       close(Stream)).

readings(Stream, Readings) :-
    catch(read_term(Stream, Term, [lenient(true), line(Line), column(Column)]),
          error(syntax_error(Term), position(_, Line, Column, _)), true),
    (   Term == end_of_file
    ->  Readings = []
    ;   Readings = [Line:Column-Term|Rest],
        readings(Stream, Rest)
    ).

library_text(Path, Text) :-
    setup_call_cleanup(open_library(Path, Stream),
                       findall(Char, stream_char(Stream, Char), Chars),
                       close(Stream)),
    atom_chars(Text, Chars).

stream_char(Stream, Char) :-
    repeat,
    get_char(Stream, Char),
    (   Char == end_of_file
    ->  !,
        fail
    ;   true
    ).

reads_as_text(Path, Text, Skipped) :-
    readings(open_library(Path), Skipped, Embedded),
    readings(open_text(Text), Skipped, Plain),
    Embedded =@= Plain.

test('every library reads as its text does') :-
    library_files(Paths),
    forall(member(Path, Paths), ( library_text(Path, Text), reads_as_text(Path, Text, 0) )).
test('so does one that is entered inside a comment, a clause or a token') :-
    library_text('prelude/wake.pl', Text),
    atom_length(Text, Length),
    forall(between(1, Length, Skipped), reads_as_text('prelude/wake.pl', Text, Skipped)).
