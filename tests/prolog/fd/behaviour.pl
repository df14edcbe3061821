% What brute force cannot see: pruning, unbounded domains, answers, errors and other solvers.

:- use_module('../harness').
:- use_module(library(clpfd)).
:- use_module(library(fd/cycles)).
:- use_module(library(fd/propagator), [cell/2]).

ranges(Vars, Expected) :-
    solutions(Ranges, maplist(fd_dom, Vars, Ranges), [Expected]).

% The residual goals of Term are Goals, in some order.
residue(Term, Goals) :-
    copy_term(Term, Copy, Qualified),
    maplist(unqualified, Qualified, Found),
    copy_term_nat(Term-Goals, Copy-Expected),
    msort(Expected, Sorted),
    solutions(Copy-Shown, msort(Found, Shown), [Copy-Sorted]).

unqualified(Qualified, Goal) :-
    strip_module(Qualified, _, Goal).

factorial(0, 1).
factorial(N, F) :-
    N #> 0,
    M #= N - 1,
    F #= N * G,
    factorial(M, G).

list_length([], 0).
list_length([_|Items], N) :-
    N #> 0,
    N #= M + 1,
    list_length(Items, M).

% Posts a random constraint that the values in the Var-Value Pairs only just satisfy.
tight_constraint(_, Pairs, Pairs) :-
    random_permutation(Pairs, [X-A, Y-B, Z-C|_]),
    maplist(random_member, [I, J, K], [[-2, -1, 1, 2], [-2, -1, 1, 2], [-1, 0, 0, 1]]),
    random_member(Relation, [#=<, #>=, #=]),
    Sum is I*A + J*B + K*C,
    call(Relation, I*X + J*Y + K*Z, Sum).

% Pruning

test('an offset keeps holes, in both directions') :-
    X in 1..9, Y #= X + 10, X #\= 3, Y #\= 17,
    ranges([X, Y], [1..2\/4..6\/8..9, 11..12\/14..16\/18..19]).
test('a sum with two unknowns left keeps holes') :-
    [X, Y, Z] ins 0..9, X + Y + Z #= 10, X #\= 4, Z = 3,
    ranges([Y], [0..2\/4..7]).
test('a linear constraint is one propagator') :-
    Vars = [A, B, C, D], Vars ins 0..9, 3*A + 2*(B - C) #= D + A + 1,
    term_attvars(Vars, Attributed),
    length(Attributed, 4),
    fd_degree(A, 1).
test('an entailed constraint retires') :-
    [X, Y] ins 0..9, X #< Y, X + 2*Y #=< 22, X #< 3, Y #> 5,
    residue(X-Y, [X in 0..2, Y in 6..9]).
test('squares, powers and absolute values run backwards') :-
    X*X #= 144, abs(Y) #= 3, 2^N #= 1024, Z^3 #= -27,
    ranges([X, Y, N, Z], [-12\/12, -3\/3, 10..10, -3.. -3]),
    residue(X-Y, [X in -12\/12, Y in -3\/3]).
test('a repeated factor is a power') :-
    N #>= 0, N*N*N #< 1000, 2*X*X #= 50, Y*Z*Y #= 18, Z #> 0, One #= _^0,
    ranges([N, X, Y, One], [0..9, -5\/5, -3.. -1\/1..3, 1..1]).
test('a product bounds its factors') :-
    X*Y #= 12,
    ranges([X, Y], [-12.. -1\/1..12, -12.. -1\/1..12]).
test('a product is zero only if a factor is') :-
    X*Y #= 0, X #\= 0,
    Y == 0.
test('complements and shifts by a constant prune') :-
    3 #= \ X, Y in 0..30, Half #= Y >> 1, Y << 2 #> 100,
    ranges([X, Y, Half], [-4.. -4, 26..30, 13..15]).
test('a range may be a complement or a set in braces') :-
    X in \ (1..3 \/ 7), Y in {5, 1, 2..3}, Z in \ (1..0),
    ranges([X, Y, Z], [inf..0\/4..6\/8..sup, 1..3\/5, inf..sup]),
    \+ _ in \ (inf..sup).
test('nvalue/2 bounds the count, and acts when it is reached') :-
    X in 1..2, Y in 5..6, Z in 1..9, nvalue(N, [X, Y, Z]),
    ranges([N], [2..3]),
    X = 1, Y = 6,
    \+ \+ ( N = 2, ranges([Z], [1\/6]) ),
    N = 3, ranges([Z], [2..5\/7..9]).
test('circuit/1 gives a node the only edge that can enter it') :-
    A in 2..4, B in 1\/3, C in 1..2, D in 1..3,
    circuit([A, B, C, D]),
    A == 4.
test('division and remainder bound the dividend') :-
    X // 10 #= 4, Y in 0..100, Y mod 7 #= 3,
    ranges([X, Y], [40..49, 3..94]).
test('a divisor is not zero') :-
    Y in -1..1, _ #= 5 // Y,
    ranges([Y], [-1\/1]),
    \+ _ #= 1 mod 0.
test('aliasing is seen at once') :-
    \+ (X #\= Y, X = Y),
    \+ (X #< Y, X = Y),
    \+ (all_different([X, _, Y]), X = Y),
    A + B #= 4, A = B, A == 2,
    Truth #<==> (P #= Q), P = Q, Truth == 1.
test('an equation of two variables unifies them') :-
    X #= Y, X == Y,
    A + 1 #= B + 1, A == B.
test('so does one that propagation arrives at') :-
    forall(member(Goal, [ (B #<==> X #= Y, B = 1),
                          (X #\= Y #<==> B, B = 0),
                          (X #= Y #\/ B, B = 0),
                          (X #= Y + B, B = 0),
                          (X #= Y*B, B = 1),
                          (element(B, [X, _], Y), B = 1)
                        ]),
           ( Goal, X == Y )),
    \+ ( dif(X, Y), B #<==> X #= Y, B = 1 ).
test('labeling follows a variable that propagation has unified') :-
    forall(member(Options, [[], [ff], [enum]]),
           ( Y in 999999999..1000000000, X in 0..1000000000, B #\/ X #= Y,
             solutions(X, limit(2, labeling(Options, [B, X])), [999999999, 1000000000])
           )).
test('a disjunction of values of one variable is a domain') :-
    X #= 1 #\/ 5 #= X #\/ X in 7..9,
    residue(X, [X in 1\/5\/7..9]),
    Y #= 1 #\/ Z #= 2,
    ranges([Y, Z], [inf..sup, inf..sup]).
test('coefficients with a common factor') :-
    \+ 2*_ #= 2*_ + 1.
test('cumulative/2 moves a task off a full stretch') :-
    S in 0..10,
    cumulative([task(3, 2, _, 2, a), task(S, 3, _, 1, b)], [limit(2)]),
    ranges([S], [0\/5..10]).
test('circuit/1 forbids a short cycle before it closes') :-
    circuit([2, 3, X, _, _]),
    ranges([X], [4..5]).
test('the cost of a global_cardinality/3') :-
    solutions(X-Y-Cost,
              ( global_cardinality([X, Y], [1-1, 2-1], [cost(Cost, [[3, 5], [10, 40]])]),
                label([X, Y])
              ),
              [1-2-43, 2-1-15]).

% Unbounded domains and big integers

test('cycles of inequalities end') :-
    forall(member(Goal, [ true, X #> 0, X #< 0 ]),
           ( X #> Y, Y #> X, Goal, \+ X = 500000 )).
test('a contradictory cycle on finite domains fails soon, however wide they are') :-
    forall(( member(Max, [2000, 1000000, 1000000000000000000000]),
             member(Goal, [ (X #> Y, Y #> X),
                            (X #= Y + 1, Y #= Z + 1, Z #>= X),
                            (X #> Y + Z, Y #> X),
                            (3*X + Z #< 3*Y, Y #=< X),
                            (X + Y #< Max, X + Y #> Max),
                            max(X, Y) #< X,
                            min(X, Y) #> X
                          ])
           ),
           ( [X, Y, Z] ins 0..Max,
             call_with_inference_limit(\+ Goal, 200000, Result),
             Result \== inference_limit_exceeded
           )).
test('creeping that is no such cycle ends too') :-
    [X, Y, Z] ins 0..1000000000, X #= 2*Y, X #= 2*Z + 1,
    \+ X = 500000.
test('labeling refutes a contradiction that was left pending') :-
    [X, Y, Z] ins 0..150000, X #= 2*Y, X #= 2*Z + 1,
    \+ labeling([bisect], [X, Y, Z]).
test('labeling finds a solution that creeping did not reach') :-
    [X, Y] ins 0..1000000, 20011*X #= 20021*Y + 7,
    fd_inf(X, Reached),
    once(label([X, Y])),
    Reached < X,
    once(( between(0, 20021, Least), 20011*Least mod 20021 =:= 7 )),
    X == Least.
test('making many holes takes little more than linear time') :-
    findall(Hole, (between(-750, 750, I), Hole is 4000*I), Ascending),
    reverse(Ascending, Descending),
    forall(( member(Range, [-5000000..5000000, inf..sup]),
             member(Holes, [Ascending, Descending])
           ),
           ( X in Range,
             call_with_inference_limit(maplist(#\=(X), Holes), 500000, Result),
             Result \== inference_limit_exceeded,
             X in -4000000..4000000,
             fd_size(X, 7998500)
           )).
test('retired propagators do not slow a variable down') :-
    length(Ys, 2000), X #>= 0, maplist(#<(X), Ys), X #< _, maplist(=(100000), Ys),
    numlist(1, 2000, Bounds),
    call_with_inference_limit(maplist(#>=(X), Bounds), 400000, Result),
    Result \== inference_limit_exceeded.
test('a cycle is never found where there is a solution') :-
    for_seeds(300, ( Vars = [_, _, _, _], Vars ins -5000..5000,
                     same_length(Vars, Values),
                     maplist(random_between(-5000, 5000), Values),
                     pairs_keys_values(Pairs, Vars, Values),
                     foldl(tight_constraint, [1, 2, 3, 4, 5, 6], Pairs, _),
                     forall(( member(X, Vars), cell(X, Cell) ), \+ on_rising_cycle(Cell, 200))
                   )).
test('growing products and powers end') :-
    X #> 1, Y #= X*X, X #> Y, \+ X = 7,
    A #> 1, B #= 2^A, A #> B, \+ A = 7.
test('a hole that moves for ever ends') :-
    X #= Y + 2, Y #= Z + 2, Z #= X + 2, X #\= 0, \+ X = 1.
test('a long chain of unbounded variables is fully propagated') :-
    length(Vars, 300), chain(Vars, #<), Vars = [First|_], last(Vars, Last),
    First #> 0,
    ranges([Last], [300..sup]).
test('lengthening a chain of unbounded variables takes linear time') :-
    length(List, 3000),
    call_with_inference_limit(list_length(List, N), 3000000, _),
    N == 3000.
test('a bound that is posted is passed on, however often it has moved') :-
    X #> Y, numlist(1, 50, Bounds), maplist(#>(Y), Bounds),
    fd_inf(X, 52).
test('big integers') :-
    Big is 10^400, Next is Big + 1,
    X #>= Big, Y #= X + 1, fd_inf(Y, Next),
    Y*Y #=< Next*Next, X == Big.
test('a huge power is not computed in vain') :-
    Z in 0..1000, \+ 2^1000000000000 #= Z + _*0,
    Y in 0..1000000000000, X #= 2^Y, Y = 100, X =:= 2^100.
test('a recursive relation runs both ways') :-
    once(factorial(25, F)), F =:= 15511210043330985984000000,
    once(factorial(N, 3628800)), N == 10.

% Labeling

test('the order of values') :-
    forall(member(Branching, [step, enum, bisect]),
           ( X in -2..0\/3,
             solutions(X, labeling([Branching], [X]), [-2, -1, 0, 3]),
             solutions(X, labeling([down, Branching], [X]), [3, 0, -1, -2])
           )).
test('the choice of variable') :-
    X in 1..3, Y in 0..1,
    solutions(X-Y, limit(2, labeling([leftmost], [X, Y])), [1-0, 1-1]),
    solutions(X-Y, limit(2, labeling([ff], [X, Y])), [1-0, 2-0]),
    solutions(X-Y, limit(2, labeling([min], [X, Y])), [1-0, 2-0]),
    solutions(X-Y, limit(2, labeling([max], [Y, X])), [1-0, 1-1]).
test('random orders give each solution once, and depend only on the seed') :-
    Vars = [X, Y], Vars ins 1..3\/70..72, X #\= Y,
    findall(Vars, label(Vars), Plain),
    forall(( member(Random, [random_variable(7), random_value(7)]),
             member(Branching, [step, enum, bisect])
           ),
           ( findall(Vars, labeling([Random, Branching], Vars), Shuffled),
             Shuffled \== Plain,
             msort(Shuffled, Plain),
             solutions(Vars, labeling([Random, Branching], Vars), Shuffled)
           )).
test('ffc breaks ties by the number of constraints') :-
    [X, Y] ins 1..2, Y #\= _,
    solutions(X-Y, limit(2, labeling([ffc], [X, Y])), [1-1, 2-1]).
test('optimisation gives every solution, best first') :-
    for_seeds(40, ( Vars = [X, Y, Z], Vars ins -2..2, X #\= Y + Z,
                    random_between(-3, 3, K),
                    findall(A-B-Vars, (label(Vars), A is X*Y + K*Z, B is -(Y + K*X)), All),
                    msort(All, Sorted),
                    pairs_values(Sorted, Expected),
                    solutions(Vars, labeling([min(X*Y + K*Z), max(Y + K*X)], Vars), Expected)
                  )).
test('an optimum that is a long way from the first solution') :-
    [X, Y] ins 0..1000000000000, X + Y #=< 777777777777, Y #>= 5,
    solutions(X, limit(2, labeling([max(X)], [X, Y])), [777777777772, 777777777771]).
test('halving the range of the cost misses no optimum') :-
    for_seeds(10, ( random_between(300, 900, Peak), X in 0..1000,
                    once(labeling([min(abs(X - Peak)*3 - 700)], [X])),
                    X == Peak
                  )),
    Y in 0..5000, freeze(Y, Cost is 1000 - Y),
    once(labeling([min(Cost)], [Y])),
    Y == 5000.
test('an optimisation inside another') :-
    X in 1..5,
    freeze(X, (Y in 10..20, once(labeling([max(Y)], [Y])))),
    solutions(X-Y, limit(2, labeling([max(X)], [X])), [5-20, 4-20]).
test('the last solution leaves no choice point') :-
    deterministic(label([1, 2])),
    deterministic((X in 1..2, Y #= 2*X + Z, all_distinct([X, Y, Z]), X*Z #> 0 #\/ Y #= 1, X = 1)).

% Answers

test('answers are in the terms that were posted') :-
    X in 1..5, abs(X - Y)*2 #> Z + 1,
    residue(X-Y-Z, [X in 1..5, abs(X - Y)*2 #> Z + 1]).
test('a global constraint is shown once') :-
    Vars = [X, Y, Z], Vars ins 1..3, all_distinct(Vars),
    residue(Vars, [X in 1..3, Y in 1..3, Z in 1..3, all_distinct(Vars)]).
test('an automaton is shown as it was posted') :-
    Goal = automaton([X, Y], [source(a), sink(a), sink(b)], [arc(a,0,a), arc(a,1,b), arc(b,0,a)]),
    Goal,
    residue(X-Y, [X in 0..1, Y in 0..1, Goal]).
test('a formula of known truth is shown without it') :-
    A #<==> X #< Y, A = 1, residue(X-Y, [X #< Y]),
    P #< Q #<==> B, B = 0, residue(P-Q, [P #>= Q]),
    0 #<==> U*V #= 6, residue(U-V, [#\ U*V #= 6]).
test('a formula that has become true is not shown') :-
    X #= 1 #\/ Y*Y #> Z, X = 1,
    residue(Y-Z, [Y in inf..sup, Z in inf..sup]).
test('looking at constraints does not change them') :-
    X #< Y,
    residue(X-Y, [X #< Y]),
    residue(X-Y, [X #< Y]).
test('a copy is independent') :-
    Vars = [X, Y, Z], Vars ins 1..3, all_different(Vars), X #< Y,
    copy_term(Vars, [A, B, C]),
    A = 2, B-C == 3-1,
    ranges(Vars, [1..2, 2..3, 1..3]),
    findall(Vars, true, [[P, 2, R]]), P-R == 1-3,
    Z = 3, X-Y == 1-2.
test('reflection') :-
    X in 1..3\/7, fd_var(X), fd_inf(X, 1), fd_sup(X, 7), fd_size(X, 4),
    fd_inf(Y, inf), fd_sup(Y, sup), fd_size(Y, sup), fd_dom(Y, inf..sup), \+ fd_var(Y),
    fd_dom(5, 5..5), fd_size(5, 1), \+ fd_var(5).
test('zcompare/3 finds the order from bounds') :-
    zcompare(Order, X, 5), residue(Order-X, [zcompare(Order, X, 5)]),
    X #> 7, Order == (>).
test('conditions for if_/3') :-
    X in 1..4,
    solutions(R-D, (if_(X #< 3, R = low, R = high), fd_dom(X, D)), [high-(3..4), low-(1..2)]),
    forall(member(Name-Kept, [ (#=)-[2], (#\=)-[1, 3], (#<)-[3], (#=<)-[2, 3], (#>)-[1],
                               (#>=)-[1, 2]
                             ]),
           solutions(Found, tfilter(call(Name, 2), [1, 2, 3], Found), [Kept])),
    solutions(T-D, (clpz_t(X #> 1 #/\ X #< 4, T), fd_dom(X, D)), [false-(1..4), true-(2..3)]).

test('a monotonic program runs') :-
    current_prolog_flag(clpfd_monotonic, false),
    set_prolog_flag(clpfd_monotonic, true),
    #X #= #Y + 1, Y = 2, X == 3,
    set_prolog_flag(clpfd_monotonic, false),
    use_module(library(clpz), []),
    \+ clpz:monotonic,
    assertz(clpz:monotonic),
    #Z #= #X + 1, Z == 4,
    retract(clpz:monotonic).

% Other solvers

test('a woken goal sees the fixpoint') :-
    freeze(X, (fd_dom(Z, Seen), \+ Y = 3)),
    [X, Y, Z] ins 1..5, X #\= Y, Z #> X, W #= X + 1,
    \+ \+ ( X = 3, Seen == 4..5 ),
    W = 4, Seen == 4..5.
test('a woken goal may label and unify') :-
    Vars = [X, Y, Z], Vars ins 1..2, freeze(X, Y = Z),
    solutions(Vars, label(Vars), [[1, 1, 1], [1, 2, 2], [2, 1, 1], [2, 2, 2]]),
    A #= B + 1, freeze(A, label([B, Y])), freeze(B, label([A])),
    solutions(A-Y, B = 1, [2-1, 2-2]).
test('dif/2 on a constrained variable') :-
    dif(X, 2), X in 1..3,
    solutions(X, indomain(X), [1, 3]),
    \+ ( X #> 1, X #< 3 ).

% Errors

test('bad expressions and ranges') :-
    throws(_ #= a, domain_error(clpfd_expression, a)),
    throws(_ #< 1.5, domain_error(clpfd_expression, 1.5)),
    throws(_ #= 0*foo(_), domain_error(clpfd_expression, foo(_))),
    throws(#(1 + 2) #= _, type_error(integer, 1 + 2)),
    throws(_ in a..3, domain_error(clpfd_domain, a..3)),
    throws(_ in 1.._, instantiation_error),
    throws(a in 1..3, type_error(integer, a)),
    throws([_|_] ins 1..3, instantiation_error),
    throws((X in 1..3, X = a), type_error(integer, a)),
    throws(_ #\/ foo, domain_error(clpfd_reifiable_expression, foo)),
    throws(_ #<==> 2, domain_error(clpfd_reifiable_expression, 2)).
test('cyclic terms') :-
    Sum = Sum + 1, Range = 1 \/ Range, Formula = (1 #\/ Formula),
    throws(_ #= Sum, domain_error(clpfd_expression, _)),
    throws(sum([_], #=, Sum), domain_error(clpfd_expression, _)),
    throws(labeling([min(Sum)], [1]), domain_error(clpfd_expression, _)),
    throws(_ in Range, domain_error(clpfd_domain, _)),
    throws(#\ Formula, domain_error(clpfd_reifiable_expression, _)).
test('bad labeling') :-
    throws((X #> 0, label([X])), instantiation_error),
    throws(label([a]), type_error(integer, a)),
    throws(label(foo), type_error(list, foo)),
    throws(labeling([fast], [1]), domain_error(labeling_option, fast)),
    throws(labeling([ff, ff], [1]), domain_error(nonrepeating_labeling_options, _)),
    throws(labeling([up, down], [1]), domain_error(consistent_labeling_options, _)),
    throws(labeling([min(_)], [1]), instantiation_error).
test('bad arguments of global constraints') :-
    throws(sum([_], =, 1), domain_error(scalar_product_relation, =)),
    throws(scalar_product([_], [_], #=, 1), instantiation_error),
    throws(all_different([_, f(_)]), type_error(integer, f(_))),
    throws(chain([_, _], #\=), domain_error(chain_relation, #\=)),
    throws(tuples_in([[_]], [[a]]), type_error(integer, a)),
    throws(global_cardinality([_], [1-_, 1-_]), domain_error(gcc_unique_key_pairs, _)),
    throws(cumulative([job]), type_error(task, job)),
    throws(cumulative([], [fast]), domain_error(_, [fast])),
    throws(zcompare(less, _, _), domain_error(order, less)).
