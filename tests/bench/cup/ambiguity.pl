/*  What cu-Prolog is for.

        limpet tests/bench/cup/ambiguity.pl -g main

    finds every parse of a sentence with n two-way lexical ambiguities. With constraints there is
    one parse, and with the same literals run as goals there are 2^n. It then times a seven-word
    sentence in the JPSG example, with its lexicon enlarged to make a grammar of over 300 clauses.
*/

:- use_module(library(cup)).

:- cup_consult('ambiguity.p').

main :-
    format('~w~t~14|~t~w~20|~t~w~30|~t~w~42|~n', ['treated as', n, parses, 'CPU ms']),
    forall(member(N, [5, 10, 20, 40]), report(constraints, N)),
    forall(member(N, [5, 10, 15]), report(goals, N)),
    report_jpsg.

report(Treatment, N) :-
    count_parses(Treatment, 1, _),              % loads what is loaded on demand
    milliseconds(count_parses(Treatment, N, Parses), Time),
    format('~w~t~14|~t~d~20|~t~d~30|~t~2f~42|~n', [Treatment, N, Parses, Time]).

count_parses(Treatment, N, Parses) :-
    cup_call((abolish(treat_as, 1), assert(treat_as(Treatment)))),
    findall(bank, between(1, N, _), Words, [exist]),
    aggregate_all(count, cup_call(sentence(Words, _)), Parses).

report_jpsg :-
    jpsg_file(File),
    cup_consult(File),
    forall(between(1, 220, Number),
           ( atomic_list_concat([noun, Number], Noun),
             cup_call(assertz(noun(Noun, Noun)))
           )),
    Words = [ken, wa, hasi, mo, yukkuri, sirabe, ta],
    milliseconds(aggregate_all(count, cup_call(sentence(Words, _, _)), Parses), Time),
    format('~nAll ~d parses of ~w: ~2f ms~n', [Parses, Words, Time]).

milliseconds(Goal, Time) :-
    Start is cputime,
    once(Goal),
    Time is (cputime - Start) * 1000.

:- dynamic jpsg_file/1.

:- prolog_load_context(directory, Here),
   atom_concat(Here, '/../../../examples/cu-prolog/jpsg.p', File),
   assertz(jpsg_file(File)).
