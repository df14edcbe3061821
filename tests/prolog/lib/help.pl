% help/1 and apropos/1, and that they have something to say about everything public.

:- use_module('../harness').
:- use_module(library(help/index)).

says(Goal, Part) :-
    with_output_to(atom(Text), Goal),
    sub_atom(Text, _, _, _, Part).

undocumented_export(Library:Export) :-
    library_export(Library, Export),
    (   Export = Name//Visible
    ->  Arity is Visible + 2
    ;   Export = Name/Arity
    ),
    \+ ( member(Origin, [library(Library), built_in]), described(Name/Arity, Origin) ).

% The entry for call/8 speaks for the higher arities.
undocumented_built_in(Name/Arity) :-
    predicate_property(system:Head, built_in),
    functor(Head, Name, Arity),
    \+ sub_atom(Name, 0, _, _, $),
    \+ ( Name == call, Arity > 8 ),
    \+ described(Name/Arity, _).

described(Indicator, Origin) :-
    documented(Indicator, Origin, doc(_, [_|_])).

imaginary_built_in(Name/Arity) :-
    documented(Name/Arity, built_in, doc([First|_], _)),
    \+ ( member(Hook, ['user:', 'prolog:']), sub_atom(First, 0, _, _, Hook) ),
    functor(Head, Name, Arity),
    Name/Arity \== (:)/2,
    \+ predicate_property(system:Head, defined).

test('every export of every library has a doc comment') :-
    library_export(lists, append/3),
    solutions(Export, undocumented_export(Export), []).
test('every public built-in has a doc comment') :-
    once(( predicate_property(system:Head, built_in), Head = atom_length(_, _) )),
    solutions(Indicator, undocumented_built_in(Indicator), []).
test('every documented built-in exists') :-
    solutions(Indicator, imaginary_built_in(Indicator), []).
test('help on a predicate of a library') :-
    prints(help(last/2),
           'last(?List, ?Last) is nondet.\n    Last is the last element of List.\n    \
From library(lists), which needs no import.\n'),
    says(help(digit//1), 'From library(dcg/basics).\n').
test('help on built-ins in Rust and in Prolog, and on operators') :-
    says(help(atom_length), 'Built in.'),
    says(help(between/3), 'Built in.'),
    says(help(=..), '=..(?Term, ?List)'),
    says(help((',')/2), 'Calls Second').
test('a name stands for every arity') :-
    says(help(append), 'append(+Lists, ?Whole)'),
    says(help(lists:append), 'append(+Lists, ?Whole)'),
    says(help(append), 'append(?Front, ?Back, ?Whole)').
test('a predicate from an inner module is shown under its public library') :-
    says(help(label/1), 'From library(clpfd).').
test('help on libraries') :-
    says(help(library(assoc)), 'Finite maps'),
    says(help(ordsets), 'ord_union/3'),
    says(help, ' lists '),
    \+ says(help, 'format/output').
test('apropos searches names and descriptions, in either case') :-
    says(apropos('SORT'), 'keysort/2'),
    says(apropos(duplicates), 'setof/3'),
    prints(apropos(zzzz), 'Nothing mentions zzzz.\n').
test('unknown and bad topics') :-
    says(help(zzzz/1), 'There is no help on zzzz/1'),
    says(help(library(zzzz)), 'There is no help'),
    throws(help(_), instantiation_error),
    throws(help(f(x)), type_error(predicate_indicator, f(x))),
    throws(apropos(_), instantiation_error).
