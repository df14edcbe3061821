/*  C-Prolog's input and output.

    An error about a file ends the question, or after nofileerrors/0 just fails. The end of the
    input reads as Ctrl-Z.
*/

:- module(cprolog_io,
          [ fileerrors/0, nofileerrors/0,
            see/1, tell/1, close/1, rename/2,
            read/1, get0/1, get/1, skip/1,
            writeq/1, print/1, put/1, tab/1,
            ttyput/1, ttyget0/1, ttyget/1,
            'LC'/0, 'NOLC'/0
          ]).

:- use_module(session).
:- use_module(syntax).
:- use_module(arithmetic, [evaluate/3]).

%!  fileerrors is det.
%!  nofileerrors is det.
%   After nofileerrors, a bad file name, a file that cannot be opened and a read past the end fail.

fileerrors :-
    set_switch(nofileerrors, off).

nofileerrors :-
    set_switch(nofileerrors, on).

%!  'LC' is det.
%!  'NOLC' is det.
%   After 'NOLC', names are read as if in lower case, and a variable must start with `_`.

'LC' :-
    set_switch(upper_case, off).

'NOLC' :-
    set_switch(upper_case, on).

%!  see(+File) is semidet.
%!  tell(+File) is semidet.
%!  close(+File) is semidet.
%!  rename(+File, +NewName) is semidet.
%   As everywhere, but subject to nofileerrors/0. Closing a file that is not open does nothing.

see(File) :-
    on_file(system:see(File)).

tell(File) :-
    on_file(system:tell(File)).

close(File) :-
    on_file(catch(system:close(File), error(existence_error(stream, _), _), true)).

rename(File, NewName) :-
    on_file(system:rename(File, NewName)).

%!  read(?Term) is semidet.
%   Reads a term in C-Prolog's syntax. One with a syntax error gets a message, and the call fails.

read(Term) :-
    current_input(Stream),
    prompt_for_line(Stream),
    on_file(catch(read_source(Stream, Read, _, _), error(syntax_error(Why), Where),
                  ( report_syntax_error(error(syntax_error(Why), Where)), fail ))),
    (   Read == end_of_file,
        at_end_of_pipe(Stream)
    ->  pass_end_of_pipe(read/1)
    ;   true
    ),
    Term = Read.

%!  get0(?Code) is semidet.
%!  get(?Code) is semidet.
%!  skip(+Expression) is semidet.
%   As everywhere, but the end of the input has the code 26.

get0(Code) :-
    current_input(Stream),
    character(Stream, any, Code).

get(Code) :-
    current_input(Stream),
    character(Stream, printing, Code).

skip(Expression) :-
    evaluate(Expression, skip/1, Code),
    current_input(Stream),
    character(Stream, code(Code), _).

character(Stream, Wanted, Code) :-
    prompt_for_line(Stream),
    (   is_on(nofileerrors)
    ->  on_file(get_code(Stream, Next))
    ;   get_code(Stream, Next)
    ),
    (   Next == -1
    ->  (   at_end_of_pipe(Stream)
        ->  pass_end_of_pipe(get0/1)
        ;   true
        ),
        Code = 26
    ;   is_wanted(Wanted, Next)
    ->  Code = Next
    ;   character(Stream, Wanted, Code)
    ).

is_wanted(any, _).
is_wanted(printing, Code) :-
    Code > 32,
    Code =\= 127.
is_wanted(code(Code), Code).

prompt_for_line(Stream) :-
    (   line_position(Stream, 0),
        is_on(conversation),
        \+ '$interactive',
        is_terminal(Stream)
    ->  prompt(Prompt, Prompt),
        show_prompt(Prompt)
    ;   true
    ).

% A terminal may give more after its end. A pipe is like a file, whose end can be read only once.
at_end_of_pipe(Stream) :-
    \+ '$interactive',
    is_terminal(Stream),
    at_end_of_stream(Stream).

pass_end_of_pipe(Caller) :-
    (   is_on(input_ended)
    ->  on_file(throw(error(permission_error(input, past_end_of_stream, user), context(Caller, _))))
    ;   set_switch(input_ended, on)
    ).

is_terminal(Stream) :-
    (   Stream == user_input
    ->  true
    ;   stream_property(Stream, alias(user_input))
    ).

%!  writeq(?Term) is det.
%   Writes Term so that read/1 can read it: with quotes where needed, but no escape sequences.

writeq(Term) :-
    unescaped(system:writeq(Term)).

%!  print(?Term) is det.
%   Offers the whole of Term to the program's portray/1, and writes it if that fails.

print(Term) :-
    (   nonvar(Term),
        '$has_clauses'(cprolog:portray(_)),
        cprolog:portray(Term)
    ->  true
    ;   write(Term)
    ).

%!  put(+Expression) is semidet.
%!  tab(+Expression) is semidet.
%   Writes the character with this code, or this many spaces.

put(Expression) :-
    evaluate(Expression, put/1, Code),
    complaining(put_code(Code), put/1).

tab(Expression) :-
    evaluate(Expression, tab/1, Count),
    complaining(system:tab(Count), tab/1).

%!  ttyput(+Expression) is semidet.
%!  ttyget0(?Code) is semidet.
%!  ttyget(?Code) is semidet.
%   DEC-10 Prolog's predicates for the terminal, which many C-Prolog programs take for granted.

ttyput(Expression) :-
    evaluate(Expression, ttyput/1, Code),
    complaining(put_code(user_output, Code), ttyput/1).

ttyget0(Code) :-
    character(user_input, any, Code).

ttyget(Code) :-
    character(user_input, printing, Code).
