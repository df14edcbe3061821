/*  Terms as short texts, in which each variable keeps one name.

    A variable goes by the first of these that it has:

        its name in the query                           X
        its name in the running clause, or its caller   Rest, then Rest_2 in a deeper call
        its place in a list that one of those names     Qs3, or Rows2_5
        a number                                        _1

    Names are kept beside the variables and not on them, so that naming wakes and changes nothing.
    Backtracking takes them back.
*/

:- module(prolog_watch_names,
          [ term_text/2,
            term_text/3,
            range_text/2,
            variable_name/2,
            known_name/2,
            suggest_names/1,
            start_naming/1,
            query_names/1,
            anticipate_name/1
          ]).

:- use_module(solvers, [features/2]).

:- nb_setval('$watch_names', names([], [])).
:- nb_setval('$watch_suggestions', []).

%!  suggest_names(+Names) is det.
%   The variables in Names, a list of Name=Var, are to be called so if they need a name.

suggest_names(Names) :-
    b_setval('$watch_suggestions', Names).

%!  start_naming(+Names) is det.
%   Until backtracking, Names stand in for those of the query, and no other name has been given.

start_naming(Names) :-
    b_setval('$query_names', Names),
    b_setval('$watch_names', names([], [])),
    suggest_names([]).

%!  query_names(-Names) is det.
%   Names has a Name=Value for each variable of the query.

query_names(Names) :-
    (   nb_current('$query_names', Current)
    ->  Names = Current
    ;   Names = []
    ).

%!  known_name(+Var, -Name) is semidet.
%!  variable_name(+Var, -Name) is det.
%   Var is called Name. variable_name/2 makes up a name if it has none yet.

known_name(Var, Name) :-
    query_names(Query),
    (   name_in(Query, Var, Found)
    ->  Name = Found
    ;   b_getval('$watch_names', names(Given, _)),
        name_in(Given, Var, Name)
    ).

name_in([Name=Other|Names], Var, Found) :-
    (   Other == Var
    ->  Found = Name
    ;   name_in(Names, Var, Found)
    ).

variable_name(Var, Name) :-
    (   known_name(Var, Known)
    ->  Name = Known
    ;   query_names(Query),
        stem(Var, Query, Stem),
        b_getval('$watch_names', names(Given0, Uses0)),
        (   selectchk(Stem-Count0, Uses0, Uses)
        ->  true
        ;   Count0 = 0,
            Uses = Uses0
        ),
        unused_name(Stem, Count0, Query, Given0, Name, Count),
        unbound_and(Given0, Name=Var, Given),
        b_setval('$watch_names', names(Given, [Stem-Count|Uses]))
    ).

stem(Var, Query, Stem) :-
    b_getval('$watch_suggestions', Suggestions),
    (   name_in(Suggestions, Var, Suggested)
    ->  Stem = Suggested
    ;   ( member(List=Value, Query) ; member(List=Value, Suggestions) ),
        place_in(Value, 1, 2, Var, Places)
    ->  atomic_list_concat(Places, '_', Suffix),
        atom_concat(List, Suffix, Stem)
    ;   Stem = ''
    ).

place_in(List, Place, Depth, Var, Places) :-
    Place =< 200,
    Depth > 0,
    nonvar(List),
    List = [Item|Items],
    (   Item == Var
    ->  Places = [Place]
    ;   Below is Depth - 1,
        place_in(Item, 1, Below, Var, Inner)
    ->  Places = [Place|Inner]
    ;   Next is Place + 1,
        place_in(Items, Next, Depth, Var, Places)
    ).

unused_name(Stem, Count0, Query, Given, Name, Count) :-
    Count1 is Count0 + 1,
    (   Count1 =:= 1,
        Stem \== ''
    ->  Candidate = Stem
    ;   atomic_list_concat([Stem, '_', Count1], Candidate)
    ),
    (   ( memberchk(Candidate=_, Query) ; memberchk(Candidate=_, Given) )
    ->  unused_name(Stem, Count1, Query, Given, Name, Count)
    ;   Name = Candidate,
        Count = Count1
    ).

% The oldest name stays in front, since it is the one that two aliased variables go by.
unbound_and([], New, [New]).
unbound_and([Name=Value|Names], New, Kept) :-
    (   var(Value)
    ->  Kept = [Name=Value|Rest]
    ;   Kept = Rest
    ),
    unbound_and(Names, New, Rest).

%!  anticipate_name(+Var) is det.
%   The usual way to constrain X is to give a fresh V an attribute, and then call `X = V`. If the
%   program's running clause is about to do that to a plain variable of the query, Var gets that
%   variable's name now.

anticipate_name(Var) :-
    (   \+ known_name(Var, _),
        query_names(Query),
        term_variables(Query, Candidates),
        Candidates \== [],
        '$continuation'(Frames),
        once(( member(frame(Module:_, Body, _), Frames), \+ '$library_module'(Module) )),
        equated(Body, Var, Other),
        \+ get_attribute(Other, _),
        member(Candidate, Candidates),
        Candidate == Other
    ->  variable_name(Other, Name),
        b_getval('$watch_names', names(Given, Uses)),
        b_setval('$watch_names', names([Name=Var|Given], Uses))
    ;   true
    ).

equated(Body, Var, Other) :-
    nonvar(Body),
    (   Body = (Left = Right)
    ->  (   Left == Var
        ->  Other = Right
        ;   Right == Var,
            Other = Left
        )
    ;   Body =.. [Control, First, Second],
        memberchk(Control, [',', ;, ->]),
        ( equated(First, Var, Other) ; equated(Second, Var, Other) )
    ).

%!  term_text(@Term, -Text) is det.
%!  term_text(@Term, +Options, -Text) is det.
%   The atom Text shows Term, with `...` for what does not fit. It may be cyclic. The options are
%
%       size(N)         how many subterms fit: 80
%       priority(P)     as for write_term/2: 999
%       psts(Style)     a PST is its `name`, its features in `braces`, or a `mark`: its name between
%                       two characters of code 1, which a quoted atom would escape

term_text(Term, Text) :-
    term_text(Term, [], Text).

term_text(Term, Options, Text) :-
    (   acyclic_term(Term)
    ->  option(size(Size), Options, 80)
    ;   Size = 12
    ),
    option(priority(Priority), Options, 999),
    option(psts(Style), Options, name),
    abridged(Term, Style, Short, Size, _),
    with_output_to(atom(Text), write_short(Short, Priority)).

%!  range_text(+Range, -Text) is det.
%   Text shows a finite domain, even if the program has not imported the operator `..`.

range_text(Range, Text) :-
    abridged(Range, name, Short, 80, _),
    with_output_to(atom(Text), write_term(Short, [portray(true), module(fd_operators)])).

% A comparison reads better with space around its operator.
write_short(Short, Priority) :-
    (   Priority >= 700,
        Short =.. [Name, Left, Right],
        '$source_module'(Module, Module),
        current_op(700, xfx, Module:Name)
    ->  write_operand(Left, 699),
        format(' ~q ', [Name]),
        write_operand(Right, 699)
    ;   write_operand(Short, Priority)
    ).

% The kernel's writer knows '$verbatim'/1, and does not call the program's portray/1.
write_operand(Short, Priority) :-
    current_output(Stream),
    '$write_term'(Stream, Short,
                  [quoted(true), portray(true), spacing(next_argument), priority(Priority)]).

abridged(Term, Style, Short, Room0, Room) :-
    Room1 is Room0 - 1,
    (   var(Term)
    ->  abridged_variable(Term, Style, Short, Room1, Room)
    ;   atomic(Term)
    ->  abridged_constant(Term, Short),
        Room = Room1
    ;   Room0 =< 0
    ->  Short = '$verbatim'(...),
        Room = Room0
    ;   Term =.. [Name|Arguments],
        abridged_all(Arguments, Style, Parts, Room1, Room),
        Short =.. [Name|Parts]
    ).

abridged_all([], _, [], Room, Room).
abridged_all([Term|Terms], Style, [Short|Shorts], Room0, Room) :-
    (   Room0 =< 0,
        Terms = [_, _|_]
    ->  Short = '$verbatim'(...),
        Shorts = [],
        Room = Room0
    ;   abridged(Term, Style, Short, Room0, Room1),
        abridged_all(Terms, Style, Shorts, Room1, Room)
    ).

abridged_constant(Constant, Short) :-
    (   atom(Constant),
        sub_atom(Constant, 0, 200, After, Start),
        After > 0
    ->  atom_concat(Start, ..., Short)
    ;   Short = Constant
    ).

abridged_variable(Var, Style, Short, Room0, Room) :-
    (   Style == braces,
        features(Var, Features)
    ->  braces(Features, Short, Room0, Room)
    ;   variable_name(Var, Name),
        (   Style == mark,
            features(Var, _)
        ->  atomic_list_concat(['\1\', Name, '\1\'], Written)
        ;   Written = Name
        ),
        Short = '$verbatim'(Written),
        Room = Room0
    ).

braces([], {}, Room, Room).
braces([Feature|Features], {Short}, Room0, Room) :-
    abridged_features(Features, Feature, Short, Room0, Room).

abridged_features(Features, Name-Value, Short, Room0, Room) :-
    (   Room0 =< 0
    ->  Short = '$verbatim'(...),
        Room = Room0
    ;   Room1 is Room0 - 2,
        abridged(Value, braces, ShortValue, Room1, Room2),
        (   Features = [Next|Later]
        ->  Short = (Name/ShortValue, Rest),
            abridged_features(Later, Next, Rest, Room2, Room)
        ;   Short = Name/ShortValue,
            Room = Room2
        )
    ).
