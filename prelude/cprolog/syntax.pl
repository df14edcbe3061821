/*  C-Prolog's operators, and reading and quoting terms as it does.

    The kernel reads and writes ISO text. The scanner respells a term on its way in, and
    unescaped/1 on its way out.
*/

:- module(cprolog_syntax,
          [ declare_operators/0,
            read_source/4,
            read_text/3,
            report_syntax_error/1,
            unescaped/1
          ]).

:- use_module(scanner).
:- use_module(session).
:- use_module(arithmetic, [narrowed/2]).

:- meta_predicate unescaped(0).

%!  declare_operators is det.
%   Gives the dialect its operators. Those of later Prologs are hidden, so that a program can use
%   their names freely. Only a term that cannot be read without them is read with them.

declare_operators :-
    forall(operators(Priority, Type, Names), op(Priority, Type, cprolog_system:Names)),
    set_module_parent(cprolog_later, cprolog),
    forall(later_operators(Priority, Type, Names),
           ( op(0, Type, cprolog_system:Names),
             op(Priority, Type, cprolog_later:Names)
           )).

operators(900, fy, [not, spy, nospy]).
operators(500, fx, [+, -, \]).
operators(300, xfx, [mod]).

later_operators(1150, fx, [dynamic, discontiguous, initialization, meta_predicate, multifile,
                           mode, public]).
later_operators(1050, xfy, [*->]).
later_operators(700, xfx, [=@=, \=@=]).
later_operators(500, yfx, [xor]).
later_operators(400, yfx, [rem, div, rdiv]).

%!  read_source(+Stream, -Term, -VariableNames, -Place) is det.
%   Reads the next term, or end_of_file. Place is Line:Column. A syntax error is thrown, and leaves
%   Stream after the bad term.

read_source(Stream, Term, Names, Line:Column) :-
    (   catch(scan(Stream, Line, Column, Codes, Ending),
              error(syntax_error(Why), position(_, Last, _, _)),
              syntax_error(Stream, Why, Last, 1, ''))
    ->  catch(parse(Codes, Term, Names),
              error(syntax_error(Why), Position),
              misread(Stream, Why, Position, Line:Column)),
        (   Ending == full_stop
        ->  true
        ;   syntax_error(Stream, 'the clause has no full stop', Line, Column, '')
        )
    ;   Term = end_of_file,
        Names = [],
        line_count(Stream, Line),
        Column = 1
    ).

%!  read_text(+Text, -Term, -VariableNames) is det.
%   Reads Term from an atom, in which it needs no full stop.

read_text(Text, Term, Names) :-
    setup_call_cleanup(open_text(Text, Stream), scan_all(Stream, Codes), close(Stream)),
    parse(Codes, Term, Names).

% What follows a full stop is kept, for the reader to refuse.
scan_all(Stream, All) :-
    (   scan(Stream, _, _, Codes, Ending)
    ->  (   Ending == full_stop
        ->  append(Codes, [32|Rest], All),
            scan_all(Stream, Rest)
        ;   All = Codes
        )
    ;   All = [32]                      % [] would be read as an atom
    ).

scan(Stream, Line, Column, Codes, Ending) :-
    (   is_on(upper_case)
    ->  Case = upper
    ;   Case = mixed
    ),
    scan_term(Stream, Case, Line, Column, Codes, Ending).

parse(Codes, Term, Names) :-
    Error = error(syntax_error(_), _),
    catch(parse(cprolog, Codes, Read, Names), Error,
          catch(parse(cprolog_later, Codes, Read, Names), error(syntax_error(_), _), throw(Error))),
    whole_numbers(Read, Term).

parse(Module, Codes, Term, Names) :-
    read_term_from_atom(Codes, Term, [module(Module), lenient(true), variable_names(Names)]).

% A whole number is an integer however it is written, as it is however it is computed.
whole_numbers(Read, Term) :-
    (   float(Read)
    ->  narrowed(Read, Term)
    ;   compound(Read)
    ->  functor(Read, Name, Arity),
        functor(Term, Name, Arity),
        whole_arguments(1, Arity, Read, Term)
    ;   Term = Read
    ).

whole_arguments(Index, Arity, Read, Term) :-
    arg(Index, Read, Old),
    arg(Index, Term, New),
    (   Index == Arity
    ->  whole_numbers(Old, New)
    ;   whole_numbers(Old, New),
        Next is Index + 1,
        whole_arguments(Next, Arity, Read, Term)
    ).

% The reader counts from the start of the term, and the user from the start of the file.
misread(Stream, Why, position(_, Down, Across, Excerpt), First:Start) :-
    Line is First + Down - 1,
    (   Down > 1
    ->  syntax_error(Stream, Why, Line, Across, Excerpt)
    ;   Column is Start + Across - 1,
        excerpt_parts(Excerpt, Skipped, Text),
        Before is Skipped + Start - 1,
        syntax_error(Stream, Why, Line, Column, Before-Text)
    ).

excerpt_parts(Excerpt, Skipped, Text) :-
    (   Excerpt = Skipped-Text
    ->  true
    ;   Skipped = 0,
        Text = Excerpt
    ).

syntax_error(Stream, Why, Line, Column, Excerpt) :-
    (   Stream \== user_input,
        stream_property(Stream, file_name(File))
    ->  true
    ;   File = user_input
    ),
    throw(error(syntax_error(Why), position(File, Line, Column, Excerpt))).

%!  report_syntax_error(+Error) is det.
%   Prints the usual message. A piped conversation shows the error too, in C-Prolog's manner.

report_syntax_error(Error) :-
    print_message(error, Error),
    (   '$interactive'
    ->  true
    ;   Error = error(_, position(_, _, Column, Excerpt)),
        excerpt_parts(Excerpt, Skipped, Text),
        atom_length(Text, Length),
        Count is max(0, min(Length, Column - 1 - Skipped)),
        sub_atom(Text, 0, Count, _, Before),
        sub_atom(Text, Count, _, 0, After),
        notice('*** syntax error ***~n~w~n*** here ***~n~w', [Before, After])
    ).

%!  unescaped(:Goal) is det.
%   Goal writes quoted terms. Its output is passed on without ISO's escape sequences.

unescaped(Goal) :-
    with_output_to(atom(Text), Goal),
    (   sub_atom(Text, _, _, _, \)
    ->  atom_codes(Text, Escaped),
        outside_quotes(Escaped, Codes),
        format('~s', [Codes])
    ;   write(Text)
    ).

outside_quotes([], []).
outside_quotes([Code|Escaped], [Code|Codes]) :-
    (   Code == 0'\'
    ->  inside_quotes(Escaped, Codes)
    ;   outside_quotes(Escaped, Codes)
    ).

inside_quotes([Code|Escaped], Codes) :-
    (   Code == 0'\'
    ->  Codes = [Code|Rest],
        outside_quotes(Escaped, Rest)
    ;   Code == 0'\\
    ->  escape(Escaped, Meant, After),
        (   Meant == 0'\'
        ->  Codes = [Meant, Meant|Rest]
        ;   Codes = [Meant|Rest]
        ),
        inside_quotes(After, Rest)
    ;   Codes = [Code|Rest],
        inside_quotes(Escaped, Rest)
    ).

% The reader knows what the sequence after a backslash means. Only a numeric one is long.
escape([First|Escaped], Meant, After) :-
    (   code_type(First, digit)
    ->  once(append(Digits, [0'\\|After], Escaped)),
        append([First|Digits], "\\", Sequence)
    ;   Sequence = [First],
        After = Escaped
    ),
    append("0'\\", Sequence, Literal),
    number_codes(Meant, Literal).
