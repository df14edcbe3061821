/*  Type tests that are sound: where a binding could change the answer, they throw an instantiation
    error. The suffix stands for "sufficiently instantiated".
*/

:- module(lib_si,
          [ atom_si/1,
            atomic_si/1,
            integer_si/1,
            list_si/1,
            chars_si/1
          ]).

%!  atom_si(@Term) is semidet.
%!  atomic_si(@Term) is semidet.
%!  integer_si(@Term) is semidet.
%!  list_si(@Term) is semidet.
%!  chars_si(@Term) is semidet.
%   Term is of that type. Throws an instantiation error if it is not, but an instance of it is.

atom_si(Term) :-
    decide(atom, Term).

atomic_si(Term) :-
    decide(atomic, Term).

integer_si(Term) :-
    decide(integer, Term).

list_si(Term) :-
    decide(list, Term).

chars_si(Term) :-
    decide(chars, Term).

decide(Type, Term) :-
    catch(must_be(Type, Term), error(type_error(_, _), _), fail).
