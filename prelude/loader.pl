/*  The loader: finds a source, reads its terms, runs its directives and adds its clauses.

    A bad term is reported and skipped, and the rest of its file is read. Loading a file again first
    takes back the clauses that it gave, and no others.
*/

:- module(prolog_loader,
          [ consult/1, '.'/2, ensure_loaded/1, load_files/1, load_files/2, load_stream/2,
            include/1, (initialization)/1, (initialization)/2, prolog_load_context/2,
            style_check/1
          ]).

:- meta_predicate((
    consult(:), '.'(:, +), ensure_loaded(:), load_files(:), load_files(:, +), load_stream(:, +),
    initialization(0), initialization(0, +))).

:- dynamic((
    loading/2,          % Source, and the file being read, which may be included: innermost first
    loaded/3,           % Source, the module it was loaded into, its time
    included/3,         % Source, File, its time
    provides/4,         % Name, Arity, Module, Source
    postponed/3,        % Source, Goal, Position
    main_goal/1,
    condition/2,        % Stream, State: see conditionals.pl
    reading/2,          % File, Stream
    unchecked/2,        % Source, Check
    setting/1)).        % iso, encoding(Name), argv(List)

%!  consult(:Files) is det.
%!  '.'(:File, +Files) is det.
%!  ensure_loaded(:Files) is det.
%!  load_files(:Files) is det.
%!  load_files(:Files, +Options) is det.
%   Loads a file or a list of them. `.pl` may be left out, library(Name) is an embedded library, and
%   `user` is the standard input. ensure_loaded/1, like the option if(not_loaded), skips a file that
%   is loaded. A list of files as a goal consults them.

consult(Files) :-
    load_files(Files, []).

[Module:File|Files] :-
    load_files(Module:[File|Files], []).

ensure_loaded(Files) :-
    load_files(Files, [if(not_loaded)]).

load_files(Files) :-
    load_files(Files, []).

load_files(Module:Files, Options) :-
    forall(prolog_modules:one_of(Files, File), load_file(Module, Options, File)).

load_file(Module, Options, File) :-
    (   File == user
    ->  load_stream(Module:user, user_input)
    ;   find_source(File, Source),
        (   '$member'(if(When), Options),
            When \== true
        ->  load_once(Source, Module)
        ;   load(Source, Module)
        ),
        prolog_modules:import(Source, except([]), Module, _)
    ).

%!  load_stream(:Name, +Stream) is det.
%   Loads what Stream holds as if it were a file called Name.

load_stream(Module:Name, Stream) :-
    load_from(Stream, Name, Module),
    prolog_modules:import(Name, except([]), Module, _).


% Finding sources

find_source(File, Source) :-
    (   source(File, Found)
    ->  Source = Found
    ;   throw(error(existence_error(source_sink, File), _))
    ).

find_module_source(File, Source) :-
    (   atom(File),
        \+ catch(source(File, _), error(permission_error(_, _, _), _), fail),
        source(library(File), Found)
    ->  Source = Found
    ;   find_source(File, Source)
    ).

source(File, Source) :-
    (   nonvar(File),
        File = library(Segments)
    ->  path(Segments, Name),
        '$member'(Folder, ['prelude/lib/', 'clp/', 'prelude/', '']),
        atomic_list_concat([Folder, Name, '.pl'], Path),
        '$library_file'(Path),
        Source = library(Path)
    ;   path(File, Name),
        atomic_list_concat([Name, '.pl'], Extended),
        '$member'(Relative, [Name, Extended]),
        (   loading(_, Base)
        ->  beside(Base, Relative, Source)
        ;   beside('', Relative, Source)
        )
    ).

beside(Base, Relative, Source) :-
    (   Base = library(BasePath)
    ->  '$resolve_library'(BasePath, Relative, Path),
        '$library_file'(Path),
        Source = library(Path)
    ;   '$resolve_file'(Base, Relative, Source),
        exists_file(Source)
    ).

path(Segments, Path) :-
    (   var(Segments)
    ->  throw(error(instantiation_error, _))
    ;   atom(Segments)
    ->  Path = Segments
    ;   Segments = Folder/Name,
        acyclic_term(Folder),
        atom(Name)
    ->  path(Folder, Start),
        atomic_list_concat([Start, /, Name], Path)
    ;   Segments = [Code|_],
        integer(Code)
    ->  atom_codes(Path, Segments)
    ;   throw(error(domain_error(source_sink, Segments), _))
    ).

open_source(Source, Stream, Time) :-
    (   Source = library(Path)
    ->  open_library(Path, Stream),
        Time = none
    ;   time_file(Source, Time),
        (   setting(encoding(Encoding))
        ->  true
        ;   Encoding = detect
        ),
        open(Source, read, Stream, [encoding(Encoding), eof_action(eof_code), reposition(false)]),
        (   '$peek_line'(Stream, [0'#, 0'!|_])
        ->  skip_line(Stream)
        ;   '$peek_line'(Stream, Line),
            atom_codes(Heading, Line),
            '$sub_atom'(Heading, 0, 20, '% Limpet saved state')
        ->  close(Stream),
            throw(error(permission_error(load, saved_state, Source), _))
        ;   true
        )
    ).

skip_line(Stream) :-
    get_code(Stream, Code),
    (   ( Code == 0'\n ; Code == -1 )
    ->  true
    ;   skip_line(Stream)
    ).


% Loading a source

load_once(Source, Module) :-
    (   loading(Source, _)
    ->  true
    ;   loaded(Source, Into, _),
        ( Into == Module ; prolog_modules:module_source(_, Source) )
    ->  true
    ;   Source = library(_)
    ->  prolog_modules:uncounted(prolog_loader:load(Source, Module))
    ;   load(Source, Module)
    ).

load(Source, Module) :-
    must_not_be_open(Source),
    setup_call_cleanup(open_source(Source, Stream, Time),
                       load_from(Stream, Source, Module, Time),
                       close(Stream)).

must_not_be_open(Source) :-
    (   loading(_, Source)
    ->  throw(error(permission_error(load, source_sink, Source), context(_, 'it loads itself')))
    ;   true
    ).

load_from(Stream, Name, Module) :-
    load_from(Stream, Name, Module, none).

load_from(Stream, Source, Module, Time) :-
    (   loaded(Source, Into, _),
        Into \== Module,
        \+ prolog_modules:module_source(_, Source)
    ->  true
    ;   unload(Source)
    ),
    (   Source = library(_)
    ->  First = system                  % so that the program's operators do not upset its heading
    ;   First = Module
    ),
    setup_call_cleanup('$source_module'(Outer, First),
                       read_all(Stream, Source, Source),
                       '$source_module'(_, Outer)),
    forall(retract(unchecked(Source, _)), true),
    assertz(loaded(Source, Module, Time)),
    (   Source \= library(_),
        provides(verify_attribute, 2, user, Domain),
        Domain \= library(_)
    ->  use_module(library(preload), []),
        prolog_modules:uncounted(prolog_preload:preload_solvers)
    ;   true
    ),
    forall(retract(postponed(Source, Goal, Position)),
           ( b_setval('$load_position', Position),
             reporting(directive(Goal))
           )).

% What is typed at the terminal adds up, since it cannot be typed again.
unload(Source) :-
    forall(retract(provides(Name, Arity, Module, Source)),
           (   Source == user
           ->  true
           ;   functor(Head, Name, Arity),
               '$erase_loaded'(Module:Head, Source)
           )),
    forall(( retract(loaded(Source, _, _))
           ; retract(included(Source, _, _))
           ; retract(postponed(Source, _, _))
           ),
           true).

%!  include(+File) is det.
%   As a directive, reads File as if its text stood here.

include(File) :-
    find_source(File, Included),
    must_not_be_open(Included),
    (   loading(Source, _)
    ->  true
    ;   Source = Included
    ),
    setup_call_cleanup(open_source(Included, Stream, Time),
                       read_all(Stream, Source, Included),
                       close(Stream)),
    assertz(included(Source, Included, Time)).

read_all(Stream, Source, File) :-
    setup_call_cleanup(( asserta(loading(Source, File)), asserta(reading(File, Stream)) ),
                       \+ \+ read_terms(Stream, Source, File, latest(none, none, none)),
                       ( once(retract(loading(Source, File))),
                         once(retract(reading(File, Stream))),
                         forall(retract(condition(Stream, _)), true)
                       )).

% Latest has the module, name and arity of the clause before. Each term is read under a choice
% point, so that its memory is free again afterwards.
read_terms(Stream, Source, File, Latest) :-
    repeat,
    catch(read_clause(Stream, Term, Names, Singletons, Line, Column),
          error(syntax_error(Why), Where), syntax_error(Stream, Why, Where)),
    b_setval('$load_position', position(File, Line, Column, Names)),
    reporting(load_term(Term, Singletons, Stream, Source, Latest)),
    Term == end_of_file,
    !.

read_clause(Stream, Term, Names, Singletons, Line, Column) :-
    (   setting(iso),
        \+ loading(library(_), _)
    ->  Lenient = false
    ;   Lenient = true
    ),
    read_term(Stream, Term, [ lenient(Lenient), variable_names(Names), singletons(Singletons),
                              line(Line), column(Column) ]).

syntax_error(Stream, Why, Where) :-
    \+ skipping(Stream),
    print_message(error, error(syntax_error(Why), Where)),
    fail.

reporting(Goal) :-
    (   catch(Goal, Ball, print_message(error, unhandled(Ball)))
    ->  true
    ;   true
    ).

load_term(Term, Singletons, Stream, Source, Latest) :-
    (   nonvar(Term),
        conditional(Term, Stream)
    ->  true
    ;   skipping(Stream)
    ->  true
    ;   check_singletons(Singletons, Source),
        expand_term(Term, Expanded),
        (   is_list(Expanded)
        ->  forall('$member'(One, Expanded), add_term(One, Source, Latest))
        ;   add_term(Expanded, Source, Latest)
        )
    ).

add_term(Term, Source, Latest) :-
    (   var(Term)
    ->  throw(error(instantiation_error, context(_, 'a variable is no clause')))
    ;   ( Term = (:- Goal) ; Term = (?- Goal) )
    ->  '$source_module'(Module, Module),
        (   declaration(Goal, Module, Declaration)
        ->  directive(system:Declaration)
        ;   directive(Module:Goal)
        )
    ;   Term == end_of_file
    ->  true
    ;   '$clause_name'(Term, Module, Name, Arity),
        (   Latest = latest(Module, Name, Arity)
        ->  true
        ;   start_predicate(Module, Name, Arity, Source),
            nb_setarg(1, Latest, Module),
            nb_setarg(2, Latest, Name),
            nb_setarg(3, Latest, Arity)
        ),
        '$load_clause'(Term, Source)
    ).

% These keep their meaning in a program that has predicates of the same names.
declaration(Goal, Module, Declaration) :-
    nonvar(Goal),
    (   ( Goal = module(_, _) ; Goal = include(_) )
    ->  Declaration = Goal
    ;   Goal =.. [Name, Argument],
        '$member'(Name, [(dynamic), (discontiguous), (multifile), (initialization)]),
        Declaration =.. [Name, Module:Argument]
    ).

directive(Goal) :-
    (   Goal
    ->  true
    ;   print_message(warning, directive_failed(Goal))
    ).

start_predicate(Module, Name, Arity, Source) :-
    functor(Head, Name, Arity),
    (   provides(Name, Arity, Module, Source)
    ->  (   '$has_clauses'(Module:Head),
            \+ has_property(Module:Head, [discontiguous, multifile, dynamic]),
            \+ unchecked(Source, discontiguous),
            \+ unchecked(Source, Module:Name/Arity)
        ->  assertz(unchecked(Source, Module:Name/Arity)),
            print_message(warning, discontiguous(Name/Arity))
        ;   true
        )
    ;   (   provides(Name, Arity, Module, Other),
            '$has_clauses'(Module:Head),
            \+ has_property(Module:Head, [multifile, dynamic])
        ->  print_message(warning, redefined(Name/Arity, Other)),
            retract(provides(Name, Arity, Module, Other)),
            '$erase_loaded'(Module:Head, _)
        ;   true
        ),
        assertz(provides(Name, Arity, Module, Source))
    ).

has_property(Head, Wanted) :-
    '$predicate'(Head, _, Properties),
    '$member'(Property, Wanted),
    '$member'(Property, Properties).

check_singletons(Singletons, Source) :-
    (   Singletons \== [],
        findall(Name, ( '$member'(Name=_, Singletons),
                        \+ '$sub_atom'(Name, 0, 1, '_')
                      ), Names),
        Names \== [],
        \+ unchecked(Source, singleton)
    ->  print_message(warning, singletons(Names))
    ;   true
    ).

%!  style_check(+Change) is det.
%   -singleton and -discontiguous switch a warning off for the rest of the file; `+` switches it on.

style_check(Change) :-
    (   loading(Source, _)
    ->  true
    ;   Source = user
    ),
    (   var(Change)
    ->  throw(error(instantiation_error, context(style_check/1, _)))
    ;   Change = -Check
    ->  assertz(unchecked(Source, Check))
    ;   Change = +Check
    ->  forall(retract(unchecked(Source, Check)), true)
    ;   throw(error(domain_error(style_check, Change), context(style_check/1, _)))
    ).


% Conditional compilation

skipping(Stream) :-
    condition(Stream, State),
    !,
    State \== taking.

conditional((:- Directive), Stream) :-
    nonvar(Directive),
    '$member'(Directive, [if(_), elif(_), else, endif]),
    use_module(library(conditionals), []),
    prolog_conditionals:conditional_directive(Directive, Stream).
conditional(end_of_file, Stream) :-
    once(condition(Stream, _)),
    print_message(error, unmatched(if)).


% What directives can ask

%!  initialization(:Goal) is det.
%!  initialization(:Goal, +When) is det.
%   Runs Goal when the file has been loaded. When may also be `now`, or `main`: then Goal runs after
%   all files on the command line have been loaded, and the program halts with its status. If Goal
%   is `main` and there is only main/1, that is called with the flag argv.

initialization(Goal) :-
    initialization(Goal, after_load).

initialization(Goal, When) :-
    (   When == main
    ->  asserta(main_goal(Goal))
    ;   When == after_load,
        loading(Source, _)
    ->  b_getval('$load_position', Position),
        assertz(postponed(Source, Goal, Position))
    ;   ( When == now ; When == after_load )
    ->  directive(Goal)
    ;   throw(error(domain_error(initialization_type, When), context((initialization)/2, _)))
    ).

%!  prolog_load_context(?Key, ?Value) is nondet.
%   While a file is loading, Key is module, source, file (which differs under include/1),
%   directory, line or variable_names.

prolog_load_context(module, Module) :-
    '$source_module'(Module0, Module0),
    Module = Module0.
prolog_load_context(source, Source) :-
    once(loading(Innermost, _)),
    Source = Innermost.
prolog_load_context(file, File) :-
    once(loading(_, Innermost)),
    File = Innermost.
prolog_load_context(directory, Directory) :-
    once(loading(_, File)),
    atom(File),
    '$resolve_file'(File, '.', Directory).
prolog_load_context(line, Line) :-
    nb_current('$load_position', position(_, Line, _, _)).
prolog_load_context(variable_names, Names) :-
    nb_current('$load_position', position(_, _, _, Names)).
