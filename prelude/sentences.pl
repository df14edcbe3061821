/*  The sentences for the system's messages and for ISO's error terms.
*/

:- module(prolog_sentences, [sentence//1, file_label/2]).

:- autoload(spelling, [similar_predicates/4, exporting_libraries/2]).

:- multifile
    prolog:message//1,
    prolog:error_message//1.

%!  sentence(?Message)// is nondet.
%   The lines of Message, as a list of Format-Arguments and `nl`.

sentence(Message) -->
    (   { var(Message) }
    ->  term(Message)
    ;   prolog:message(Message)
    ;   message(Message)
    ;   term(Message)
    ).

%!  file_label(+Source, -Label) is det.
%   Label names Source briefly: from the working directory, if it lies below that.

file_label(Source, Label) :-
    (   Source = library(Path)
    ->  Label = Path
    ;   atom(Source),
        catch(absolute_file_name('.', Here), error(_, _), fail),
        atom_concat(Here, /, Prefix),
        atom_concat(Prefix, Relative, Source)
    ->  Label = Relative
    ;   Label = Source
    ).

% Variables are written as `_`, since their numbers mean nothing to the reader.
term(Term) -->
    { term_variables(Term, Variables),
      maplist(anonymous, Variables, Names)
    },
    [ '~W'-[Term, [quoted(true), max_depth(12), spacing(next_argument), variable_names(Names)]] ].

anonymous(Variable, '_'=Variable).

% An atom such as not_less_than_zero, in words.
words(Name) -->
    (   { atom(Name) }
    ->  { atomic_list_concat(Words, '_', Name),
          atomic_list_concat(Words, ' ', Text)
        },
        [ '~w'-[Text] ]
    ;   term(Name)
    ).

message(error(Formal, Context)) -->
    { nonvar(Formal) },
    origin(Context, Formal),
    (   prolog:error_message(Formal)
    ;   formal(Formal)
    ;   term(Formal)
    ),
    detail(Context).
message(unhandled(Ball)) -->
    (   { Ball == unwind(interrupt) }
    ->  [ interrupted-[] ]
    ;   { Ball == reserved(3) }
    ->  [ aborted-[] ]
    ;   { Ball == unwind(inference_limit) }
    ->  [ 'the limit of inferences was reached'-[] ]
    ;   [ 'nothing caught the ball '-[] ],
        term(Ball)
    ).
message(format(Format, Arguments)) -->
    [ Format-Arguments ].
message(directive_failed(_:Goal)) -->
    [ 'the directive failed: '-[] ],
    term(Goal).
message(goal_failed(Goal)) -->
    [ 'the goal failed: ~w'-[Goal] ].
message(singletons([Name])) -->
    [ 'the variable ~w occurs only once'-[Name] ].
message(singletons(Names)) -->
    { atomic_list_concat(Names, ', ', Text) },
    [ 'the variables ~w occur only once'-[Text] ].
message(discontiguous(Indicator)) -->
    [ 'the clauses of ~q are not together'-[Indicator] ].
message(redefined(Indicator, Source)) -->
    { file_label(Source, Label) },
    [ 'this replaces the definition of ~q in ~w'-[Indicator, Label] ].
message(unmatched(if)) -->
    [ 'the file ends before `:- endif`'-[] ].
message(reloading(Source)) -->
    { file_label(Source, Label) },
    [ 'Loading ~w again'-[Label] ].
message(break(Level)) -->
    [ 'Break level ~d'-[Level] ].
message(end_of_break(Level)) -->
    [ 'End of break level ~d'-[Level] ].
message(clp(enter)) -->
    [ 'The CLP top level. End its input to leave it.'-[] ].
message(timed(Milliseconds)) -->
    [ '~d ms'-[Milliseconds] ].
message(time(Inferences, Seconds)) -->
    [ '~D inferences in ~3f seconds'-[Inferences, Seconds] ].
message(statistics(Figures)) -->
    { subset([ cputime-Seconds, inferences-Inferences, memory-Stacks, database-Database,
               atoms-Atoms, collections-Collections, collection_time-Collecting ], Figures) },
    [ '~D inferences in ~3f seconds'-[Inferences, Seconds], nl,
      '% ~D bytes of stacks, ~D bytes of clauses, ~D atoms'-[Stacks, Database, Atoms], nl,
      '% ~D collections in ~3f seconds'-[Collections, Collecting]
    ].

origin(Context, Formal) -->
    (   { subsumes_term(context(_/_, _), Context),
          Context = context(Indicator, _),
          Formal \= existence_error(procedure, _)
        }
    ->  [ '~q: '-[Indicator] ]
    ;   []
    ).

detail(Context) -->
    (   { subsumes_term(context(_, _), Context),
          Context = context(_, Detail),
          nonvar(Detail)
        }
    ->  [ ' (~w)'-[Detail] ]
    ;   { subsumes_term(defined_in(_), Context),
          Context = defined_in(Source),
          file_label(Source, Label)
        }
    ->  [ ', which ~w defines'-[Label] ]
    ;   { points_at_fd_operator(Context) }
    ->  [ '; the operators of finite domains need use_module(library(clpfd))'-[] ]
    ;   []
    ).

points_at_fd_operator(Context) :-
    ground(Context),
    Context = position(_, _, Column, Excerpt),
    (   Excerpt = Skipped-Text
    ->  true
    ;   Skipped-Text = 0-Excerpt
    ),
    Before is Column - 1 - Skipped,
    member(Start, [#=, #<, #>, #\, 'in ', 'ins ']),
    sub_atom(Text, Before, _, _, Start),
    \+ current_op(_, _, #=).

formal(instantiation_error) -->
    [ 'an unbound variable stands where a value is needed'-[] ].
formal(uninstantiation_error(Culprit)) -->
    expected(unbound_variable, Culprit).
formal(type_error(evaluable, Name/Arity)) -->
    [ '~q is not an arithmetic function'-[Name/Arity] ].
formal(type_error(Type, Culprit)) -->
    expected(Type, Culprit).
formal(domain_error(Domain, Culprit)) -->
    expected(Domain, Culprit).
formal(existence_error(procedure, Indicator)) -->
    [ 'unknown procedure ~q'-[Indicator] ],
    suggestions(Indicator).
formal(existence_error(source_sink, File)) -->
    [ 'cannot find the file '-[] ],
    term(File).
formal(existence_error(export, Module:Indicator)) -->
    [ 'the module ~q does not export ~q'-[Module, Indicator] ].
formal(existence_error(Kind, Culprit)) -->
    [ 'there is no '-[] ],
    words(Kind),
    [ ' '-[] ],
    term(Culprit).
formal(permission_error(Action, source_sink, File)) -->
    [ 'cannot ~w '-[Action] ],
    term(File).
formal(permission_error(load, saved_state, File)) -->
    { file_label(File, Label) },
    [ '~w is a saved state: to restore it, give it first on the command line'-[Label] ].
formal(permission_error(input, past_end_of_stream, _)) -->
    [ 'cannot read past the end of the stream'-[] ].
formal(permission_error(Action, Kind, Culprit)) -->
    [ 'no permission to '-[] ],
    words(Action),
    [ ' the '-[] ],
    words(Kind),
    [ ' '-[] ],
    term(Culprit),
    (   { ( Kind == static_procedure ; Kind == private_procedure ),
          is_programs(Culprit)
        }
    ->  [ '; declare it dynamic'-[] ]
    ;   []
    ).
formal(representation_error(Limit)) -->
    [ 'a value is outside the limit ~w'-[Limit] ].
formal(evaluation_error(zero_divisor)) -->
    [ 'division by zero'-[] ].
formal(evaluation_error(undefined)) -->
    [ 'the result is undefined'-[] ].
formal(evaluation_error(Cause)) -->
    words(Cause).
formal(resource_error(memory)) -->
    { current_prolog_flag(memory_limit, Bytes),
      Megabytes is Bytes >> 20
    },
    [ 'not enough memory within --memory-limit ~dM'-[Megabytes] ].
formal(resource_error(Resource)) -->
    [ 'not enough '-[] ],
    words(Resource).
formal(syntax_error(Why)) -->
    [ 'syntax error: '-[] ],
    words(Why).
formal(io_error(Action, Name)) -->
    { file_label(Name, Label) },
    [ 'cannot ~w ~w'-[Action, Label] ].
formal(system_error) -->
    [ 'the operating system refused'-[] ].
formal(unmatched(Directive)) -->
    [ '`:- ~w` has no `:- if` before it'-[Directive] ].

is_programs(Indicator) :-
    ground(Indicator),
    strip_module(user:Indicator, Module, Name/Arity),
    functor(Head, Name, Arity),
    '$predicate'(Module:Head, Owner, _),
    \+ '$library_module'(Owner).

expected(Kind, Culprit) -->
    [ 'expected '-[] ],
    (   { atom(Kind), phrase_for(Kind, Phrase) }
    ->  [ '~w'-[Phrase] ]
    ;   { atom(Kind), sub_atom(Kind, 0, 1, _, Initial), sub_atom(aeiou, _, _, _, Initial) }
    ->  [ 'an '-[] ],
        words(Kind)
    ;   [ 'a '-[] ],
        words(Kind)
    ),
    [ ', but found '-[] ],
    term(Culprit).

phrase_for(callable, 'a callable term').
phrase_for(atomic, 'an atom or a number').
phrase_for(compound, 'a compound term').
phrase_for(evaluable, 'an arithmetic expression').
phrase_for(not_less_than_zero, 'an integer that is not negative').
phrase_for(nonneg, 'an integer that is not negative').
phrase_for(not_less_than_one, 'a positive integer').
phrase_for(source_sink, 'a file name').
phrase_for(in_character, 'a character').
phrase_for(in_byte, 'a byte').

suggestions(Indicator) -->
    (   { strip_module(user:Indicator, Module, Name/Arity),
          atom(Name),
          integer(Arity)
        }
    ->  suggestions(Module, Name, Arity)
    ;   []
    ).

suggestions(Module, Name, Arity) -->
    (   { left_out(Name/Arity, Advice) }
    ->  [ '; ~w'-[Advice] ]
    ;   { exporting_libraries(Name/Arity, Libraries),
          similar_predicates(Module, Name, Arity, Similar)
        },
        alternatives(Libraries, '; it can be imported from', ''),
        alternatives(Similar, '; did you mean', ?)
    ).

left_out((table)/1, 'Limpet has no tabling').
left_out((^)/2, 'V^Goal has a meaning only in front of the goal of bagof/3 or setof/3').
left_out(Indicator, 'Limpet has no strings, so use atoms or lists of codes') :-
    memberchk(Indicator,
              [ atom_string/2, number_string/2, read_line_to_string/2, split_string/4, string/1,
                string_chars/2, string_code/3, string_codes/2, string_concat/3, string_length/2,
                string_lower/2, string_to_atom/2, string_upper/2, sub_string/5, term_string/2 ]).

alternatives([], _, _) -->
    [].
alternatives([Term|Others], Before, After) -->
    [ '~w ~q'-[Before, Term] ],
    (   { Others == [] }
    ->  [ '~w'-[After] ]
    ;   alternatives(Others, ' or', After)
    ).
