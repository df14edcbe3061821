/*  Chapter 7: feature structures, which are records that merge when they are unified.

        ?- feature(X, number, singular), feature(Y, person, 3), X = Y, feature(Y, number, N).
        N = singular, ...

    An open structure is a variable whose attribute is a list of Name = Value, with no name twice.
    A closed structure is such a list itself: it can gain no more features.
*/

:- module(features, [feature/3]).

%!  feature(?Structure, +Name, ?Value) is semidet.
%   Structure has Value for the feature Name. An open structure gains the feature if it lacks it.

feature(Structure, Name, Value) :-
    must_be(atom, Name),
    (   nonvar(Structure)
    ->  is_list(Structure),
        memberchk(Name = Known, Structure),
        Value = Known
    ;   known_features(Structure, Features),
        (   memberchk(Name = Known, Features)
        ->  Value = Known
        ;   put_attr(Structure, features, [Name = Value|Features])
        )
    ).

known_features(Structure, Features) :-
    (   get_attr(Structure, features, Known)
    ->  Features = Known
    ;   Features = []
    ).

attr_unify_hook(Features, Other) :-
    maplist(has_feature(Other), Features).

has_feature(Structure, Name = Value) :-
    feature(Structure, Name, Value).

attribute_goals(Structure) -->
    { known_features(Structure, Features),
      sort(Features, ByName)
    },
    foldl(feature_goal(Structure), ByName).

feature_goal(Structure, Name = Value) -->
    [feature(Structure, Name, Value)].
