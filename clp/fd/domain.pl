/*  Domains: sets of integers, as plain terms that never change.

    A domain is dom(Min, Max, Shape). Min and Max are members, or infinite floats on a side that
    has no bound, so that comparisons need no special case. Shape is one of

      - a bit set, in which bit I stands for Min + I:   3\/5..6       is dom(3, 6, 0b1101)
      - an ascending list of holes that do not touch:   0..9\/21..99  is dom(0, 99, [10-20])
      - halves(Lower, Upper), two domains, for the rare one with a great many holes (halves.pl)

    A domain that fits in a machine word is always a bit set. A wider one can have any shape, so two
    different terms may be the same set. No domain is empty: an operation fails instead.
*/

:- module(fd_domain,
          [ interval_domain/3, intervals_domain/2, values_domain/2, bits_domain/3,
            domain_intervals/2, domain_values/2, domain_bits/3,
            domain_size/2, domain_contains/2, domain_subset/2,
            domain_clip/4, domain_without/4, domain_intersection/3, domain_union/2,
            domain_complement/2, domain_shift/3, domain_negation/2,
            bound_plus/3, bound_times/3
          ]).

:- autoload(halves, [halve/2, halves_contain/3, halves_clip/5, halves_without/5]).

                /* Bounds, which may be infinite */

%!  bound_plus(+Bound, +Integer, -Sum) is det.
%   Sum is Bound + Integer.

:- inline(bound_plus/3).
bound_plus(Bound, Integer, Sum) :-
    (   integer(Bound)
    ->  Sum is Bound + Integer
    ;   Sum = Bound
    ).

%!  bound_times(+A, +B, -Product) is det.
%   Product is A * B, where zero times infinity is zero.

bound_times(A, B, Product) :-
    (   integer(A),
        integer(B)
    ->  Product is A * B
    ;   Sign is max(-1, min(1, A)) * max(-1, min(1, B)),
        (   Sign > 0
        ->  Product is inf
        ;   Sign < 0
        ->  Product is -inf
        ;   Product = 0
        )
    ).

                /* Making domains */

%!  interval_domain(+Min, +Max, -Domain) is semidet.
%   Domain holds the integers from Min to Max.

interval_domain(Min, Max, Domain) :-
    holes_domain([], Min, Max, Domain).

holes_domain(Holes, Min, Max, dom(Min, Max, Shape)) :-
    (   integer(Min),
        integer(Max),
        Max - Min < 59
    ->  Min =< Max,
        Full is (2 << (Max - Min)) - 1,
        punch(Holes, Min, Full, Shape)
    ;   Shape = Holes
    ).

punch([], _, Bits, Bits).
punch([From-To|Holes], Base, Bits0, Bits) :-
    Bits1 is Bits0 - ((2 << (To - Base)) - (1 << (From - Base))),
    punch(Holes, Base, Bits1, Bits).

%!  bits_domain(+Base, +Bits, -Domain) is semidet.
%   Domain holds Base + I for each bit I of Bits.

:- inline(bits_domain/3).
bits_domain(Base, Bits, Domain) :-
    Bits =\= 0,
    Skip is lsb(Bits),
    Min is Base + Skip,
    Max is Base + msb(Bits),
    Shape is Bits >> Skip,
    Domain = dom(Min, Max, Shape).

%!  intervals_domain(+Intervals, -Domain) is semidet.
%   Domain is the union of Intervals, which are pairs From-To with From =< To, in any order.

intervals_domain(Intervals, Domain) :-
    keysort(Intervals, [Min-To|Later]),
    gaps(Later, To, Max, Holes),
    holes_domain(Holes, Min, Max, Domain).

gaps([], Max, Max, []).
gaps([From-To|Intervals], Reached0, Max, Holes) :-
    (   From > Reached0,
        From - Reached0 > 1
    ->  First is Reached0 + 1,
        Last is From - 1,
        Holes = [First-Last|Holes1]
    ;   Holes = Holes1
    ),
    Reached is max(Reached0, To),
    gaps(Intervals, Reached, Max, Holes1).

%!  values_domain(+Integers, -Domain) is semidet.
%   Domain holds Integers, which are in any order.

values_domain(Integers, Domain) :-
    singletons(Integers, Intervals),
    intervals_domain(Intervals, Domain).

singletons([], []).
singletons([Value|Values], [Value-Value|Intervals]) :-
    singletons(Values, Intervals).

                /* Reading domains */

%!  domain_intervals(+Domain, -Intervals) is det.
%   Intervals are the longest runs From-To in Domain, ascending.

domain_intervals(dom(Min, Max, Shape), Intervals) :-
    (   integer(Shape)
    ->  runs(Shape, Min, Intervals)
    ;   hole_list(Shape, Holes),
        between_holes(Holes, Min, Max, Intervals)
    ).

:- inline(hole_list/2).
hole_list(Shape, Holes) :-
    (   Shape = halves(Lower, Upper)
    ->  domain_union([Lower, Upper], dom(_, _, Holes))
    ;   Holes = Shape
    ).

runs(Bits, From, [From-To|Intervals]) :-
    Length is lsb(Bits + 1),
    To is From + Length - 1,
    Rest is Bits >> Length,
    (   Rest =:= 0
    ->  Intervals = []
    ;   Skip is lsb(Rest),
        Next is To + 1 + Skip,
        Bits1 is Rest >> Skip,
        runs(Bits1, Next, Intervals)
    ).

between_holes([], From, Max, [From-Max]).
between_holes([First-Last|Holes], From, Max, [From-To|Intervals]) :-
    To is First - 1,
    Next is Last + 1,
    between_holes(Holes, Next, Max, Intervals).

%!  domain_values(+Domain, -Integers) is det.
%   Integers are the members of the finite Domain, ascending.

domain_values(Domain, Integers) :-
    domain_intervals(Domain, Intervals),
    findall(I, (member(From-To, Intervals), between(From, To, I)), Integers).

%!  domain_bits(+Domain, +Base, -Bits) is det.
%   Bits has bit I for each member Base + I of the finite Domain, which has none below Base.

domain_bits(dom(Min, Max, Shape), Base, Bits) :-
    (   integer(Shape)
    ->  Bits is Shape << (Min - Base)
    ;   Full is (2 << (Max - Base)) - (1 << (Min - Base)),
        hole_list(Shape, Holes),
        punch(Holes, Base, Full, Bits)
    ).

%!  domain_size(+Domain, -Size) is det.
%   Size is the number of members of Domain, which may be infinite.

:- inline(domain_size/2).
domain_size(Domain, Size) :-
    Domain = dom(Min, Max, Shape),
    (   integer(Shape)
    ->  Size is popcount(Shape)
    ;   wide_size(Shape, Min, Max, Size)
    ).

wide_size(Shape, Min, Max, Size) :-
    (   \+ ( integer(Min), integer(Max) )
    ->  Size is inf
    ;   Shape = halves(Lower, Upper)
    ->  domain_size(Lower, Below),
        domain_size(Upper, Above),
        Size is Below + Above
    ;   Width is Max - Min + 1,
        less_holes(Shape, Width, Size)
    ).

less_holes([], Size, Size).
less_holes([From-To|Holes], Size0, Size) :-
    Size1 is Size0 - (To - From + 1),
    less_holes(Holes, Size1, Size).

%!  domain_contains(+Domain, +Integer) is semidet.
%   Integer is a member of Domain.

domain_contains(dom(Min, Max, Shape), Value) :-
    Value >= Min,
    Value =< Max,
    (   integer(Shape)
    ->  (Shape >> (Value - Min)) /\ 1 =:= 1
    ;   Shape = halves(Lower, Upper)
    ->  halves_contain(Lower, Upper, Value)
    ;   in_no_hole(Shape, Value)
    ).

in_no_hole([], _).
in_no_hole([From-To|Holes], Value) :-
    (   Value > To
    ->  in_no_hole(Holes, Value)
    ;   Value < From
    ).

%!  domain_subset(+Part, +Whole) is semidet.
%   Each member of Part is in Whole.

domain_subset(Part, Whole) :-
    domain_intersection(Part, Whole, Both),
    (   Both == Part
    ->  true
    ;   Part = dom(Min, Max, Shape),
        \+ integer(Shape),
        Both = dom(Min, Max, _),
        domain_intervals(Part, Intervals),
        domain_intervals(Both, Intervals)
    ).

                /* Operations */

%!  domain_clip(+Domain, +Low, +High, -Part) is semidet.
%   Part holds the members of Domain from Low to High.

domain_clip(dom(Min0, Max0, Shape), Low, High, Part) :-
    From is max(Min0, Low),
    To is min(Max0, High),
    From =< To,
    (   integer(Shape)
    ->  Bits is (Shape >> (From - Min0)) /\ ((2 << (To - From)) - 1),
        bits_domain(From, Bits, Part)
    ;   Shape = halves(Lower, Upper)
    ->  halves_clip(Lower, Upper, From, To, Part)
    ;   clip_holes(Shape, From, To, Part)
    ).

% The holes ascend but may overlap, and may cover either bound.
clip_holes([], Min, Max, Domain) :-
    holes_domain([], Min, Max, Domain).
clip_holes([From-To|Holes0], Low, High, Domain) :-
    (   From =< Low
    ->  Next is max(Low, To + 1),
        clip_holes(Holes0, Next, High, Domain)
    ;   holes_below(Holes0, From, To, High, Max, Holes),
        holes_domain(Holes, Low, Max, Domain)
    ).

holes_below(Holes0, From, To, High, Max, Holes) :-
    (   To >= High
    ->  Max is min(High, From - 1),
        Holes = []
    ;   Holes0 == []
    ->  Max = High,
        Holes = [From-To]
    ;   Holes0 = [NextFrom-NextTo|Later],
        (   NextFrom > To + 1
        ->  Holes = [From-To|Holes1],
            holes_below(Later, NextFrom, NextTo, High, Max, Holes1)
        ;   Joined is max(To, NextTo),
            holes_below(Later, From, Joined, High, Max, Holes)
        )
    ).

%!  domain_without(+Domain, +From, +To, -Rest) is semidet.
%   Rest holds the members of Domain other than the integers From..To, where From =< To.

domain_without(Domain, From, To, Rest) :-
    Domain = dom(Min, Max, Shape),
    (   integer(Shape)
    ->  First is max(From, Min) - Min,
        Last is min(To, Max) - Min,
        (   First =< Last
        ->  Bits is Shape /\ \ ((2 << Last) - (1 << First)),
            bits_domain(Min, Bits, Rest)
        ;   Rest = Domain
        )
    ;   From =< Min
    ->  Next is To + 1,
        domain_clip(Domain, Next, Max, Rest)
    ;   Shape = halves(Lower, Upper)
    ->  halves_without(Lower, Upper, From, To, Rest)
    ;   keysort([From-To|Shape], Holes),
        clip_holes(Holes, Min, Max, Holed),
        (   Holed == Domain
        ->  Rest = Domain
        ;   reshape(Holed, Rest)
        )
    ).

% Making a hole copies the list, so with many holes even a long bit set is quicker, or else halves.
reshape(Domain, Better) :-
    Domain = dom(Min, Max, Holes),
    (   integer(Holes)
    ->  Better = Domain
    ;   length(Holes, Count),
        (   integer(Min),
            integer(Max),
            Max - Min < 128 * min(Count, 32)
        ->  domain_bits(Domain, Min, Bits),
            Better = dom(Min, Max, Bits)
        ;   Count > 32
        ->  halve(Domain, Better)
        ;   Better = Domain
        )
    ).

%!  domain_intersection(+A, +B, -Both) is semidet.
%   Both holds the members of A that are in B.

domain_intersection(A, B, Both) :-
    A = dom(MinA, MaxA, ShapeA),
    B = dom(MinB, MaxB, ShapeB),
    Min is max(MinA, MinB),
    Max is min(MaxA, MaxB),
    Min =< Max,
    (   integer(ShapeA),
        integer(ShapeB)
    ->  Bits is (ShapeA >> (Min - MinA)) /\ (ShapeB >> (Min - MinB)),
        bits_domain(Min, Bits, Both)
    ;   ShapeB == []
    ->  domain_clip(A, Min, Max, Both)
    ;   ShapeA == []
    ->  domain_clip(B, Min, Max, Both)
    ;   integer(ShapeA)
    ->  domain_clip(B, Min, Max, Part),
        domain_bits(Part, MinA, BitsB),
        Bits is ShapeA /\ BitsB,
        bits_domain(MinA, Bits, Both)
    ;   integer(ShapeB)
    ->  domain_intersection(B, A, Both)
    ;   hole_list(ShapeA, HolesA),
        hole_list(ShapeB, HolesB),
        append(HolesA, HolesB, Holes0),
        keysort(Holes0, Holes),
        clip_holes(Holes, Min, Max, Both)
    ).

%!  domain_union(+Domains, -Union) is semidet.
%   Union holds the members of each of Domains.

domain_union(Domains, Union) :-
    all_intervals(Domains, Intervals),
    intervals_domain(Intervals, Union).

all_intervals([], []).
all_intervals([Domain|Domains], Intervals) :-
    domain_intervals(Domain, Own),
    append(Own, Others, Intervals),
    all_intervals(Domains, Others).

%!  domain_complement(+Domain, -Others) is semidet.
%   Others holds the integers that are not in Domain.

domain_complement(Domain, Others) :-
    domain_intervals(Domain, Intervals),
    Below is -inf,
    outside(Intervals, Below, Gaps),
    intervals_domain(Gaps, Others).

outside([], From, [From-Above]) :-
    Above is inf.
outside([First-Last|Intervals], From, Gaps0) :-
    (   integer(First)
    ->  To is First - 1,
        Gaps0 = [From-To|Gaps]
    ;   Gaps0 = Gaps
    ),
    (   integer(Last)
    ->  Next is Last + 1,
        outside(Intervals, Next, Gaps)
    ;   Gaps = []
    ).

%!  domain_shift(+Domain, +Offset, -Shifted) is det.
%   Shifted holds X + Offset for each X in Domain.

domain_shift(dom(Min0, Max0, Shape0), Offset, dom(Min, Max, Shape)) :-
    bound_plus(Min0, Offset, Min),
    bound_plus(Max0, Offset, Max),
    (   integer(Shape0)
    ->  Shape = Shape0
    ;   hole_list(Shape0, Holes),
        shift_holes(Holes, Offset, Shape)
    ).

shift_holes([], _, []).
shift_holes([From0-To0|Holes0], Offset, [From-To|Holes]) :-
    From is From0 + Offset,
    To is To0 + Offset,
    shift_holes(Holes0, Offset, Holes).

%!  domain_negation(+Domain, -Negated) is det.
%   Negated holds -X for each X in Domain.

domain_negation(dom(Min0, Max0, Shape0), dom(Min, Max, Shape)) :-
    Min is -Max0,
    Max is -Min0,
    (   integer(Shape0)
    ->  Top is Max0 - Min0,
        Full is (2 << Top) - 1,
        Missing is Full - Shape0,
        mirror_missing(Missing, Top, Full, Shape)
    ;   hole_list(Shape0, Holes),
        mirror_holes(Holes, [], Shape)
    ).

mirror_missing(Missing, Top, Bits0, Bits) :-
    (   Missing =:= 0
    ->  Bits = Bits0
    ;   Bits1 is Bits0 - (1 << (Top - lsb(Missing))),
        Missing1 is Missing /\ (Missing - 1),
        mirror_missing(Missing1, Top, Bits1, Bits)
    ).

mirror_holes([], Holes, Holes).
mirror_holes([From0-To0|Holes0], Mirrored, Holes) :-
    From is -To0,
    To is -From0,
    mirror_holes(Holes0, [From-To|Mirrored], Holes).
