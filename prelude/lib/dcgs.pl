/*  Nonterminals for any sequence, under the names that Scryer Prolog gives them. */

:- module(lib_dcgs,
          [ seq//1,
            seqq//1,
            (...)//0
          ]).

:- reexport(dcg, [phrase/2, phrase/3]).

%!  seq(?List)// is nondet.
%   The elements of List.

seq([]) -->
    [].
seq([X|Xs]) -->
    [X],
    seq(Xs).

%!  seqq(?Lists)// is nondet.
%   The elements of each of the Lists in turn.

seqq([]) -->
    [].
seqq([List|Lists]) -->
    seq(List),
    seqq(Lists).

%!  ... // is nondet.
%   Any sequence, the shortest first.

... -->
    seq(_).
