/*  Conditions that answer with a truth value, and an if-then-else on them that loses no solution.

        ?- tfilter(=(a), [a, X], As).
        X = a,
        As = [a, a] ;
        As = [a],
        dif(X, a).

    A reified condition is a goal with one more argument, which becomes `true` or `false`. Where its
    other arguments already decide the matter it leaves no choice point. Otherwise it gives both
    answers, each with the binding or constraint that makes it right.
*/

:- module(reif,
          [ if_/3, (=)/3, dif/3, (',')/3, (;)/3, cond_t/3,
            tfilter/3, tpartition/4, tmember/2, tmember_t/3, memberd_t/3
          ]).

:- use_module(dif).

:- meta_predicate
    if_(1, 0, 0),
    ','(1, 1, ?),
    ;(1, 1, ?),
    cond_t(1, 0, ?),
    tmember(2, ?),
    tmember_t(2, ?, ?),
    tfilter(2, ?, ?),
    tpartition(2, ?, ?, ?).

%!  if_(:Condition, :Then, :Else) is nondet.
%   For each answer of call(Condition, Truth), calls Then if Truth is `true` and Else if it is
%   `false`.

if_(Condition, Then, Else) :-
    call(Condition, Truth),
    (   Truth == true
    ->  call(Then)
    ;   must_be_false(Truth, if_/3),
        call(Else)
    ).

must_be_false(Truth, Culprit) :-
    (   Truth == false
    ->  true
    ;   var(Truth)
    ->  throw(error(instantiation_error, context(Culprit, 'the condition gave no truth value')))
    ;   throw(error(type_error(boolean, Truth), context(Culprit, _)))
    ).

%!  =(?Left, ?Right, ?Truth) is nondet.
%   Truth is `true` and Left = Right, or it is `false` and dif(Left, Right).

=(Left, Right, Truth) :-
    (   unifiable(Left, Right, Equations)
    ->  (   Equations == []
        ->  Truth = true
        ;   equal_or_not(Truth, Left, Right)
        )
    ;   Truth = false
    ).

equal_or_not(true, Term, Term).
equal_or_not(false, Left, Right) :-
    dif(Left, Right).

%!  dif(?Left, ?Right, ?Truth) is nondet.
%   Truth is `false` and Left = Right, or it is `true` and dif(Left, Right).

dif(Left, Right, Truth) :-
    (   var(Truth)
    ->  =(Left, Right, Equal),
        opposite(Equal, Truth)
    ;   opposite(Truth, Equal),
        =(Left, Right, Equal)
    ).

opposite(true, false).
opposite(false, true).

%!  ','(:First, :Second, ?Truth) is nondet.
%   Truth tells whether both reified conditions hold, as in if_((X = a, Y = b), Then, Else).

','(First, Second, Truth) :-
    call(First, FirstTruth),
    (   FirstTruth == true
    ->  call(Second, Truth)
    ;   must_be_false(FirstTruth, (',')/3),
        Truth = false
    ).

%!  ;(:First, :Second, ?Truth) is nondet.
%   Truth tells whether either reified condition holds, as in if_((X = a ; X = b), Then, Else).

;(First, Second, Truth) :-
    call(First, FirstTruth),
    (   FirstTruth == true
    ->  Truth = true
    ;   must_be_false(FirstTruth, (;)/3),
        call(Second, Truth)
    ).

%!  cond_t(:Condition, :Then, ?Truth) is nondet.
%   Truth is that of the reified Condition. Where it is `true`, Then is called too.

cond_t(Condition, Then, Truth) :-
    if_(Condition, ( Truth = true, Then ), Truth = false).

%!  tfilter(:Condition, ?List, ?Kept) is nondet.
%   Kept has the elements of List for which call(Condition, Element, true) holds. For the others,
%   call(Condition, Element, false) holds.

tfilter(Condition, List, Kept) :-
    partition_by_truth(List, Condition, tfilter/3, Kept, _).

%!  tpartition(:Condition, ?List, ?Kept, ?Dropped) is nondet.
%   As tfilter/3, and Dropped has the other elements.

tpartition(Condition, List, Kept, Dropped) :-
    partition_by_truth(List, Condition, tpartition/4, Kept, Dropped).

partition_by_truth([], _, _, [], []).
partition_by_truth([Element|Elements], Condition, Culprit, Kept0, Dropped0) :-
    call(Condition, Element, Truth),
    (   Truth == true
    ->  Kept0 = [Element|Kept],
        Dropped0 = Dropped
    ;   must_be_false(Truth, Culprit),
        Kept0 = Kept,
        Dropped0 = [Element|Dropped]
    ),
    partition_by_truth(Elements, Condition, Culprit, Kept, Dropped).

%!  tmember(:Condition, ?List) is nondet.
%!  tmember_t(:Condition, ?List, ?Truth) is nondet.
%   call(Condition, Element, true) holds for an element of List, or Truth tells whether it does. No
%   two answers overlap.

tmember(Condition, List) :-
    member_truth(List, Condition, true).

tmember_t(Condition, List, Truth) :-
    member_truth(List, Condition, Truth).

%!  memberd_t(?Element, ?List, ?Truth) is nondet.
%   Truth tells whether Element is in List. No two answers overlap.

memberd_t(Element, List, Truth) :-
    member_truth(List, =(Element), Truth).

member_truth([], _, false).
member_truth([First|Rest], Condition, Truth) :-
    call(Condition, First, Found),
    (   Found == true
    ->  Truth = true
    ;   must_be_false(Found, tmember_t/3),
        member_truth(Rest, Condition, Truth)
    ).
