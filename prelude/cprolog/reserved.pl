/*  The built-ins of C-Prolog 1.2, which a program cannot change.

    Every other name is the program's to define, even if ISO Prolog has since taken it.
*/

:- module(cprolog_reserved, [is_reserved/1]).

:- dynamic is_reserved/1.

%!  is_reserved(+Head) is semidet.
%   Head is a goal for one of C-Prolog's built-ins, other than expand_term/2.

names(0, [ !, [], abort, break, debug, debugging, fail, fileerrors, halt, listing, nl, nodebug,
           nofileerrors, repeat, seen, sh, told, trace, true, 'LC', 'NOLC' ]).
names(1, [ \+, assert, asserta, assertz, atom, atomic, call, close, consult, current_atom,
           db_reference, display, erase, erased, exists, get, get0, integer, leash, listing, nonvar,
           nospy, number, primitive, print, put, read, reconsult, retract, save, see, seeing, skip,
           spy, system, tab, tell, telling, var, write, writeq ]).
names(2, [ ',', ;, ->, '.', ^, =, =.., ==, \==, @<, @>, @=<, @>=, is, =:=, =\=, <, >, =<, >=,
           abolish, assert, asserta, assertz, clause, current_functor, current_predicate, instance,
           keysort, name, prompt, rename, sort ]).
names(3, [ arg, bagof, clause, compare, functor, op, recorda, recorded, recordz, setof ]).

:- forall(( names(Arity, Names),
            member(Name, Names),
            functor(Head, Name, Arity)
          ),
          assertz(is_reserved(Head))).
