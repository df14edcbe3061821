/*  Parts of atoms, and terms as atoms.
*/

:- module(prolog_text, [atom_concat/3, sub_atom/5, term_to_atom/2, atom_to_term/3]).

:- inline([may_be_atom/2, may_be_count/1, known_length/2, split/4, divide/3]).

%!  atom_concat(?Front, ?Back, ?Whole) is nondet.
%   The atom Whole is Front followed by Back. Whole, or both its parts, must be known.

atom_concat(Front, Back, Whole) :-
    (   atom(Front),
        atom(Back),
        var(Whole)
    ->  '$concat'(Front, Back, Whole)
    ;   var(Whole),
        ( var(Front) ; var(Back) )
    ->  throw(error(instantiation_error, context(atom_concat/3, _)))
    ;   may_be_atom(Front, atom_concat/3),
        may_be_atom(Back, atom_concat/3),
        may_be_atom(Whole, atom_concat/3),
        atom_length(Whole, Total),
        known_length(Front, Before),
        known_length(Back, After),
        divide(Total, Before, After),
        '$sub_atom'(Whole, 0, Before, Front),
        '$sub_atom'(Whole, Before, After, Back)
    ).

%!  sub_atom(+Atom, ?Before, ?Length, ?After, ?Part) is nondet.
%   Part is Length characters of Atom, with Before characters before it and After after it.

sub_atom(Atom, Before, Length, After, Part) :-
    (   var(Atom)
    ->  throw(error(instantiation_error, context(sub_atom/5, _)))
    ;   may_be_atom(Atom, sub_atom/5)
    ),
    may_be_atom(Part, sub_atom/5),
    may_be_count(Before),
    may_be_count(Length),
    may_be_count(After),
    atom_length(Atom, Total),
    known_length(Part, Length),
    (   atom(Part),
        var(Before),
        var(After)
    ->  '$find_atom'(Atom, Part, 0, First),
        occurrence(Atom, Part, First, Before),
        After is Total - Before - Length
    ;   split(Total, Before, Length, After),
        '$sub_atom'(Atom, Before, Length, Part)
    ).

known_length(Part, Length) :-
    (   atom(Part)
    ->  atom_length(Part, Length)
    ;   true
    ).

% Looks one occurrence ahead, so that the last leaves no choice point.
occurrence(Atom, Part, Position, Before) :-
    From is Position + 1,
    (   '$find_atom'(Atom, Part, From, Next)
    ->  (   Before = Position
        ;   occurrence(Atom, Part, Next, Before)
        )
    ;   Before = Position
    ).

% Three natural numbers whose sum is Total.
split(Total, Before, Length, After) :-
    (   nonvar(Before)
    ->  true
    ;   nonvar(Length),
        nonvar(After)
    ->  Before is Total - Length - After,
        Before >= 0
    ;   between(0, Total, Before)
    ),
    Rest is Total - Before,
    divide(Rest, Length, After).

% Two natural numbers whose sum is Total.
divide(Total, First, Second) :-
    (   nonvar(First)
    ->  true
    ;   nonvar(Second)
    ->  First is Total - Second,
        First >= 0
    ;   between(0, Total, First)
    ),
    Second is Total - First,
    Second >= 0.

may_be_atom(Term, Culprit) :-
    (   ( var(Term) ; atom(Term) )
    ->  true
    ;   throw(error(type_error(atom, Term), context(Culprit, _)))
    ).

may_be_count(Term) :-
    (   var(Term)
    ->  true
    ;   \+ integer(Term)
    ->  throw(error(type_error(integer, Term), context(sub_atom/5, _)))
    ;   Term < 0
    ->  throw(error(domain_error(not_less_than_zero, Term), context(sub_atom/5, _)))
    ;   true
    ).

%!  term_to_atom(?Term, ?Atom) is semidet.
%   Atom is the text of Term. If Atom is known it is read, and otherwise Term is written.

term_to_atom(Term, Atom) :-
    (   nonvar(Atom)
    ->  atom_to_term(Atom, Term, _)
    ;   with_output_to(atom(Atom), writeq(Term))
    ).

%!  atom_to_term(+Atom, ?Term, ?Bindings) is semidet.
%   Reads Term from Atom. Bindings has Name = Variable for each named variable.

atom_to_term(Atom, Term, Bindings) :-
    read_term_from_atom(Atom, Term, [variable_names(Bindings), lenient(true)]).
