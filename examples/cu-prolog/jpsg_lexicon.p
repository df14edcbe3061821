%% The words of jpsg.p, in Kunrei romanisation. Verbs are split into a stem and a tense suffix.
%% An ambiguous word has one entry, and its senses are a constraint.

word(Word, {head/{pos/n, form/noun}, sc/[], adjacent/[], adjunct/[], slash/[], sem/S}) :-
    noun(Word, S).
word(Word, {head/{pos/v, form/stem}, sc/Sc, adjacent/[], adjunct/[], slash/[], sem/S}) :-
    verb(Word, Sc, S).
word(Word, {head/{pos/v, form/finite}, sc/Sc, adjunct/[], slash/Gap, sem/S,
            adjacent/[{head/{form/stem}, sc/Wanted, sem/Event}]}) :-
    tense(Word, Event, S)
  ; may_leave_gap(Wanted, Sc, Gap).
word(Word, {head/{pos/p, form/Case}, sc/[], adjunct/[], slash/[], sem/S,
            adjacent/[{head/{pos/n}, sem/S}]}) :-
    particle(Word, Case).
word(Word, {head/{pos/p, form/Word}, sc/[], adjunct/[Modified], slash/[], sem/S,
            adjacent/[{head/{pos/n}, sem/Noun}]}) :-
    postposition(Word, Noun, Modified, S).
word(Word, {head/{pos/a, form/plain}, sc/[], adjacent/[], slash/[], sem/S,
            adjunct/[{head/{pos/n}, sem/Noun}]}) :-
    adjective(Word, Quality),
    S =.. [Quality, Noun].
word(Word, {head/{pos/adv, form/plain}, sc/[], adjacent/[], slash/[], sem/S,
            adjunct/[{head/{pos/v, form/finite}, sem/Event}]}) :-
    adverb(Word, Manner),
    S =.. [Manner, Event].

%% One complement of a verb may be missing, to be supplied by the noun of a relative clause.
may_leave_gap(Sc, Sc, []).
may_leave_gap(Wanted, Sc, [Gap]) :- take(Gap, Wanted, Sc).

verb(Word, [{head/{form/nom}, sem/X}], S) :-
    intransitive(Word, Name),
    S =.. [Name, X].
verb(Word, [{head/{form/nom}, sem/X}, {head/{form/acc}, sem/Y}], S) :-
    transitive(Word, Name),
    S =.. [Name, X, Y].
verb(Word, [{head/{form/nom}, sem/X}, {head/{form/acc}, sem/Y}, {head/{form/dat}, sem/Z}], S) :-
    ditransitive(Word, Name),
    S =.. [Name, X, Y, Z].

tense(ru, Event, Event).
tense(ta, Event, past(Event)).
tense(nai, Event, never(Event)).

particle(ga, nom).
particle(wo, acc).
particle(ni, dat).
particle(wa, Case) ; memb(Case, [nom, acc]).
particle(mo, Case) ; memb(Case, [nom, acc]).

postposition(no, Owner, {head/{pos/n}, sem/Thing}, of(Thing, Owner)).
postposition(de, Place, {head/{pos/v, form/finite}, sem/Event}, at(Event, Place)).
postposition(to, Partner, {head/{pos/v, form/finite}, sem/Event}, with(Event, Partner)).

noun(ken, ken).
noun(naomi, naomi).
noun(hanako, hanako).
noun(taro, taro).
noun(sensei, teacher).
noun(gakusei, student).
noun(kodomo, child).
noun(isya, doctor).
noun(tomodati, friend).
noun(neko, cat).
noun(inu, dog).
noun(tori, bird).
noun(sakana, fish).
noun(hon, book).
noun(tegami, letter).
noun(zisyo, dictionary).
noun(mado, window).
noun(heya, room).
noun(gakkou, school).
noun(niwa, garden).
noun(eki, station).
noun(ringo, apple).
noun(kagi, key).
noun(e, picture).
noun(hasi, S) ; memb(S, [bridge, chopsticks, edge]).
noun(ame, S) ; memb(S, [rain, candy]).
noun(kami, S) ; memb(S, [paper, hair, god]).
noun(hana, S) ; memb(S, [flower, nose]).
noun(kumo, S) ; memb(S, [cloud, spider]).
noun(sake, S) ; memb(S, [salmon, rice_wine]).

intransitive(ne, sleep).
intransitive(oki, wake).
intransitive(ki, come).
intransitive(nige, flee).
intransitive(oti, fall).
intransitive(kie, vanish).

transitive(mi, see).
transitive(tabe, eat).
transitive(home, praise).
transitive(ake, open).
transitive(sime, close).
transitive(wasure, forget).
transitive(sirabe, examine).
transitive(tasuke, help).
transitive(kari, borrow).
transitive(sute, discard).

ditransitive(age, give).
ditransitive(osie, teach).
ditransitive(mise, show).
ditransitive(todoke, deliver).

adjective(akai, red).
adjective(aoi, blue).
adjective(siroi, white).
adjective(ookii, big).
adjective(tiisai, small).
adjective(atarasii, new).
adjective(hurui, old).
adjective(omosiroi, interesting).

adverb(yukkuri, slowly).
adverb(sugu, at_once).
adverb(yoku, often).
adverb(kinou, yesterday).
adverb(mata, again).
