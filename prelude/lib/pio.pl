/*  Parsing a file with a grammar. */

:- module(lib_pio, [phrase_from_file/2, phrase_from_file/3]).

:- meta_predicate
    phrase_from_file(//, +),
    phrase_from_file(//, +, +).

%!  phrase_from_file(:Body, +File) is nondet.
%!  phrase_from_file(:Body, +File, +Options) is nondet.
%   The grammar rule body Body describes the text of File, which is read whole: as characters if
%   double_quotes is `chars` in Body's module, and otherwise as codes. Options are those of open/4.

phrase_from_file(Body, File) :-
    phrase_from_file(Body, File, []).

phrase_from_file(Body, File, Options) :-
    (   is_list(File)
    ->  format(atom(Name), '~s', [File])
    ;   Name = File
    ),
    read_file_to_codes(Name, Codes, Options),
    strip_module(Body, Module, _),
    (   current_prolog_flag(Module:double_quotes, chars)
    ->  maplist(char_code, Text, Codes)
    ;   Text = Codes
    ),
    phrase(Body, Text).
