/*  Colouring a map by forward checking, in a solver of three predicates and two hooks.

        $ limpet examples/hooks/colouring.pl --query 'benelux(Colours)' --limit 2

    A region that has no colour yet carries the attribute region(Variable, Colours, Neighbours): the
    colours that are left for it, and the regions that must differ from it. Giving it a colour takes
    that colour from each neighbour, and a region with one colour left gets it.
*/

%!  region(-Region, +Colours) is semidet.
%   Region is a new region, which will take one of Colours.

region(Region, Colours) :-
    attach_attribute(Region, region(Region, Colours, [])),
    restrict(Region, Colours, []).

%!  border(?Region, ?Other) is semidet.
%   The two regions have different colours.

border(Region, Other) :-
    Region \== Other,
    avoid(Region, Other),
    avoid(Other, Region).

%!  colour(?Region) is nondet.
%   Gives Region each of the colours that are left for it.

colour(Region) :-
    (   get_attribute(Region, region(_, Colours, _))
    ->  member(Region, Colours)
    ;   true
    ).

avoid(Other, Region) :-
    (   get_attribute(Region, region(_, Colours, Neighbours))
    ->  (   var(Other)
        ->  restrict(Region, Colours, [Other|Neighbours])
        ;   exclude(==(Other), Colours, Left),
            restrict(Region, Left, Neighbours)
        )
    ;   Region \== Other
    ).

restrict(Region, [Colour|Colours], Neighbours) :-
    update_attribute(Region, region(Region, [Colour|Colours], Neighbours)),
    (   Colours == []
    ->  Region = Colour
    ;   true
    ).

verify_attribute(region(Region, Colours, Neighbours), Colour) :-
    memberchk(Colour, Colours),
    detach_attribute(Region),
    Region = Colour,
    maplist(avoid(Colour), Neighbours).

combine_attributes(region(Region, Colours, Neighbours),
                   region(Other, OtherColours, OtherNeighbours)) :-
    maplist(\==(Other), Neighbours),
    intersection(Colours, OtherColours, Common),
    append(Neighbours, OtherNeighbours, AllNeighbours),
    detach_attribute(Region),
    Region = Other,
    restrict(Other, Common, AllNeighbours).


% A program that uses the domain. Its first two regions need no search.

benelux([france-F, germany-G, belgium-B, luxembourg-L, netherlands-N]) :-
    maplist([Region]>>region(Region, [red, green, blue, yellow]), [F, G, B, L, N]),
    maplist(border, [F, F, F, G, G, G, B, B], [G, B, L, B, L, N, L, N]),
    F = red,
    G = green,
    maplist(colour, [B, L, N]).
