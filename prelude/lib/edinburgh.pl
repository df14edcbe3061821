/*  The predicates of Edinburgh Prolog that ISO dropped but does not contradict.

        ?- tell(out), writeq(hello), put("."), nl, told, see(out), read(X), seen.
        X = hello.

    A file that see/1 or tell/1 opens is an ordinary stream whose alias is the file's name. So
    close/1 and every other predicate on streams take that name too.
*/

:- module(lib_edinburgh,
          [ see/1, seeing/1, seen/0,
            tell/1, telling/1, told/0,
            get0/1, get0/2, get/1, get/2, skip/1, skip/2, put/1, put/2,
            display/1,
            exists/1, rename/2, reconsult/1,
            system/1, sh/0,
            abolish/2, current_atom/1, current_functor/2
          ]).

:- meta_predicate
    reconsult(:),
    abolish(:, +).

%!  see(+File) is det.
%!  tell(+File) is det.
%   Makes File the current input, or output, and opens it unless it is open. `user` is the terminal.
%   A stream or an alias will do too.

see(File) :-
    file_stream(File, read, see/1, Stream),
    set_input(Stream).

tell(File) :-
    file_stream(File, write, tell/1, Stream),
    set_output(Stream).

file_stream(File, Mode, Caller, Stream) :-
    (   File == user
    ->  terminal(Mode, Stream)
    ;   ( subsumes_term('$stream'(_), File) ; is_open(File) )
    ->  Stream = File
    ;   catch(open(File, Mode, Stream, [alias(File)]), error(Formal, context(_, Detail)),
              cannot_open(File, Formal, context(Caller, Detail)))
    ).

terminal(read, user_input).
terminal(write, user_output).

cannot_open(File, Formal, Context) :-
    (   nonvar(File),
        \+ atom(File)
    ->  throw(error(domain_error(source_sink, File), Context))
    ;   throw(error(Formal, Context))
    ).

is_open(File) :-
    atom(File),
    catch(line_count(File, _), error(existence_error(_, _), _), fail).

%!  seeing(?File) is semidet.
%!  telling(?File) is semidet.
%   File names the current input, or output, in a way that see/1 or tell/1 takes.

seeing(File) :-
    current_input(Stream),
    stream_name(Stream, read, File).

telling(File) :-
    current_output(Stream),
    stream_name(Stream, write, File).

stream_name(Stream, Mode, Name) :-
    '$stream_properties'(Stream, Properties),
    (   terminal(Mode, Alias),
        memberchk(alias(Alias), Properties)
    ->  Name = user
    ;   memberchk(alias(Alias), Properties)
    ->  Name = Alias
    ;   Name = Stream
    ).

%!  seen is det.
%!  told is det.
%   Closes the current input, or output. The terminal takes its place.

seen :-
    current_input(Stream),
    close(Stream).

told :-
    current_output(Stream),
    set_output(user_output),
    close(Stream).

% Closes what see/1 and tell/1 have opened.
close_files :-
    forall(( stream_property(Stream, alias(File)),
             stream_property(Stream, file_name(File))
           ),
           close(Stream)).

%!  get0(?Code) is semidet.
%!  get0(+Stream, ?Code) is semidet.
%   Reads the next character, as get_code/1,2 do. Code is -1 at the end of the input.

get0(Code) :-
    get_code(Next),
    Code = Next.

get0(Stream, Code) :-
    get_code(Stream, Next),
    Code = Next.

%!  get(?Code) is semidet.
%!  get(+Stream, ?Code) is semidet.
%   Reads the next character that is neither layout nor a control character.

get(Code) :-
    current_input(Stream),
    get(Stream, Code).

get(Stream, Code) :-
    get_code(Stream, Next),
    (   ( Next >= 0, Next =< 32 ; Next == 127 )
    ->  get(Stream, Code)
    ;   Code = Next
    ).

%!  skip(+Character) is det.
%!  skip(+Stream, +Character) is det.
%   Reads up to and including the next Character, or to the end of the input. Character is a
%   one-letter atom or an expression for its code, such as "a".

skip(Character) :-
    current_input(Stream),
    skip(Stream, Character).

skip(Stream, Character) :-
    character_code(Character, Code),
    repeat,
    get_code(Stream, Next),
    ( Next == Code ; Next == -1 ),
    !.

%!  put(+Character) is det.
%!  put(+Stream, +Character) is det.
%   Writes Character, which is given as for skip/1.

put(Character) :-
    character_code(Character, Code),
    put_code(Code).

put(Stream, Character) :-
    character_code(Character, Code),
    put_code(Stream, Code).

character_code(Character, Code) :-
    (   integer(Character)
    ->  Code = Character
    ;   atom(Character)
    ->  char_code(Character, Code)
    ;   Code is Character,
        must_be(integer, Code)
    ).

%!  display(?Term) is det.
%   Writes Term on the terminal, whatever the current output, without operators or quotes.

display(Term) :-
    write_term(user_output, Term, [ignore_ops(true)]).

%!  exists(+File) is semidet.
%   There is a file or a directory called File.

exists(File) :-
    (   exists_file(File)
    ->  true
    ;   exists_directory(File)
    ).

%!  rename(+File, +NewName) is det.
%   Closes File if it is open, and gives it NewName. If NewName is [], it is deleted.

rename(File, NewName) :-
    must_be(atom, NewName),
    (   is_open(File)
    ->  close(File)
    ;   true
    ),
    (   NewName == []
    ->  delete_file(File)
    ;   rename_file(File, NewName)
    ).

%!  reconsult(:Files) is det.
%   The same as consult/1, which replaces what the file defined before.

reconsult(Files) :-
    consult(Files).

%!  system(+Command) is semidet.
%   The system's shell runs Command, a list of codes or an atom, and its exit status is 0.

system(Command) :-
    (   is_list(Command)
    ->  atom_codes(Text, Command)
    ;   Text = Command
    ),
    shell(Text, 0).

%!  sh is det.
%   Runs the shell that the environment variable SHELL names, until it exits.

sh :-
    shell('exec "${SHELL:-/bin/sh}"', _).

%!  abolish(:Name, +Arity) is det.
%   The same as abolish(Name/Arity).

abolish(Module:Name, Arity) :-
    abolish(Module:Name/Arity).

%!  current_atom(?Atom) is nondet.
%   Atom is in the system's table of atoms.

current_atom(Atom) :-
    (   var(Atom)
    ->  '$atoms'(Atoms),
        member(Atom, Atoms)
    ;   atom(Atom)
    ).

%!  current_functor(?Name, ?Term) is nondet.
%   Term has the functor Name, and is most general if it was unbound. There is no table of functors:
%   those that are enumerated are the predicates and the compound terms of the program and records.

current_functor(Name, Term) :-
    (   nonvar(Term)
    ->  callable(Term),
        functor(Term, Name, _)
    ;   setof(Name/Arity, known_functor(Name, Arity), Functors),
        member(Name/Arity, Functors),
        functor(Term, Name, Arity)
    ).

known_functor(Name, Arity) :-
    '$predicates'(_, Name, Predicates),
    member(Module:Name/Arity, Predicates),
    ( Module == system ; module_property(Module, class(user)) ),
    \+ sub_atom(Name, 0, _, _, $).
known_functor(Name, Arity) :-
    known_term(Term),
    acyclic_term(Term),
    sub_term(Part, Term),
    compound(Part),
    functor(Part, Name, Arity).

known_term(Term) :-
    module_property(Module, class(user)),
    '$predicates'(Module, _, Predicates),
    member(_:Name/Arity, Predicates),
    functor(Head, Name, Arity),
    static_clause(Module:Head, Body),
    member(Term, [Head, Body]).
known_term(Term) :-
    recorded(Key, Value),
    member(Term, [Key, Value]).
known_term(Term) :-
    nb_current('$question', Term).
