% Watching a run changes neither its output nor its exit status.

:- use_module('../harness').
:- use_module('../state/fixtures/running').

unchanged(Arguments) :-
    limpet(Arguments, Status, Output, _),
    Status < 2,
    tmp_file(page, Page),
    forall(member(Watching, [['--trace-attributes'], ['--explain', Page]]),
           ( append(Watching, Arguments, All),
             limpet(All, Status, Watched, _),
             prints(write(Watched), Output)
           )),
    read_file_to_codes(Page, Codes, []),
    delete_file(Page),
    append("<!DOCTYPE html>", _, Codes).

example(Name, Query) :-
    atom_concat('../../../examples/', Name, File),
    unchanged([File, '--query', Query, '--limit', '3']).

test('cuts, modules, cleanup, errors and every solver') :-
    unchanged(['fixtures/control.pl', '--query', 'query(Goal), Goal']).
test('a search that goes on after the page is full') :-
    unchanged(['fixtures/control.pl', '--query',
               'between(1, 1500, N), first(X), N >= 1499, query(Goal), Goal']).
test('a query that fails') :-
    unchanged(['fixtures/domains.pl', '--query', 'above(X, 3), member(X, [1, 2])']).
test('cu-Prolog generates the same predicates') :-
    example('cu-prolog/lists.p', 'warm(X), unify([member(A, L), append(L, Y, Z)], C), flag(F)').
test('CLP(R)') :-
    example('linear/savings.clpr', 'Final >= 250, savings(0, 100, 0.01, Months, Final)').
test('C-Prolog') :-
    unchanged(['--dialect', cprolog, '--query', '( X is 6 / 3 ; assert(p(1)), p(X) ; undefined )']).
test('a table of many facts') :-
    unchanged(['-g', 'forall(between(1, 300, N), assertz(row(N, [N])))', '--query',
               'row(250, X), row(N, [7]), retract(row(N, _)), \\+ row(7, _)']).
test('a page is not written over a program') :-
    tmp_file(program, Stem),
    atom_concat(Stem, '.pl', File),
    limpet(['--explain', File, '--query', true], 2, '', Errors),
    sub_atom(Errors, _, _, _, 'cannot overwrite'),
    \+ exists_file(File).
test('a page that cannot be written stops the run before it starts') :-
    limpet(['--explain', 'no/such/folder/run.html', '--query', 'write(ran)'], 2, '', Errors),
    sub_atom(Errors, _, _, _, 'no/such/folder/run.html').
