/*  Reading a whole stream or file. read_line_to_codes/2 is built in. */

:- module(lib_readutil,
          [ read_stream_to_codes/2,
            read_file_to_codes/3,
            read_file_to_terms/3
          ]).

%!  read_stream_to_codes(+Stream, -Codes) is det.
%   Codes is all that is left of the text Stream.

read_stream_to_codes(Stream, Codes) :-
    read_all(get_code(Stream), -1, Codes).

%!  read_file_to_codes(+File, -Codes, +Options) is det.
%!  read_file_to_terms(+File, -Terms, +Options) is det.
%   The text of File, or the terms in it. Options are those of open/4.

read_file_to_codes(File, Codes, Options) :-
    read_file(File, Options, get_code, -1, Codes).

read_file_to_terms(File, Terms, Options) :-
    read_file(File, Options, read, end_of_file, Terms).

read_file(File, Options, Read, End, Items) :-
    setup_call_cleanup(open(File, read, Stream, Options),
                       read_all(call(Read, Stream), End, Items),
                       close(Stream)).

read_all(Read, End, Items) :-
    call(Read, Item),
    (   Item == End
    ->  Items = []
    ;   Items = [Item|Items1],
        read_all(Read, End, Items1)
    ).
