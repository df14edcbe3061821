/*  The properties of streams, and reading by lines.
*/

:- module(prolog_streams, [stream_property/2, read_line_to_codes/2, shell/1]).

%!  stream_property(?Stream, ?Property) is nondet.
%   The open Stream has Property: file_name(File), mode(Mode), input, output, alias(Alias),
%   position(Position), end_of_stream(Where), eof_action(Action), reposition(Bool) or type(Type).

stream_property(Stream, Property) :-
    (   var(Stream)
    ->  '$streams'(Streams)
    ;   '$stream_properties'(Stream, _),
        Streams = [Stream]
    ),
    (   \+ \+ known(Property)
    ->  true
    ;   throw(error(domain_error(stream_property, Property), context(stream_property/2, _)))
    ),
    findall(Stream-Property,
            ( member(Stream, Streams),
              '$stream_properties'(Stream, Properties),
              member(Property, Properties)
            ),
            Found),
    member(Stream-Property, Found).

known(file_name(_)).
known(mode(_)).
known(input).
known(output).
known(alias(_)).
known(position(_)).
known(end_of_stream(_)).
known(eof_action(_)).
known(reposition(_)).
known(type(_)).

%!  read_line_to_codes(+Stream, ?Codes) is semidet.
%   Codes is the next line without its end, or end_of_file if there is none.

read_line_to_codes(Stream, Codes) :-
    get_code(Stream, First),
    (   First == -1
    ->  Codes = end_of_file
    ;   rest_of_line(First, Stream, Line),
        Codes = Line
    ).

rest_of_line(Code, Stream, Line) :-
    (   ( Code == 0'\n ; Code == -1 )
    ->  Line = []
    ;   Code == 0'\r,
        peek_code(Stream, 0'\n)
    ->  get_code(Stream, _),
        Line = []
    ;   Line = [Code|Codes],
        (   peek_code(Stream, -1)
        ->  Codes = []
        ;   get_code(Stream, Next),
            rest_of_line(Next, Stream, Codes)
        )
    ).

%!  shell(+Command) is semidet.
%   The system's shell runs Command, and its exit status is 0.

shell(Command) :-
    shell(Command, 0).
