/*  Terms as lists of characters, under the names that Scryer Prolog gives them. */

:- module(lib_charsio,
          [ read_from_chars/2,
            read_term_from_chars/3,
            write_term_to_chars/3
          ]).

%!  read_from_chars(+Chars, -Term) is det.
%!  read_term_from_chars(+Chars, -Term, +Options) is det.
%   Reads Term from Chars, with the Options of read_term/2.

read_from_chars(Chars, Term) :-
    read_term_from_chars(Chars, Term, []).

read_term_from_chars(Chars, Term, Options) :-
    atom_chars(Atom, Chars),
    read_term_from_atom(Atom, Term, Options).

%!  write_term_to_chars(@Term, +Options, -Chars) is det.
%   Chars is what write_term/2 writes.

write_term_to_chars(Term, Options, Chars) :-
    with_output_to(chars(Chars), write_term(Term, Options)).
