/*  Watching the unifier of two terms, until they are identical or can no longer unify.

    dif/2 and the condition ?=/2 of when/2 both ask this. Working out the unifier afresh at every
    binding would cost its whole length each time, so it is kept in solved form, and a binding is
    added to it as one more equation. No variable of the two terms is ever bound here.

    The variables that the unifier would make equal form a class, which may also have a term:

        class(Parent, Size, Term)       Parent is unbound, or the class that absorbed this one;
                                        Size counts members; Term is `none` or term(Nonvar)
        member(Done, Var, Class)
        system(Outcome, Purpose, Open, Members)

    Each member has a watcher(Done, System, Member) on its variable. Size, Term, Open and Members
    change by setarg/3.

    Invariants:
      - A variable is a member of at most one class of a system.
      - Open is the number of bindings that would still be needed to make the terms identical: for
        each class, one for each member, less one if it has no term.
      - A system in this form has a solution, as terms may be cyclic. So the terms cease to unify
        exactly when two terms of one class clash.
*/

:- module(dif_unifier, [watch_unifier/4, cancel_unifier/1]).

:- use_module('../domains').
:- use_module(watchers).

%!  watch_unifier(+Equations, +Purpose, -Outcome, -System) is det.
%   Watches Equations, a non-empty answer of unifiable/3. Outcome is bound when they all hold or
%   when they no longer can. If Purpose is dif(Left, Right), the first of these is a failure.
%   Otherwise it is `decide`.

watch_unifier(Equations, Purpose, Outcome, System) :-
    System = system(Outcome, Purpose, 0, []),
    add_equations(Equations, System, []).

%!  cancel_unifier(+System) is det.
%   Takes the watchers of System off its variables.

cancel_unifier(system(_, _, _, Members)) :-
    release_members(Members).

release_members([]).
release_members([Member|Members]) :-
    release(Member),
    release_members(Members).

release(member(Done, Var, _)) :-
    (   var(Done)
    ->  Done = done,
        unwatch(Var, dif_unifier)
    ;   true
    ).


% Bindings

attr_unify_hook(Attribute, Other) :-
    woken_watchers(Attribute, Other, dif_unifier, Woken),
    wake_all(Woken).

wake_all([]).
wake_all([Watcher|Watchers]) :-
    Watcher = watcher(Done, System, Member),
    (   nonvar(Done)
    ->  true
    ;   absorb(Member, System, Watcher)
    ->  check_open(System)
    ;   decide(System)
    ),
    wake_all(Watchers).

% Takes in the binding of a member. Fails if the system has no solution any more.
absorb(member(Done, Value, Class0), System, Watcher) :-
    root(Class0, Class),
    (   nonvar(Value)
    ->  retire(Done, Class, System),
        add_term(Class, Value, System, [])
    ;   find_member(Value, System, Done, Twin)
    ->  retire(Done, Class, System),
        member_class(Twin, TwinClass),
        merge(Class, TwinClass, System, []),
        release_if_alone(Twin)
    ;   watch(Value, dif_unifier, Watcher)
    ).

retire(done, Class, System) :-
    add_to(2, Class, -1),
    add_to(3, System, -1).

release_if_alone(Member) :-
    member_class(Member, class(_, Size, Term)),
    (   Size =:= 1,
        Term == none
    ->  release(Member)
    ;   true
    ).

check_open(System) :-
    System = system(_, Purpose, Open, _),
    (   Open > 0
    ->  true
    ;   Purpose == decide,
        decide(System)
    ).

decide(System) :-
    cancel_unifier(System),
    System = system(decided, _, _, _).


% The solved form

add_equations([], _, _).
add_equations([Var = Other|Equations], System, Met) :-
    class_of(Var, System, Class),
    (   var(Other)
    ->  class_of(Other, System, OtherClass),
        merge(Class, OtherClass, System, Met)
    ;   add_term(Class, Other, System, Met)
    ),
    add_equations(Equations, System, Met).

% Met lists the meetings of a class with a term that led to this one. With cyclic terms a meeting
% can lead to itself, and then it adds nothing.
add_term(Class, Term, System, Met) :-
    Class = class(Key, _, Known),
    (   Known == none
    ->  setarg(3, Class, term(Term)),
        add_to(3, System, 1)
    ;   met_before(Met, Key, Term)
    ->  true
    ;   Known = term(KnownTerm),
        unifiable(KnownTerm, Term, Equations),
        add_equations(Equations, System, [Key-Term|Met])
    ).

met_before([MetKey-MetTerm|Met], Key, Term) :-
    (   MetKey == Key,
        same_term(MetTerm, Term)
    ->  true
    ;   met_before(Met, Key, Term)
    ).

merge(Class1, Class2, System, Met) :-
    Class1 = class(Key1, Size1, _),
    Class2 = class(Key2, Size2, _),
    (   Key1 == Key2
    ->  true
    ;   Size1 =< Size2
    ->  merge_into(Class1, Class2, System, Met)
    ;   merge_into(Class2, Class1, System, Met)
    ).

merge_into(class(Large, Size, Known), Large, System, Met) :-
    add_to(2, Large, Size),
    (   Known = term(Term)
    ->  add_term(Large, Term, System, Met)
    ;   add_to(3, System, 1)
    ).

class_of(Var, System, Class) :-
    (   find_member(Var, System, _, Member)
    ->  member_class(Member, Class)
    ;   Class = class(_, 1, none),
        Member = member(Done, Var, Class),
        System = system(_, _, _, Members),
        setarg(4, System, [Member|Members]),
        watch(Var, dif_unifier, watcher(Done, System, Member))
    ).

member_class(member(_, _, Class0), Class) :-
    root(Class0, Class).

root(Class0, Class) :-
    Class0 = class(Parent, _, _),
    (   var(Parent)
    ->  Class = Class0
    ;   root(Parent, Class)
    ).

% Member is the one for Var in System, other than the one whose flag is Except. It is among both the
% watchers of Var and the members of System. Either list may be long, so the two are searched in
% step.
find_member(Var, system(Outcome, _, _, Members), Except, Member) :-
    get_attr(Var, dif_unifier, watchers(_, _, Watchers)),
    find_in_step(Watchers, Members, Var, Outcome, Except, Member).

find_in_step([Watcher|Watchers], [Candidate|Members], Var, Outcome, Except, Member) :-
    Watcher = watcher(WatcherDone, system(WatcherOutcome, _, _, _), WatcherMember),
    Candidate = member(Done, CandidateVar, _),
    (   var(WatcherDone),
        WatcherOutcome == Outcome
    ->  Member = WatcherMember
    ;   var(Done),
        CandidateVar == Var,
        Done \== Except
    ->  Member = Candidate
    ;   find_in_step(Watchers, Members, Var, Outcome, Except, Member)
    ).

add_to(Field, Record, Amount) :-
    arg(Field, Record, Old),
    New is Old + Amount,
    setarg(Field, Record, New).


% Answers

attribute_goals(Var) -->
    { watchers(Var, dif_unifier, Watchers) },
    watcher_goals(Watchers).

% when/2 shows its own conditions. Binding the outcome of a dif/2 marks it as shown.
watcher_goals([]) -->
    [].
watcher_goals([watcher(_, system(Outcome, Purpose, _, _), _)|Watchers]) -->
    (   { var(Outcome),
          Purpose = dif(Left, Right)
        }
    ->  { Outcome = shown },
        (   { unifiable(Left, Right, [Var = Other]) }
        ->  [dif(Var, Other)]
        ;   [dif(Left, Right)]
        )
    ;   []
    ),
    watcher_goals(Watchers).
