% Terms and clauses that are deep, wide, shared or cyclic.

:- use_module('../harness').

:- dynamic kept/1.

% Applies Step to z, N times.
nest(Step, N, Term) :- nest(N, Step, z, Term).
nest(0, _, Term, Term) :- !.
nest(N, Step, Inner, Term) :- call(Step, Inner, Outer), M is N - 1, nest(M, Step, Outer, Term).

left(T, f(T, a)).
right(T, f(a, T)).
head(T, [T]).
sum(T, S) :- ( T == z -> S = 0 ; S = T + 1 ).
negation(T, \+ T).
shared(T, f(T, T)).
shared_list(T, [T|T]).
condition(T, ( T -> true ; fail )).
sequence(T, ( true, T )).
alternative(T, ( fail ; T )).
z.

survives(Term) :-
    copy_term(Term, Copy), Term == Copy, Term = Copy, compare(=, Term, Copy), Term =@= Copy,
    ground(Term), findall(Term, true, [Found]), Found == Term,
    retractall(kept(_)), assertz(kept(Term)), kept(Stored), Stored == Term,
    garbage_collect, catch(throw(Term), Ball, true), Ball == Term.

chain([_], true).
chain([A, B|Vs], ( succ(A, B), Goals )) :- chain([B|Vs], Goals).

combine_attributes(joins(V), joins(W)) :- detach_attribute(V), V = W.

joining(V) :- attach_attribute(V, joins(V)).
alias(Next, Earlier, Next) :- Earlier = Next.

soft(0) :- !.
soft(N) :- M is N - 1, ( soft(M), member(_, [open, choice]) *-> true ; fail ).

test('a term a million deep') :-
    nest(left, 1000000, Term), survives(Term), term_to_atom(Term, Text), term_to_atom(Read, Text),
    Read == Term.
test('depth in every direction') :-
    forall(member(Step, [right, head, sum, negation]),
           ( nest(Step, 50000, Term), survives(Term),
             term_to_atom(Term, Text), term_to_atom(Read, Text), Read == Term )).
test('a deep expression') :-
    nest(sum, 200000, Sum), Sum =:= 199999, assertz((deep_sum(X) :- X is Sum)), deep_sum(199999).
test('deep control, called and compiled') :-
    forall(member(Step, [negation, condition, sequence, alternative]),
           ( nest(Step, 20000, Body), once(Body),
             retractall(kept(_)), assertz((kept(_) :- Body)), once(kept(_)) )).
test('a clause with many goals and variables') :-
    length(Vs, 70000), Vs = [First|_], last(Vs, Last), chain(Vs, Body),
    assertz((long(First, Last) :- Body, garbage_collect)), long(1, 70000).
test('a clause with a large term that shares its variables') :-
    length(Vs, 5000), Vs = [First|_], last(Vs, Last),
    assertz((large(Vs, Sum) :- Sum is First + Last)), numlist(1, 5000, Ns), large(Ns, 5001).
test('the widest predicate, and one wider') :-
    numlist(1, 1024, Ns), length(Vs, 1024), reverse(Vs, Rs),
    Fact =.. [wide|Ns], Head =.. [turned|Vs], Body =.. [wide|Rs],
    assertz(Fact), assertz((Head :- Body)),
    Head, Rs == Ns,
    functor(Wider, wider, 1025), throws(assertz(Wider), representation_error(max_procedure_arity)).
test('exponential sharing') :-
    forall(member(Step, [shared, shared_list]),
           ( nest(Step, 100, Term), survives(Term), acyclic_term(Term), term_variables(Term, []) )).
test('cyclic terms') :-
    forall(member(X-X, [A-f(A, 1), B-[1|B], C-[C|C], D-g([D, D], D)]),
           ( survives(X), cyclic_term(X), term_to_atom(X, Text), sub_atom(Text, _, _, _, ...),
             msort([X, f(X), X], [_, _, _]), term_hash(X, _) )).
test('cyclic terms where lists, expressions and goals belong') :-
    List = [a|List], Sum = Sum + 1, Goal = m:Goal, Body = ( fail, Body ),
    throws(length(List, _), type_error(list, _)), throws(atom_chars(_, List), type_error(list, _)),
    throws(_ is Sum, type_error(acyclic_term, _)), throws(Goal, type_error(acyclic_term, _)),
    \+ Body, assertz((endless :- Body)), \+ endless.
test('a number that would be too large') :-
    forall(member(E, [2 ^ 10 ^ 30, 1 << 10 ^ 30, 3 ^ 10 ^ 10, 2r3 ^ 10 ^ 10]),
           throws(_ is E, resource_error(memory))),
    1 ^ 10 ^ 30 =:= 1, 0 << 10 ^ 30 =:= 0, -1 >> 10 ^ 30 =:= -1.
test('half a million attributed variables, each bound to the next') :-
    length(Vs, 500000), maplist(joining, [First|Vs]), member(_, [open, choice]),
    foldl(alias, Vs, First, Last), term_variables(Vs, [Only]), Only == Last.
test('soft cuts under half a million choice points') :-
    soft(500000).
test('a walk over a long atom beyond ASCII') :-
    length(Codes, 200000), maplist(=(0'é), Codes), atom_codes(Atom, [0'a|Codes]),
    findall(Before, sub_atom(Atom, Before, 2, _, éé), Places), length(Places, 199999),
    sub_atom(Atom, 1, 1, _, é), sub_atom(Atom, 0, 2, _, aé).
test('texts that are opened and never closed') :-
    throws(( repeat, open_text(a, Stream), recordz(opened, Stream), fail ),
           representation_error(max_open_streams)),
    forall(recorded(opened, Opened), close(Opened)).
test('a count beyond the fast integers is given back as a number') :-
    current_prolog_flag(gc_stress, Old),
    Huge is 10 ^ 40,
    set_prolog_flag(gc_stress, Huge),
    current_prolog_flag(gc_stress, Kept),
    set_prolog_flag(gc_stress, Old),
    Kept > 1 << 60.
