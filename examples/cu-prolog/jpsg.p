%% A parser for a fragment of Japanese, in the style of JPSG (Japanese Phrase Structure Grammar).
%%
%%     limpet examples/cu-prolog/jpsg.p
%%     _:- parse([ken,ga,hon,wo,yukkuri,sirabe,ru]).
%%     _:- parse([ken,wa,naomi,mo,home,ta]).
%%
%% The second sentence is ambiguous, because neither wa nor mo shows the case of its noun. It still
%% has only one parse. The readings are the solutions of the constraint that parse/1 prints, which
%% can be asked as a query.
%%
%% A category is a PST with these features:
%%
%%     head       {pos/P, form/F}, which a phrase shares with its last daughter
%%     sc         the complements that are still missing (subcategorisation)
%%     adjacent   [C] for a particle or suffix, which needs the category C just before it
%%     adjunct    [C] for a modifier of the category C
%%     slash      [C] if the phrase has a gap of the category C
%%     sem        the meaning

"jpsg_lexicon.p"

parse(Words) :-
    sentence(Words, Meaning, History),
    draw(History),
    write("meaning: "), write(Meaning), nl,
    write("constraint: "), project_cstr(Meaning), nl.

sentence(Words, Meaning, History) :-
    phrase({head/{pos/v, form/finite}, sc/[], slash/[], sem/Meaning}, History, Words, []).


%% A left-corner parser. A rule is chosen before its right daughter is read, when little is known
%% about that. The principles are constraints, so they need not guess.

phrase(Goal, History, [Word|Words], Rest) :-
    word(Word, Category),
    grow(Category, t(Category, [Word], []), Goal, History, Words, Rest).

grow(Goal, History, Goal, History, Words, Words).
grow(Left, LeftHistory, Goal, History, [Word|Words], Rest) :-
    rule(Name, Left, Right, Mother),
    phrase(Right, RightHistory, [Word|Words], Later),
    grow(Mother, t(t(Mother, [Name], []), LeftHistory, RightHistory), Goal, History, Later, Rest).


%% The three ways to make a phrase. The head is always on the right.

rule(adjacent, Left, Head, Mother)
  ; head_principle(Head, Mother),
    adjacent_principle(Left, Head, Mother),
    slash_principle(Left, Head, Mother).
rule(complement, Left, Head, Mother)
  ; head_principle(Head, Mother),
    subcat_principle(Left, Head, Mother),
    slash_principle(Left, Head, Mother).
rule(adjunct, Left, Head, Mother)
  ; head_principle(Head, Mother),
    adjunct_principle(Left, Head, Mother).

head_principle({head/H, adjunct/A}, {head/H, adjunct/A, adjacent/[]}).

adjacent_principle(Left, {adjacent/[Left], sc/Sc, sem/S}, {sc/Sc, sem/S})
  ; Left = {adjacent/[]}.

%% Any missing complement may come next, which gives Japanese its free word order.
subcat_principle(Left, {head/{form/finite}, adjacent/[], sc/Sc, sem/S}, {sc/Rest, sem/S})
  ; Left = {head/{pos/p}, adjacent/[], adjunct/[]},
    take(Left, Sc, Rest).

%% A gap in one daughter is a gap in the mother.
slash_principle({slash/Left}, {slash/Right}, {slash/Mother})
  ; one_gap(Left, Right, Mother).

one_gap([], Gap, Gap).
one_gap([Gap], [], [Gap]).

%% A modifier gives the phrase its meaning. So does a relative clause, whose gap the noun fills.
adjunct_principle({adjacent/[], adjunct/[Head], slash/[], sem/S}, Head, {sc/Sc, slash/Gap, sem/S})
  ; Head = {adjacent/[], sc/Sc, slash/Gap}.
adjunct_principle({head/{pos/v, form/finite}, adjacent/[], sc/[], slash/[{sem/N}], sem/Clause},
                  {head/{pos/n}, sem/N},
                  {sc/[], slash/[], sem/such_that(N, Clause)}).

take(X, [X|Rest], Rest).
take(X, [Y|Ys], [Y|Rest]) :- take(X, Ys, Rest).


%% Whole categories make a wide tree, so each is cut down to a cat/3 for drawing.

%C [POS,1,FORM,1,SEM,1]

draw(History) :- abridge(History, Short), tree(Short).

abridge(t(Category, Label, []), t(Short, Label, [])) :- !, abridge_category(Category, Short).
abridge(t(Mother, Left, Right), t(M, L, R)) :-
    abridge(Mother, M), abridge(Left, L), abridge(Right, R).

abridge_category({head/{pos/Pos, form/Form}, sem/Sem}, cat(Pos, Form, Sem)).
