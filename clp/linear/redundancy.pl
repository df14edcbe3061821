/*  Finding the inequalities that follow from others, by asking the solver itself.

    Inequalities are as in shadow.pl. Whatever is posted here is undone.
*/

:- module(linear_redundancy, [irredundant/3, assume/1]).

:- use_module(tableau).
:- use_module(bounds).

%!  assume(+Inequality) is semidet.
%   Posts Inequality.

assume(below(Terms, Constant, Strictness)) :-
    inequality(Terms, Constant, Strictness, _, []).

%!  irredundant(+Given, +Inequalities, -Needed) is det.
%   Beside Given, Needed says as much as Inequalities, and none of it follows from the rest.

irredundant(Given, Inequalities, Needed) :-
    map_list_to_pairs(width, Inequalities, Pairs),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, ShortestFirst),
    needed_given(Given, sieve, ShortestFirst, Sieved, _),
    needed_given(Given, verdicts, Sieved, Needed, _).

width(below(Terms, _, _), Width) :-
    length(Terms, Width).

% If rounding makes the assumptions fail, nothing can be concluded from them.
needed_given(Assumed, Judge, Judged, Needed, Verdicts) :-
    (   Judged \== [],
        findall(Found, (maplist(assume, Assumed), call(Judge, Judged, Found)), [Verdicts])
    ->  true
    ;   findall(needed, member(_, Judged), Verdicts)
    ),
    select_needed(Verdicts, Judged, Needed).

select_needed([], [], []).
select_needed([Verdict|Verdicts], [Inequality|Inequalities], Needed) :-
    (   Verdict == needed
    ->  Needed = [Inequality|Rest]
    ;   Needed = Rest
    ),
    select_needed(Verdicts, Inequalities, Rest).

% Most follow from earlier ones. Finding those first keeps the tableau small.
sieve([], []).
sieve([Inequality|Inequalities], [Verdict|Verdicts]) :-
    verdict(Inequality, Verdict),
    (   Verdict == needed
    ->  assume(Inequality)
    ;   true
    ),
    sieve(Inequalities, Verdicts).

% Judging one half while the other is assumed posts each inequality log n times, not n times.
verdicts([Inequality|Others], Verdicts) :-
    (   Others == []
    ->  verdict(Inequality, Verdict),
        Verdicts = [Verdict]
    ;   halves([Inequality|Others], Front, Back),
        needed_given(Back, verdicts, Front, Needed, FrontVerdicts),
        needed_given(Needed, verdicts, Back, _, BackVerdicts),
        append(FrontVerdicts, BackVerdicts, Verdicts)
    ).

% An inequality is redundant if what is assumed leaves no room for its opposite.
verdict(Inequality, Verdict) :-
    opposite(Inequality, Opposite),
    (   \+ assume(Opposite)
    ->  Verdict = redundant
    ;   Verdict = needed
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
