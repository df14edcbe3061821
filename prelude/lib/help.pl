/*  The manual at the top level, drawn from the doc comments in Limpet's own sources.

        ?- help(last/2).
        last(?List, ?Last) is nondet.
            Last is the last element of List.
            From library(lists), which needs no import.
*/

:- module(lib_help,
          [ help/0,
            help/1,
            apropos/1
          ]).

:- use_module(help/index).
:- use_module(library(predicate_specs), [spec_indicator/3]).

%!  help is det.
%   Says how to get help, and names the libraries.

help :-
    format("help(Name).           describes the predicates of that name~n"),
    format("help(Name/Arity).     describes one predicate~n"),
    format("help(library(Name)).  describes a library, and lists its predicates~n"),
    format("apropos(Word).        lists the predicates whose description has that word~n"),
    format("halt.                 leaves Limpet~n~nThe libraries are~n"),
    setof(Name, public_library(Name), Names),
    write_wrapped(Names).

write_wrapped(Words) :-
    foldl(write_word, Words, 0, _),
    nl.

write_word(Word, Column0, Column) :-
    format(atom(Text), " ~w", [Word]),
    atom_length(Text, Width),
    (   Column0 > 0,
        Column0 + Width =< 80
    ->  write(Text),
        Column is Column0 + Width
    ;   format("~N   ~w", [Text]),
        Column is 3 + Width
    ).

%!  help(+Topic) is det.
%   Describes Topic, which is Name, Name/Arity, Name//Arity or library(Name).

help(Topic) :-
    must_be(nonvar, Topic),
    (   topic(Topic, Subject),
        describe(Subject)
    ->  true
    ;   format("There is no help on ~q. Try apropos(Word).~n", [Topic])
    ).

topic(Topic, Subject) :-
    (   atom(Topic)
    ->  Subject = name(Topic)
    ;   Topic = library(Path)
    ->  must_be(ground, Path),
        format(atom(Name), "~w", [Path]),
        Subject = library(Name)
    ;   spec_indicator(Topic, _, Name/Arity),
        must_be(atom, Name),
        Subject = predicate(Name/Arity)
    ).

describe(name(Name)) :-
    (   describe(predicate(Name/_))
    ->  (   public_library(Name)
        ->  format("~nSee also help(library(~w)).~n", [Name])
        ;   true
        )
    ;   describe(library(Name))
    ).
describe(predicate(Indicator)) :-
    findall(Doc, documented(Indicator, _, Doc), Docs),
    list_to_set(Docs, [First|Others]),
    write_doc(Indicator, First),
    forall(member(Doc, Others), ( nl, write_doc(Indicator, Doc) )).
describe(library(Name)) :-
    once(public_library(Name)),
    library_introduction(Name, Lines),
    forall(member(Line, Lines), format("~w~n", [Line])),
    findall(Indicator, library_export(Name, Indicator), Exports),
    format("~nlibrary(~w) exports~n", [Name]),
    write_wrapped(Exports).

write_doc(Indicator, Doc) :-
    Doc = doc(Heads, Lines),
    forall(member(Head, Heads), format("~w~n", [Head])),
    forall(member(Line, Lines), format("    ~w~n", [Line])),
    forall(distinct(Origin, documented(Indicator, Origin, Doc)), write_origin(Origin)).

write_origin(built_in) :-
    format("    Built in.~n").
write_origin(library(Name)) :-
    (   autoloaded(Name)
    ->  format("    From library(~w), which needs no import.~n", [Name])
    ;   format("    From library(~w).~n", [Name])
    ).

%!  apropos(+Word) is det.
%   Lists the predicates that have Word, in either case, in their name or description.

apropos(Word) :-
    must_be(atom, Word),
    downcase_atom(Word, Lower),
    findall(Rank-(Indicator-Origin), mention(Lower, Rank, Indicator, Origin), Ranked),
    (   Ranked == []
    ->  format("Nothing mentions ~q.~n", [Word])
    ;   sort(Ranked, Sorted),
        forall(member(_-(Indicator-Origin), Sorted), write_summary(Indicator, Origin))
    ).

mention(Word, Rank, Name/Arity, Origin) :-
    documented(Name/Arity, Origin, doc(_, Lines)),
    (   has_word(Word, Name)
    ->  Rank = 1
    ;   atomic_list_concat(Lines, ' ', Text),
        has_word(Word, Text)
    ->  Rank = 2
    ).

has_word(Word, Text) :-
    downcase_atom(Text, Lower),
    sub_atom(Lower, _, _, _, Word).

write_summary(Indicator, Origin) :-
    once(documented(Indicator, Origin, doc(_, Lines))),
    atomic_list_concat(Lines, ' ', Text),
    summary(Text, Summary),
    (   Origin = library(Name)
    ->  true
    ;   Name = ''
    ),
    format("~q ~26|~w ~40|~w~n", [Indicator, Name, Summary]).

% The first sentence, or as much of it as fits.
summary(Text, Summary) :-
    (   sub_atom(Text, Before, _, _, '. '),
        Before < 58
    ->  Length is Before + 1,
        sub_atom(Text, 0, Length, _, Summary)
    ;   sub_atom(Text, 0, 56, After, Start),
        After > 3
    ->  atom_concat(Start, '...', Summary)
    ;   Summary = Text
    ).
