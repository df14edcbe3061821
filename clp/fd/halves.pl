/*  Domains with a great many holes, as trees, so that one more hole copies only a path.

    In dom(Min, Max, halves(Lower, Upper)), each member of the domain Lower is below each of the
    domain Upper. Domains are halved by width and not by their number of holes. That needs no
    rebalancing: the depth is at most about the number of bits in a member.
*/

:- module(fd_halves, [halve/2, halves_contain/3, halves_clip/5, halves_without/5]).

:- use_module(domain).

%!  halve(+Domain, -Halved) is det.
%   Halved is Domain, which is a list of holes, as two halves. An infinite side is cut off at twice
%   the distance from zero of the hole nearest to it.

halve(Domain, dom(Min, Max, halves(Lower, Upper))) :-
    Domain = dom(Min, Max, Holes),
    (   float(Max)
    ->  last(Holes, _-Last),
        Middle is Last + abs(Last) + 1
    ;   float(Min)
    ->  Holes = [First-_|_],
        Middle is First - abs(First) - 1
    ;   Middle is (Min + Max) div 2
    ),
    Next is Middle + 1,
    domain_clip(Domain, Min, Middle, Lower),
    domain_clip(Domain, Next, Max, Upper).

%!  halves_contain(+Lower, +Upper, +Integer) is semidet.
%   Integer is a member of one of the halves.

halves_contain(Lower, Upper, Value) :-
    (   domain_contains(Lower, Value)
    ->  true
    ;   domain_contains(Upper, Value)
    ).

%!  halves_clip(+Lower, +Upper, +Low, +High, -Part) is semidet.
%   As domain_clip/4, for the domain with these halves.

halves_clip(Lower, Upper, Low, High, Part) :-
    narrow_both(clip(Low, High), Lower, Upper, Part).

%!  halves_without(+Lower, +Upper, +From, +To, -Rest) is semidet.
%   As domain_without/4, for the domain with these halves.

halves_without(Lower, Upper, From, To, Rest) :-
    narrow_both(without(From, To), Lower, Upper, Rest).

narrow_both(Change, Lower0, Upper0, Domain) :-
    (   narrow(Change, Lower0, Lower)
    ->  (   narrow(Change, Upper0, Upper)
        ->  join(Lower, Upper, Domain)
        ;   Domain = Lower
        )
    ;   narrow(Change, Upper0, Domain)
    ).

% A half that the change does not reach is shared, and not visited.
narrow(clip(Low, High), Half, Part) :-
    Half = dom(Min, Max, _),
    (   Low =< Min,
        Max =< High
    ->  Part = Half
    ;   domain_clip(Half, Low, High, Part)
    ).
narrow(without(From, To), Half, Rest) :-
    Half = dom(Min, Max, _),
    (   ( To < Min ; Max < From )
    ->  Rest = Half
    ;   domain_without(Half, From, To, Rest)
    ).

% What fits in a machine word goes back to being a bit set.
join(Lower, Upper, Domain) :-
    Lower = dom(Min, _, _),
    Upper = dom(_, Max, _),
    (   interval_domain(Min, Max, dom(_, _, []))
    ->  Domain = dom(Min, Max, halves(Lower, Upper))
    ;   domain_union([Lower, Upper], Domain)
    ).
