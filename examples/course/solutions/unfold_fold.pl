/*  Solutions for chapter 8: more properties for satisfies/2. */

:- module(unfold_fold_solutions, []).

:- use_module('../unfold_fold').

:- multifile unfold_fold:rule/3.

% Lists of even numbers, and lists that hold an odd number.
unfold_fold:rule(all_even, [],     []).
unfold_fold:rule(all_even, [X|Xs], [X-even, Xs-all_even]).
unfold_fold:rule(some_odd, [X|_],  [X-odd]).
unfold_fold:rule(some_odd, [_|Xs], [Xs-some_odd]).

% Binary trees whose leaves all lie at an even depth, or all at an odd depth.
unfold_fold:rule(even_depth, leaf,       []).
unfold_fold:rule(even_depth, fork(L, R), [L-odd_depth, R-odd_depth]).
unfold_fold:rule(odd_depth,  fork(L, R), [L-even_depth, R-even_depth]).
