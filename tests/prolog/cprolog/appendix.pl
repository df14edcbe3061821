% Every predicate in the appendix of the C-Prolog 1.2 manual is called, in the dialect.
%
% Those that write, or that end the process, are called in a Limpet of their own.

:- use_module('../harness').
:- use_module(fixtures/asking).
:- use_module('../state/fixtures/running').

:- discontiguous test/1.

term_expansion(holds(Predicate, Question), (test(Predicate) :- with_files(yes(Question)))).
term_expansion(writes(Predicate, Question, Output),
               (test(Predicate) :- with_files(says(Arguments, Output)))) :-
    Arguments = ['--dialect', cprolog, '-g', Question].

holds(abolish/2, 'assert(a1(1)), abolish(a1, 1), \\+ a1(_)').
holds(arg/3, 'arg(2, f(a, b), b)').
holds(assert/1, 'assert(a2), a2').
holds(assert/2, 'assert(a3, R), instance(R, a3)').
holds(asserta/1, 'asserta(a4(2)), asserta(a4(1)), bagof(X, a4(X), [1, 2])').
holds(asserta/2, 'assert(a5(2)), asserta(a5(1), R), clause(a5(X), true, Q), !, X-Q == 1-R').
holds(assertz/1, 'assertz(a6(1)), assertz(a6(2)), bagof(X, a6(X), [1, 2])').
holds(assertz/2, 'assertz(a7, R), erase(R), \\+ a7').
holds(atom/1, 'atom([]), \\+ atom(1), recorda(k, v, R), \\+ atom(R)').
holds(atomic/1, 'atomic(a), atomic(1), recorda(k, v, R), atomic(R), \\+ atomic(f(x))').
holds(bagof/3, 'bagof(X, (X = b ; X = a), [b, a])').
holds(call/1, 'call((X = 1, ! ; X = 2)), X == 1').
holds(clause/2, 'assert((a8 :- b, c)), clause(a8, (b, c))').
holds(clause/3, 'assert((a9 :- b), R), clause(H, B, R), H-B == a9-b').
holds(close/1, 'tell(f), close(f), telling(user)').
holds(compare/3, 'compare(<, 1, a), compare(=, f(X), f(X)), compare(>, 2.5, 2)').
holds(consult/1, 'consult(facts), consult(facts), bagof(X, fact(X), [1, 1]), abolish(fact, 1)').
holds(current_atom/1, 'current_atom(A), A == unusual').
holds(current_functor/2, 'X = rare(1, 2), current_functor(rare, T), T = rare(a, b)').
holds(current_predicate/2, 'assert(b1(1)), current_predicate(b1, T), T = b1(x)').
holds(db_reference/1, 'recorda(k, v, R), db_reference(R), \\+ db_reference(k)').
holds(erase/1, 'recorda(b2, v, R), erase(R), \\+ recorded(b2, _, _)').
holds(erased/1, 'recorda(k, v, R), \\+ erased(R), erase(R), erased(R), \\+ erased(a)').
holds(exists/1, 'exists(facts), \\+ exists(missing)').
holds(expand_term/2, 'expand_term(a, a), expand_term((a --> b), (a(S, T) :- b(U, V))), S-T == U-V').
holds(fail/0, '\\+ fail').
holds(fileerrors/0, 'nofileerrors, fileerrors, catch((see(missing), fail), error(_, _), true)').
holds(functor/3, 'functor(f(a), f, 1), functor(T, g, 2), T = g(1, 2), functor(N, 1, 0), N == 1').
holds(get/1, 'see(spaced), get(C), seen, [C] == "a"').
holds(get0/1, 'see(spaced), get0(C), seen, C == 32').
holds(instance/2, 'recorda(k, f(_), R), instance(R, f(1)), instance(R, f(2))').
holds(integer/1, 'integer(1), \\+ integer(1.5)').
holds((is)/2, 'X is 1 + 2, X == 3').
holds(keysort/2, 'keysort([b-1, a-2, b-0, a-2], [a-2, a-2, b-1, b-0])').
holds(name/2, 'name(ab, "ab"), name(X, "12"), X == 12, name([], "[]")').
holds(nofileerrors/0, 'nofileerrors, \\+ see(missing), fileerrors').
holds(nonvar/1, 'nonvar(a), \\+ nonvar(_)').
holds(number/1, 'number(1.5), \\+ number(a)').
holds(op/3, 'op(700, xfx, [loves]), see(loving), read(T), seen, T == loves(a, b)').
holds(primitive/1, 'primitive(1), \\+ primitive(a)').
holds(prompt/2, 'prompt(Old, new), prompt(New, Old), New == new').
holds(read/1, 'see(facts), read(T), read(E), seen, T-E == fact(1)-end_of_file').
holds(reconsult/1, 'consult(facts), reconsult(facts), bagof(X, fact(X), [1]), abolish(fact, 1)').
holds(recorda/3, 'recorda(b3, 2, _), recorda(b3, 1, _), recorded(b3, X, _), !, X == 1').
holds(recorded/3, 'recorda(b4(1), v, R), recorded(b4(2), X, Q), X-Q == v-R').
holds(recordz/3, 'recordz(b5, 1, _), recordz(b5, 2, _), recorded(b5, X, _), !, X == 1').
holds(rename/2, 'rename(facts, other), exists(other), rename(other, []), \\+ exists(other)').
holds(repeat/0, 'assert(b6(1)), assert(b6(2)), repeat, once(retract(b6(X))), X == 2').
holds(retract/1, 'assert((b7 :- a)), retract((b7 :- B)), B == a, \\+ clause(b7, _)').
holds(see/1, 'see(facts), get0(C), seen, [C] == "f"').
holds(seeing/1, 'see(facts), seeing(F), seen, F == facts').
holds(seen/0, 'see(facts), seen, seeing(user)').
holds(setof/3, 'setof(X, (X = b ; X = a ; X = b), [a, b])').
holds(skip/1, 'see(facts), skip("("), get0(C), seen, [C] == "1"').
holds(sort/2, 'sort([b, a, b], [a, b])').
holds(system/1, 'system("echo > made"), exists(made)').
holds(tell/1, 'tell(f), write(\'a.\'), told, see(f), read(a), seen').
holds(telling/1, 'tell(f), telling(F), told, F == f').
holds(told/0, 'tell(f), told, telling(user)').
holds(true/0, true).
holds(var/1, 'var(_), \\+ var(a)').
holds('NOLC'/0, '\'NOLC\', see(shouted), read(T), seen, \'LC\', T = loud(X), var(X)').
holds('LC'/0, '\'NOLC\', \'LC\', see(variable), read(T), seen, var(T)').
holds(!/0, '\\+ ((X = 1 ; X = 2), !, X == 2)').
holds((\+)/1, '\\+ a = b').
holds((^)/2, 'setof(X, Y^(X-Y = a-1 ; X-Y = b-2), [a, b]), Z^(Z = 1)').
holds((<)/2, '1 < 1 + 1, \\+ 1 < 1').
holds((=<)/2, '1 =< 1, \\+ 2 =< 1').
holds((>)/2, '1.5 > 1, \\+ 1 > 1').
holds((>=)/2, '1 >= 1, \\+ 1 >= 2').
holds((=:=)/2, '1 + 1 =:= 2, \\+ 1 =:= 2').
holds((=\=)/2, '1 =\\= 2, \\+ 1 =\\= 1').
holds((=)/2, 'f(X) = f(1), X == 1').
holds((=..)/2, 'f(a) =.. [f, a], T =.. [g, b], T == g(b)').
holds((==)/2, 'X == X, \\+ X == _').
holds((\==)/2, 'a \\== b, \\+ a \\== a').
holds((@<)/2, '1 @< 1.5, \\+ a @< a').
holds((@=<)/2, 'a @=< a, \\+ b @=< a').
holds((@>)/2, '2.5 @> 2, \\+ a @> a').
holds((@>=)/2, 'a @>= a, \\+ a @>= b').
holds('.'/2, '[facts, facts], [-facts], bagof(X, fact(X), [1]), abolish(fact, 1)').

writes(listing/0, 'assert(c1), listing', '\nc1.\n').
writes(listing/1, 'assert(c2(1)), assert(c3), listing([c2/1, c3])', '\nc2(1).\n\nc3.\n').
writes(nl/0, nl, '\n').
writes(print/1, 'assert((portray(a) :- write(b))), print(a), print(c)', bc).
writes(put/1, 'put("a" + 1)', b).
writes(tab/1, 'tab(4 / 2)', '  ').
writes(write/1, 'write(\'a b\' + 1)', 'a b+1').
writes(writeq/1, 'writeq(\'a b\' + 1)', '\'a b\'+1').
writes(display/1, 'tell(f), display(1 + 2), told', '+(1,2)').
writes(halt/0, 'write(a), halt, write(b)', a).
writes(abort/0, 'write(a), abort, write(b)', a).
writes(break/0, break, '[ Break (level 1) ]\n| ?- \n[ End break (level 1) ]\n').
writes(sh/0, 'sh, write(back)', back).
writes(save/1, 'save(state), exists(state), write(saved)', saved).
writes(debugging/0, debugging, 'Debug mode is switched off.\n').
writes(debug/0, 'debug, leash(off), debugging',
       'Debug mode is switched on.\nSpy-points: none.\nLeashing: none.\n').
writes(nodebug/0, 'debug, nodebug, debugging', 'Debug mode is switched off.\n').
writes(trace/0, 'trace, a = a', '   (1) 1 Call: a=a ? \n   (1) 1 Exit: a=a ? \n').
writes(leash/1, 'leash(loose), trace, a = a', '   (1) 1 Call: a=a ? \n   (1) 1 Exit: a=a\n').
writes(spy/1, 'assert(p), spy p, p', '** (1) 1 Call: p ? \n** (1) 1 Exit: p ? \n').
writes(nospy/1, 'assert(p), spy p, nospy p, p, write(quiet)', quiet).

with_files(Goal) :-
    in_new_directory(( write_file(facts, ['fact(1).']),
                       write_file(spaced, ['  a']),
                       write_file(loving, ['a loves b.']),
                       write_file(shouted, ['LOUD(_X).']),
                       write_file(variable, ['LOUD.']),
                       Goal
                     )).

test('no built-in is left out above') :-
    forall(( cprolog_reserved:is_reserved(Head),
             functor(Head, Name, Arity),
             \+ memberchk(Name, [',', ;, ->, []])
           ),
           static_clause(test(Name/Arity), _)).
