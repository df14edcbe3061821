/*  Lists of watchers, for domains in which one constraint waits on several variables.

    A watcher is a term whose first argument is a flag: unbound while the watcher is wanted, and
    `done` afterwards. The attribute of a variable for such a domain is

        watchers(Count, Stale, List)    List has Count watchers, the newest first; Stale are done

    Finding a done watcher in List would cost the length of List. So they are only counted, and all
    swept out when they make up half of it. A variable with no wanted watcher has no attribute.
*/

:- module(domain_watchers, [watch/3, unwatch/2, woken_watchers/4, watchers/3]).

:- use_module('../domains').

%!  watch(+Var, +Module, +Watcher) is det.
%   Adds Watcher to those that Module keeps on Var.

watch(Var, Module, Watcher) :-
    (   get_attr(Var, Module, watchers(Count0, Stale, List))
    ->  Count is Count0 + 1,
        put_attr(Var, Module, watchers(Count, Stale, [Watcher|List]))
    ;   put_attr(Var, Module, watchers(1, 0, [Watcher]))
    ).

%!  unwatch(?Var, +Module) is det.
%   Notes that one of the watchers that Module keeps on Var is done. Var may be bound by now.

unwatch(Var, Module) :-
    (   get_attr(Var, Module, watchers(Count, Stale0, List))
    ->  Stale is Stale0 + 1,
        (   2 * Stale >= Count
        ->  sweep(List, Var, Module)
        ;   put_attr(Var, Module, watchers(Count, Stale, List))
        )
    ;   true
    ).

sweep(List, Var, Module) :-
    wanted(List, [], Oldest),
    (   Oldest == []
    ->  del_attr(Var, Module)
    ;   reverse(Oldest, Newest),
        length(Newest, Count),
        put_attr(Var, Module, watchers(Count, 0, Newest))
    ).

% The wanted watchers of a list, in reverse.
wanted([], Wanted, Wanted).
wanted([Watcher|Watchers], Wanted0, Wanted) :-
    arg(1, Watcher, Done),
    (   var(Done)
    ->  wanted(Watchers, [Watcher|Wanted0], Wanted)
    ;   wanted(Watchers, Wanted0, Wanted)
    ).

%!  woken_watchers(+Attribute, ?Other, +Module, -Woken) is det.
%   A variable with Attribute has been bound to Other. Woken are the watchers, oldest first, that
%   are now on no variable. When two variables are aliased the longer list stays, and the shorter is
%   woken: a constraint that watches both has a watcher in each.

woken_watchers(Attribute, Other, Module, Woken) :-
    Attribute = watchers(Count, _, List),
    (   nonvar(Other)
    ->  wanted(List, [], Woken)
    ;   get_attr(Other, Module, watchers(OtherCount, _, OtherList))
    ->  (   Count =< OtherCount
        ->  wanted(List, [], Woken)
        ;   move(Attribute, Other, Module),
            wanted(OtherList, [], Woken)
        )
    ;   move(Attribute, Other, Module),
        Woken = []
    ).

% Another domain's hook may have finished watchers since the binding, uncounted: they were on no
% variable. If the newest is still wanted, then at least the list deserves to stay.
move(watchers(Count, Stale, [Newest|List]), Var, Module) :-
    arg(1, Newest, Done),
    (   var(Done)
    ->  put_attr(Var, Module, watchers(Count, Stale, [Newest|List]))
    ;   List == []
    ->  del_attr(Var, Module)
    ;   Shorter is Count - 1,
        move(watchers(Shorter, Stale, List), Var, Module)
    ).

%!  watchers(+Var, +Module, -Watchers) is det.
%   Watchers are the wanted ones that Module keeps on Var, oldest first.

watchers(Var, Module, Watchers) :-
    (   get_attr(Var, Module, watchers(_, _, List))
    ->  wanted(List, [], Watchers)
    ;   Watchers = []
    ).
