%% A sentence of n nouns, each of which has two senses. require/1 decides whether the principles and
%% the senses are constraints or goals; the grammar is the same either way.

require(Goals) :- treat_as(constraints), !, attach_constraint(Goals).
require(Goals) :- execute(Goals).

sentence(Words, Meaning) :- phrase(Words, {pos/v, sem/Meaning}).

phrase([Word], Category) :-
    word(Word, Category).
phrase([Word, Next|Words], Mother) :-
    word(Word, Left),
    phrase([Next|Words], Head),
    require([head_principle(Head, Mother), semantic_principle(Left, Head, Mother)]).

head_principle({pos/Pos}, {pos/Pos}).

semantic_principle({pos/n, sem/Thing}, {sem/Things}, {sem/All}) :- append([Thing], Things, All).

append([], Ys, Ys).
append([X|Xs], Ys, [X|Zs]) :- append(Xs, Ys, Zs).

word(exist, {pos/v, sem/[]}).
word(bank, Category) :- require(bank(Category)).

bank({pos/n, sem/shore, kind/place}).
bank({pos/n, sem/lender, kind/firm}).
