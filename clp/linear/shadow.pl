/*  The shadow that a set of inequalities casts on some of its parameters.

        below(Terms, Constant, Strictness)      Constant + Terms < 0, or =< 0 if Strictness is weak

    Hidden parameters go one at a time by Fourier-Motzkin elimination: each inequality that bounds
    one from above is added to each that bounds it from below. That breeds inequalities, most of
    them redundant, and the solver itself weeds those out. Where few parameters are kept and more
    are hidden, hull.pl is far quicker.

    The parameters have no bounds and no users here. Each is marked kept(Group, Position) or
    hidden(Group), where Group is unbound. Whatever is posted on them is undone.
*/

:- module(linear_shadow, [shadow/2]).

:- use_module(numbers).
:- use_module(store).
:- use_module(tableau).
:- use_module(bounds).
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
    foldl(add_terms, Inequalities, Terms, []),
    sort(1, @<, Terms, Distinct),
    partition(is_kept, Distinct, Kept, Hidden),
    (   Kept == []
    ->  Shadow = []
    ;   length(Kept, KeptCount),
        length(Hidden, HiddenCount),
        KeptCount < min(HiddenCount, 7)
    ->  by_hull(Inequalities, Kept, Faces),
        irredundant(Faces, Shadow)
    ;   eliminate_hidden(Inequalities, Shadow)
    ).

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

assume(below(Terms, Constant, Strictness)) :-
    inequality(Terms, Constant, Strictness, _, []).


% Fourier-Motzkin elimination

eliminate_hidden(Inequalities0, Shadow) :-
    (   cheapest_hidden(Inequalities0, Growth-Id)
    ->  split(Inequalities0, Id, Uppers, Lowers, Others),
        foldl(combine_with_all(Lowers), Uppers, Inequalities1, Others),
        (   Growth > 0
        ->  irredundant(Inequalities1, Inequalities)
        ;   Inequalities = Inequalities1
        ),
        eliminate_hidden(Inequalities, Shadow)
    ;   irredundant(Inequalities0, Shadow)
    ).

cheapest_hidden(Inequalities, Cheapest) :-
    foldl(add_terms, Inequalities, Terms, []),
    exclude(is_kept, Terms, Hidden),
    sort(1, @=<, Hidden, Sorted),
    growths(Sorted, Growths),
    keysort(Growths, [Cheapest|_]).

% How many more inequalities there would be without each parameter.
growths([], []).
growths([Term|Terms], [Growth-Id|Growths]) :-
    Term = t(Id, _, _),
    count_signs([Term|Terms], Id, 0, Uppers, 0, Lowers, Rest),
    Growth is Uppers * Lowers - Uppers - Lowers,
    growths(Rest, Growths).

count_signs(Terms, Id, Uppers0, Uppers, Lowers0, Lowers, Rest) :-
    (   Terms = [t(Id, Coefficient, _)|Others]
    ->  (   Coefficient > 0
        ->  Uppers1 is Uppers0 + 1,
            count_signs(Others, Id, Uppers1, Uppers, Lowers0, Lowers, Rest)
        ;   Lowers1 is Lowers0 + 1,
            count_signs(Others, Id, Uppers0, Uppers, Lowers1, Lowers, Rest)
        )
    ;   Uppers = Uppers0,
        Lowers = Lowers0,
        Rest = Terms
    ).

% In Uppers the parameter has the coefficient 1, and in Lowers -1.
split([], _, [], [], []).
split([Inequality|Inequalities], Id, Uppers, Lowers, Others) :-
    Inequality = below(Terms0, Constant0, Strictness),
    coefficient(Terms0, Id, Coefficient),
    (   Coefficient =:= 0
    ->  Others = [Inequality|Others1],
        split(Inequalities, Id, Uppers, Lowers, Others1)
    ;   Size is abs(Coefficient),
        divide(Terms0, Constant0, Size, Terms, Constant),
        (   Coefficient > 0
        ->  Uppers = [below(Terms, Constant, Strictness)|Uppers1],
            split(Inequalities, Id, Uppers1, Lowers, Others)
        ;   Lowers = [below(Terms, Constant, Strictness)|Lowers1],
            split(Inequalities, Id, Uppers, Lowers1, Others)
        )
    ).

combine_with_all(Lowers, Upper, Combined, Rest) :-
    foldl(combine(Upper), Lowers, Combined, Rest).

% The system has solutions, so a sum with no parameter left is true and can go.
combine(below(Terms1, Constant1, Strictness1), below(Terms2, Constant2, Strictness2)) -->
    { append(Terms1, Terms2, Both),
      sum(Constant1, Constant2, Constant),
      expand(Both, 0, Terms, _)
    },
    (   { Terms == [] }
    ->  []
    ;   { Strictness1 == weak }
    ->  [below(Terms, Constant, Strictness2)]
    ;   [below(Terms, Constant, strict)]
    ).


% Redundancy

irredundant(Inequalities, Needed) :-
    verdicts(Inequalities, Verdicts),
    select_needed(Verdicts, Inequalities, Needed).

select_needed([], [], []).
select_needed([Verdict|Verdicts], [Inequality|Inequalities], Needed) :-
    (   Verdict == needed
    ->  Needed = [Inequality|Rest]
    ;   Needed = Rest
    ),
    select_needed(Verdicts, Inequalities, Rest).

% An inequality is redundant if the others leave no room for its opposite. Judging one half while
% the other is assumed posts each inequality log n times, not n times.
verdicts([], []).
verdicts([Inequality|Others], Verdicts) :-
    (   Others == []
    ->  opposite(Inequality, Opposite),
        (   \+ assume(Opposite)
        ->  Verdicts = [redundant]
        ;   Verdicts = [needed]
        )
    ;   halves([Inequality|Others], Front, Back),
        verdicts_given(Back, Front, FrontVerdicts),
        select_needed(FrontVerdicts, Front, Needed),
        verdicts_given(Needed, Back, BackVerdicts),
        append(FrontVerdicts, BackVerdicts, Verdicts)
    ).

% If rounding makes the assumptions fail, nothing can be concluded from them.
verdicts_given(Assumed, Judged, Verdicts) :-
    (   findall(Found, (maplist(assume, Assumed), verdicts(Judged, Found)), [Verdicts])
    ->  true
    ;   findall(needed, member(_, Judged), Verdicts)
    ).

opposite(below(Terms0, Constant0, Strictness0), below(Terms, Constant, Strictness)) :-
    scale(Terms0, -1, Terms),
    Constant is -Constant0,
    (   Strictness0 == weak
    ->  Strictness = strict
    ;   Strictness = weak
    ).

halves(List, Front, Back) :-
    length(List, Length),
    Half is Length // 2,
    length(Front, Half),
    append(Front, Back, List).
