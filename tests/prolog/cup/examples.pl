:- use_module('../harness').
:- use_module(fixtures/cu).
:- use_module(library(cup)).

jpsg :-
    fresh_program,
    cup_consult('../../../examples/cu-prolog/jpsg.p').

% There is one parse, and the solutions of its projected constraint give these readings.
readings(Words, Expected) :-
    jpsg,
    findall(Meaning, cup_call(sentence(Words, Meaning, _)), [Meaning]),
    term_variables(Meaning, Open),
    with_output_to(atom(Text), project_cstr(Meaning)),
    (   Text == ''
    ->  Goal = true
    ;   term_to_atom(Goal, Text)
    ),
    copy_term_nat(Meaning-Open, Reading-Arguments),
    Goal =.. [_|Arguments],
    findall(Reading, cup_call(Goal), Found),
    solutions(Sorted, msort(Found, Sorted), [Expected]).

cost_of_parsing(N, Inferences) :-
    findall(bank, between(1, N, _), Words, [exist]),
    statistics(inferences, Before),
    aggregate_all(count, cup_call(sentence(Words, _)), 1),
    statistics(inferences, After),
    Inferences is After - Before.

test('complements come in any order') :-
    readings([ken, ga, hon, wo, mi, ru], [see(ken, book)]),
    readings([hon, wo, naomi, ni, ken, ga, age, ta], [past(give(ken, book, naomi))]).
test('adjuncts') :-
    readings([siroi, neko, ga, niwa, de, yoku, ne, ru], [at(often(sleep(white(cat))), garden)]).
test('a relative clause binds its gap') :-
    readings([ken, ga, mi, ta, tori, ga, nige, ru], [flee(such_that(bird, past(see(ken, bird))))]).
test('ambiguous cases are packed') :-
    readings([ken, wa, naomi, mo, home, ru], [praise(ken, naomi), praise(naomi, ken)]).
test('ambiguous words are packed') :-
    readings([kumo, ga, hana, wo, mi, ru],
             [see(cloud, flower), see(cloud, nose), see(spider, flower), see(spider, nose)]).
test('an ambiguous gap is packed') :-
    readings([ken, mo, home, ru, isya, ga, ki, ru],
             [come(such_that(doctor, praise(doctor, ken))),
              come(such_that(doctor, praise(ken, doctor)))]).
test('ungrammatical sentences have no parse') :-
    jpsg,
    \+ cup_call(sentence([ken, ga, naomi, ga, mi, ru], _, _)),
    \+ cup_call(sentence([ken, wo, ne, ru], _, _)),
    \+ cup_call(sentence([ken, ga, ne], _, _)).
test('independent ambiguities cost polynomial time') :-
    fresh_program,
    cup_consult('../../bench/cup/ambiguity.p'),
    cup_call(assert(treat_as(constraints))),
    cost_of_parsing(1, _),
    cost_of_parsing(10, Small),
    cost_of_parsing(40, Large),
    Large < 16 * Small.
