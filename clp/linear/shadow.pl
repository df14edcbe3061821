/*  The shadow that a set of inequalities casts on some of its parameters.

        below(Terms, Constant, Strictness)      Constant + Terms < 0, or =< 0 if Strictness is weak

    There are two methods. elimination.pl removes hidden parameters one by one, but may pass through
    vast numbers of inequalities on the way. Where few parameters are kept and many are hard to
    remove, hull.pl is far quicker.

    The parameters have no bounds and no users here. Each is marked kept(Group, Position) or
    hidden(Group), where Group is unbound. Whatever is posted on them is undone.
*/

:- module(linear_shadow, [shadow/2]).

:- use_module(numbers).
:- use_module(store).
:- use_module(tableau).
:- use_module(elimination).
:- use_module(redundancy).
:- autoload(hull, [hull/3]).

%!  shadow(+Inequalities, -Shadow) is det.
%   Shadow mentions only kept parameters, has no redundant member, and holds exactly when some
%   values of the hidden parameters satisfy Inequalities.

shadow(Inequalities, Shadow) :-
    maplist(with_group, Inequalities, Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    pairs_values(Groups, Independent),
    maplist(group_shadow, Independent, Shadows),
    append(Shadows, Shadow).

% Inequalities that share no parameter, even through others, are dealt with apart.
with_group(Inequality, Group-Inequality) :-
    Inequality = below(Terms, _, _),
    maplist(join(Group), Terms).

join(Group, t(_, _, Parameter)) :-
    mark(Parameter, Mark),
    arg(1, Mark, Group).

group_shadow(Inequalities, Shadow) :-
    parameters(Inequalities, Kept, _),
    (   Kept == []
    ->  Shadow = []
    ;   reduce(Inequalities, Reduced),
        reduced_shadow(Reduced, Shadow)
    ).

reduced_shadow(Inequalities, Shadow) :-
    parameters(Inequalities, Kept, Hidden),
    length(Kept, KeptCount),
    length(Hidden, HiddenCount),
    (   KeptCount =:= 0
    ->  Shadow = []
    ;   KeptCount < min(HiddenCount, 7)
    ->  by_hull(Inequalities, Kept, Faces),
        irredundant([], Faces, Shadow)
    ;   eliminate_hidden(Inequalities, Shadow)
    ).

parameters(Inequalities, Kept, Hidden) :-
    foldl(add_terms, Inequalities, Terms, []),
    sort(1, @<, Terms, Distinct),
    partition(is_kept, Distinct, Kept, Hidden).

add_terms(below(Terms, _, _), All, Rest) :-
    append(Terms, Rest, All).

is_kept(t(_, _, Parameter)) :-
    mark(Parameter, kept(_, _)).

% A hull knows no strict inequalities. So each gets a Margin by which it holds, as one more kept
% parameter, and the faces that mention the margin are strict.
by_hull(Inequalities, Kept, Faces) :-
    Kept = [t(_, Coefficient, _)|_],
    quotient(Coefficient, Coefficient, One),
    new_unknown(One, none, Margin),
    maplist(arg(3), Kept, Parameters),
    findall(Vectors,
            (   maplist(assume_by(Margin, One), Inequalities),
                hull(One, [Margin|Parameters], Vectors)
            ),
            [Found]),
    convlist(face_inequality(Kept), Found, Faces).

assume_by(Margin, One, below(Terms, Constant, Strictness)) :-
    (   Strictness == strict
    ->  id(Margin, Id),
        assume(below([t(Id, One, Margin)|Terms], Constant, weak))
    ;   assume(below(Terms, Constant, weak))
    ).

face_inequality(Kept, [Constant, Margin|Coefficients], below(Terms, Constant, Strictness)) :-
    maplist(with_coefficient, Kept, Coefficients, Unsorted),
    expand(Unsorted, 0, Terms, _),
    Terms \== [],
    (   Margin > 0
    ->  Strictness = strict
    ;   Strictness = weak
    ).

with_coefficient(t(Id, _, Parameter), Coefficient, t(Id, Coefficient, Parameter)).
