:- use_module('../harness').

test('member/2 gives each element, and leaves nothing after the last') :-
    solutions(X, member(X, [a, b, c]), [a, b, c]),
    deterministic(member(c, [a, b, c])),
    \+ member(_, []).
test('memberchk/2 commits, and extends a partial list') :-
    solutions(X, memberchk(f(X), [g(1), f(2), f(3)]), [2]),
    memberchk(a, [b|Tail]),
    Tail =@= [a|_].
test('append/3 joins and splits') :-
    deterministic(append([a], [b], [a, b])),
    solutions(X-Y, append(X, Y, [a, b]), [[]-[a, b], [a]-[b], [a, b]-[]]),
    solutions(P, prefix(P, [a]), [[], [a]]).
test('append/2 needs a list of lists') :-
    deterministic(append([[a], [], [b, c]], Whole)),
    Whole == [a, b, c],
    throws(append(_, _), instantiation_error),
    throws(append(foo, _), type_error(list, foo)).
test('select removes, inserts and replaces') :-
    solutions(X-R, select(X, [a, b], R), [a-[b], b-[a]]),
    solutions(L, select(x, L, [a]), [[x, a], [a, x]]),
    solutions(L, select(a, [a, b, a], x, L), [[x, b, a], [a, b, x]]),
    solutions(R, selectchk(a, [b, a, a], R), [[b, a]]),
    solutions(L, selectchk(a, [a, a], x, L), [[x, a]]).
test('nextto/3 gives neighbours') :-
    solutions(X-Y, nextto(X, Y, [1, 2, 3]), [1-2, 2-3]).
test('delete/3 binds nothing') :-
    delete([f(1), g, f(2)], f(X), Rest),
    Rest == [g],
    var(X).
test('nth0/3 and nth1/3 index, search and build') :-
    deterministic(nth0(1, [a, b, c], b)),
    deterministic(nth1(1, [a, b, c], a)),
    solutions(I, nth1(I, [a, b, a], a), [1, 3]),
    solutions(L, nth0(1, L, x), [[_, x|_]]),
    \+ nth1(0, [a], _),
    \+ nth0(1, [a], _).
test('an index is a natural number') :-
    throws(nth0(a, [a], _), type_error(integer, a)),
    throws(nth1(-1, [a], _, _), domain_error(not_less_than_zero, -1)).
test('nth0/4 and nth1/4 remove and insert') :-
    solutions(X-R, nth0(1, [a, b, c], X, R), [b-[a, c]]),
    solutions(L, nth1(3, L, x, [a, b]), [[a, b, x]]),
    solutions(I-L, nth0(I, L, x, [a]), [0-[x, a], 1-[a, x]]).
test('last/2, same_length/2 and proper_length/2') :-
    deterministic(last([a, b], b)),
    \+ last([], _),
    solutions(L, same_length(L, [a, b]), [[_, _]]),
    proper_length([a], 1),
    \+ proper_length([a|_], _).
test('reverse/2 ends in both directions') :-
    solutions(R, reverse([1, 2, 3], R), [[3, 2, 1]]),
    solutions(L, reverse(L, [1, 2, 3]), [[3, 2, 1]]).
test('permutation/2 ends in both directions') :-
    solutions(P, permutation([1, 2, 3], P),
              [[1, 2, 3], [1, 3, 2], [2, 1, 3], [2, 3, 1], [3, 1, 2], [3, 2, 1]]),
    solutions(L, permutation(L, [1, 2]), [[1, 2], [2, 1]]).
test('subseq/3 divides in order') :-
    solutions(K-D, subseq([a, b], K, D), [[a, b]-[], [a]-[b], [b]-[a], []-[a, b]]).
test('flatten/2 takes variables as leaves, and is steadfast') :-
    flatten([a, [[], X, [b]], c], Flat),
    Flat == [a, X, b, c],
    flatten(a, [a]),
    \+ flatten([[a]], [[a]]).
test('clumped/2 counts runs') :-
    solutions(P, clumped([a, a, b, a], P), [[a-2, b-1, a-1]]).
test('numlist/3') :-
    deterministic(numlist(-1, 2, List)),
    List == [-1, 0, 1, 2],
    \+ numlist(1, 0, _),
    throws(numlist(1, a, _), type_error(integer, a)),
    throws(numlist(_, 1, _), instantiation_error).
test('sums and extremes of numbers') :-
    sum_list([1, 2.5], 3.5),
    sumlist([], 0),
    max_list([1, 4, 2], 4),
    min_list([3, 1, 2], 1),
    list_max([1 + 1], 2),
    list_min([2, -2], -2),
    \+ max_list([], _).
test('extremes in the standard order and in a given one') :-
    max_member(f(x), [1, f(x), a]),
    min_member(1, [a, 1, f(x)]),
    max_member(>=, 1, [3, 1, 2]),
    min_member(>=, 3, [1, 3, 2]),
    \+ max_member(_, []).
test('list_to_set/2 keeps first occurrences and compares with ==') :-
    list_to_set([b, X, a, b, Y, X, 1, 1.0], Set),
    Set == [b, X, a, Y, 1, 1.0],
    is_set(Set),
    \+ is_set([a, a]),
    \+ is_set([a|_]).
test('lists as sets') :-
    subset([b, a], [a, b, c]),
    \+ subset([d], [a]),
    solutions(R, subtract([a, b, c, b], [b], R), [[a, c]]),
    solutions(R, intersection([c, a, b], [b, c], R), [[c, b]]),
    solutions(R, union([a, b], [c, b], R), [[a, c, b]]).
test('transpose/2 needs a rectangle') :-
    deterministic(transpose([[1, 2, 3], [4, 5, 6]], Columns)),
    Columns == [[1, 4], [2, 5], [3, 6]],
    transpose([], []),
    \+ transpose([[1], [2, 3]], _),
    \+ transpose([[1, 2], [3]], _).
test('long lists') :-
    numlist(1, 200000, List),
    reverse(List, Reversed),
    append(List, Reversed, Both),
    list_to_set(Both, List),
    flatten([List], List),
    sum_list(Both, 40000200000).
test('nth0/3 reaches every place of a long list, and of a partial one') :-
    numlist(0, 30, List),
    forall(member(I, List), nth0(I, List, I)),
    forall(between(31, 40, I), \+ nth0(I, List, _)),
    nth0(17, Partial, x),
    once(length(Partial, 18)),
    last(Partial, Last),
    Last == x.
test('length/2 fails for what cannot become a list') :-
    \+ length(2, 0),
    \+ length([_|2], _),
    Cycle = [a|Cycle],
    \+ length(Cycle, 7).
test('suffix/2 and divmod/4') :-
    solutions(Back, suffix(Back, [a, b]), [[a, b], [b], []]),
    divmod(-7, 2, -4, 1).
