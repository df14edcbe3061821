/*  The unknowns of the linear solver.

    An unknown is a record that changes by setarg/3. A constrained variable has one as its
    attribute. A slack unknown, which stands for the left side of an inequality, has no variable.
    The solver works on unknowns alone, so it cannot be surprised by a variable that was bound
    before its hook ran.

        unknown(Id, State, Lower, Upper, Users, Watchers, Uses, Sample, Key, Owner, Waiting, Mark,
                Origin, Source)

        State       row(Constant, Terms)    basic: equal to Constant plus the sum of Terms
                    stale(Constant, Terms)  the same, but Terms may mention basic unknowns
                    at(Real, Delta)         a parameter, which stands at this value (simplex.pl)
                    retired                 of no more interest
        Terms       a list of t(Id, Coefficient, Unknown)
        Lower, Upper    none, or bound(Number, weak) or bound(Number, strict)
        Users       the basic unknowns without bounds whose rows mention this one
        Watchers    those with bounds
        Uses        how many have been put in these two lists
        Sample, Key     see twins.pl
        Owner       none, or variable(Var, Field)
        Waiting     the nonlinear constraints on Var (waiting.pl)
        Mark        scratch space for walks
        Origin      the token of the store that gave out Id
        Source      none, or source(Constant, Terms): an equation as it was posted (rebuild.pl)

    Invariants:
      - Terms is in order of falling Id, and no coefficient is zero.
      - A row that is not stale mentions parameters only. A row with bounds is never left stale.
      - Users and Watchers miss no row, but may hold outdated and repeated entries.
      - Among the reals, each basic unknown has a source, and no parameter has one.
      - Unknowns that are linked have different Ids. A copy of a constrained variable has copies of
        the Ids, but also a copy of the token: that is how it is noticed, and numbered afresh.
*/

:- module(linear_store,
          [ new_unknown/3,
            new_definition/7,
            keep_source/2,
            unknown_of/3,
            known_unknown/2,
            adopt/1,
            renumber/1,
            twin_table/1,
            trust/1,
            set_trust/1,
            id/2, state/2, set_state/2, bound/3, set_bound/3, bounds/3,
            users/2, set_users/2, watchers/2, set_watchers/2, uses/2, set_uses/2,
            sample/2, set_sample/2, key/2, set_key/2, owner/2, set_owner/2,
            waiting/2, set_waiting/2, mark/2, set_mark/2, source/2, set_source/2
          ]).

:- use_module('../domains').
:- use_module(numbers).
:- autoload(links, [take_in/1]).

% Fields

:- inline([ id/2, state/2, set_state/2, bound/3, set_bound/3, bounds/3,
            users/2, set_users/2, watchers/2, set_watchers/2, uses/2, set_uses/2,
            sample/2, set_sample/2, key/2, set_key/2, owner/2, set_owner/2,
            waiting/2, set_waiting/2, mark/2, set_mark/2, source/2, set_source/2
          ]).

%!  id(+Unknown, ?Id) is semidet.
%!  state(+Unknown, ?State) is semidet.
%!  users(+Unknown, ?Users) is semidet.
%!  watchers(+Unknown, ?Watchers) is semidet.
%!  uses(+Unknown, ?Uses) is semidet.
%!  sample(+Unknown, ?Sample) is semidet.
%!  key(+Unknown, ?Key) is semidet.
%!  owner(+Unknown, ?Owner) is semidet.
%!  waiting(+Unknown, ?Waiting) is semidet.
%!  mark(+Unknown, ?Mark) is semidet.
%!  source(+Unknown, ?Source) is semidet.
%   Reads a field of Unknown.

id(Unknown, Id) :- arg(1, Unknown, Id).
state(Unknown, State) :- arg(2, Unknown, State).
users(Unknown, Users) :- arg(5, Unknown, Users).
watchers(Unknown, Watchers) :- arg(6, Unknown, Watchers).
uses(Unknown, Uses) :- arg(7, Unknown, Uses).
sample(Unknown, Sample) :- arg(8, Unknown, Sample).
key(Unknown, Key) :- arg(9, Unknown, Key).
owner(Unknown, Owner) :- arg(10, Unknown, Owner).
waiting(Unknown, Waiting) :- arg(11, Unknown, Waiting).
mark(Unknown, Mark) :- arg(12, Unknown, Mark).
source(Unknown, Source) :- arg(14, Unknown, Source).

%!  set_state(+Unknown, +State) is det.
%!  set_users(+Unknown, +Users) is det.
%!  set_watchers(+Unknown, +Watchers) is det.
%!  set_uses(+Unknown, +Uses) is det.
%!  set_sample(+Unknown, +Sample) is det.
%!  set_key(+Unknown, +Key) is det.
%!  set_owner(+Unknown, +Owner) is det.
%!  set_waiting(+Unknown, +Waiting) is det.
%!  set_mark(+Unknown, +Mark) is det.
%!  set_source(+Unknown, +Source) is det.
%   Changes a field of Unknown, until backtracking.

set_state(Unknown, State) :- setarg(2, Unknown, State).
set_users(Unknown, Users) :- setarg(5, Unknown, Users).
set_watchers(Unknown, Watchers) :- setarg(6, Unknown, Watchers).
set_uses(Unknown, Uses) :- setarg(7, Unknown, Uses).
set_sample(Unknown, Sample) :- setarg(8, Unknown, Sample).
set_key(Unknown, Key) :- setarg(9, Unknown, Key).
set_owner(Unknown, Owner) :- setarg(10, Unknown, Owner).
set_waiting(Unknown, Waiting) :- setarg(11, Unknown, Waiting).
set_mark(Unknown, Mark) :- setarg(12, Unknown, Mark).
set_source(Unknown, Source) :- setarg(14, Unknown, Source).

%!  bounds(+Unknown, -Lower, -Upper) is det.
%   Reads both bounds of Unknown.

bounds(Unknown, Lower, Upper) :-
    arg(3, Unknown, Lower),
    arg(4, Unknown, Upper).

%!  bound(+Unknown, +Side, -Bound) is det.
%   Bound is the lower bound of Unknown if Side is -1, and its upper bound if Side is 1.

bound(Unknown, Side, Bound) :-
    (   Side < 0
    ->  arg(3, Unknown, Bound)
    ;   arg(4, Unknown, Bound)
    ).

%!  set_bound(+Unknown, +Side, +Bound) is det.
%   Changes that bound, and nothing else.

set_bound(Unknown, Side, Bound) :-
    (   Side < 0
    ->  setarg(3, Unknown, Bound)
    ;   setarg(4, Unknown, Bound)
    ).


% The store: store(Token, LastId, TwinTable, Trust)

:- nb_setval(linear_store, none).

:- inline(current_store/1).
current_store(Store) :-
    b_getval(linear_store, Current),
    (   Current == none
    ->  new_store(Store)
    ;   Store = Current
    ).

new_store(Store) :-
    functor(Table, table, 128),
    Store = store(token(_), 0, Table, sound),
    b_setval(linear_store, Store).

%!  twin_table(-Table) is det.
%   Table is the root of the hash table that twins.pl keeps.

:- inline(twin_table/1).
twin_table(Table) :-
    b_getval(linear_store, Store),
    arg(3, Store, Table).

%!  trust(-Trust) is det.
%   Trust is `sound` until a pivot on floats, then `pivoted`, and doubted(Unknowns) once rounding
%   may have spoilt their rows. rebuild.pl makes it sound again, with set_trust/1.

:- inline(trust/1).
trust(Trust) :-
    b_getval(linear_store, Store),
    arg(4, Store, Trust).

%!  set_trust(+Trust) is det.
%   Changes it until backtracking.

set_trust(Trust) :-
    b_getval(linear_store, Store),
    setarg(4, Store, Trust).

:- inline(next_id/2).
next_id(Id, Token) :-
    current_store(Store),
    Store = store(Token, Last, _, _),
    Id is Last + 1,
    setarg(2, Store, Id).

%!  new_unknown(+Like, +Owner, -Unknown) is det.
%   Unknown is a new parameter without bounds, for numbers of the same kind as the number Like.

:- inline(new_unknown/3).
new_unknown(Like, Owner, Unknown) :-
    next_id(Id, Token),
    first_sample(Id, Like, Sample),
    Unknown = unknown(Id, at(0, 0), none, none, [], [], 0, Sample, none, Owner, [], none, Token,
                      none).

%!  new_definition(+Terms0, +Constant0, +Terms, +Constant, +Sample, +Owner, -Unknown) is det.
%   Unknown is a new basic one without bounds. It equals Constant0 plus Terms0, which expand to the
%   row of Constant and Terms. The parameters of that row are not told of it.

:- inline(new_definition/7).
new_definition(Terms0, Constant0, Terms, Constant, Sample, Owner, Unknown) :-
    next_id(Id, Token),
    Unknown = unknown(Id, row(Constant, Terms), none, none, [], [], 0, Sample, none, Owner, [],
                      none, Token, Source),
    (   float(Sample)
    ->  Source = source(Constant0, [t(Id, -1, Unknown)|Terms0])
    ;   Source = none
    ).

%!  keep_source(+Unknown, +Source) is det.
%   Unknown becomes basic because of the equation Source. Rationals need no record of that.

:- inline(keep_source/2).
keep_source(Unknown, Source) :-
    sample(Unknown, Sample),
    (   float(Sample)
    ->  set_source(Unknown, Source)
    ;   true
    ).

% Scattered, so that different rows seldom have equal samples.
:- inline(first_sample/3).
first_sample(Id, Like, Sample) :-
    Mixed is (Id * 48271) mod 1000003,
    Scattered is (Mixed * Mixed) mod 999983 + 1000,
    (   float(Like)
    ->  Sample is Scattered / 1000.0
    ;   Sample = Scattered
    ).

%!  adopt(+Unknown) is det.
%   If Unknown is a copy, it and all that are linked to it join this store.

:- inline(adopt/1).
adopt(Unknown) :-
    b_getval(linear_store, Store),
    arg(13, Unknown, Origin),
    (   nonvar(Store),
        Store = store(Token, _, _, _),
        Origin == Token
    ->  true
    ;   take_in(Unknown)
    ).

%!  renumber(+Unknown) is det.
%   Gives Unknown the next Id of this store, and a sample to match.

renumber(Unknown) :-
    next_id(Id, Token),
    setarg(1, Unknown, Id),
    setarg(13, Unknown, Token),
    sample(Unknown, Old),
    first_sample(Id, Old, New),
    set_sample(Unknown, New),
    set_key(Unknown, none).


% Variables

%!  unknown_of(+Var, +Field, -Unknown) is det.
%   Unknown stands for Var, which from now on takes only numbers of Field.

:- inline(unknown_of/3).
unknown_of(Var, Field, Unknown) :-
    (   get_attr(Var, linear_constraints, Known)
    ->  Unknown = Known,
        adopt(Known),
        owner(Known, Owner),
        Owner = variable(_, KnownField),
        (   KnownField == Field
        ->  true
        ;   throw(error(permission_error(mix, rationals_with_reals, Var), context({}/1, _)))
        )
    ;   units(Field, One, _, _),
        new_unknown(One, variable(Var, Field), Unknown),
        put_attr(Var, linear_constraints, Unknown)
    ).

%!  known_unknown(@Var, -Unknown) is semidet.
%   Var is a constrained variable, and Unknown stands for it.

known_unknown(Var, Unknown) :-
    get_attr(Var, linear_constraints, Unknown),
    adopt(Unknown).
