% The libraries that exist for programs written for other systems.

:- use_module('../harness').
:- use_module(library(apply_macros)).
:- use_module(library(between)).
:- use_module(library(charsio)).
:- use_module(library(iso_ext)).
:- use_module(library(lambda)).
:- use_module(library(lists), [length/2, maplist/3]).
:- use_module(library(si)).
:- use_module(library(time)).

:- dynamic warned/1.

portray_message(warning, Message) :-
    prolog_load_context(source, unchecked),
    assertz(warned(Message)).

sign(X, Sign) :-
    ( X < 0 -> Sign = minus | X =:= 0, !, Sign = zero | Sign = plus ).
sign(_, other).

test('a bar between goals is a disjunction, which a cut passes through') :-
    solutions(Sign, ( member(X, [-1, 0, 1]), sign(X, Sign) ), [minus, other, zero, plus, other]).
test('a bar in a goal that is made at run time') :-
    Goal = ( X = 1 | fail -> X = 2 | true -> X = 3 | X = 4 ),
    solutions(X, Goal, [1, 3]),
    setof(X, Goal, [1, 3]).
test('older ways to load and to set up') :-
    exists_source(library(lists)),
    \+ exists_source(library(no_such_library)),
    open_text(':- no_style_check(single_var). p(X). q. p(Y).', Stream),
    load_stream(unchecked, Stream),
    close(Stream),
    solutions(Warning, warned(Warning), [discontiguous(p/1)]),
    compile('fixtures/curriculum'),
    enrolled(ada),
    unknown(error, fail),
    \+ call(no_such_predicate),
    unknown(fail, trace),
    unknown(Now, Now),
    Now == error.
test('lambdas with ^') :-
    maplist(\X^Y^(Y is 2 * X), [1, 2], [2, 4]),
    call(\A^succ(A), 1, 2),
    maplist(Key+\Pair^(Pair = Key-_), [a-1, a-2]),
    Key == a,
    throws(call(\_^_^true, 1), domain_error(lambda, _)).
test('sound type tests') :-
    atom_si(a),
    atomic_si(1),
    \+ integer_si(a),
    \+ list_si([a|b]),
    \+ chars_si([1|_]),
    throws(integer_si(_), instantiation_error),
    throws(list_si([a|_]), instantiation_error).
test('enumerating integers') :-
    numlist(2, [1, 2]),
    solutions(X, limit(3, gen_int(X)), [0, 1, -1]),
    countall(repeat(3), 3).
test('the blackboard') :-
    \+ bb_get(colour, _),
    bb_put(colour, red),
    \+ \+ ( bb_b_put(colour, blue), bb_get(colour, blue) ),
    bb_get(colour, red).
test('changing and deleting on the blackboard') :-
    bb_put(size, 1),
    \+ bb_update(size, 2, 3),
    bb_update(size, 1, 2),
    bb_delete(size, 2),
    \+ bb_get(size, _),
    throws(countall(true, -1), domain_error(not_less_than_zero, -1)).
test('counters outlive backtracking') :-
    forall(between(1, 3, _), flag(f(a), N, N + 1)),
    flag(f(b), 3, done),
    flag(f(_), done, 0.5),
    \+ flag(f(_), 1, 2),
    throws(flag(f(_), _, g(x)), type_error(evaluable, g/1)),
    flag(f(_), 0.5, 0),
    flag(f, 0, 0),
    throws(flag(_, _, 0), instantiation_error).
test('older names') :-
    mode(p(+, -)),
    public(p/2),
    solutions(X, if(for(X, 1, 2), otherwise, X = none), [1, 2]),
    if(fail, fail, true),
    include(simple, [a, f(x), 1, [b]], [a, 1]),
    nth(1, [a, b], a),
    nth(2, [a, b], b, [a]),
    remove_duplicates([b, a, b], [b, a]),
    \+ checklist(atom, [a, 1]),
    concat_atom([a, 1], a1),
    concat_atom([a, b], -, 'a-b'),
    prolog_flag(bounded, false),
    prolog_flag(verbose, silent, normal),
    current_prolog_flag(verbose, normal).
test('a meta-interpreter is told to call what other systems have built in') :-
    forall(member(Goal, [format(_, _), phrase(_, _), get0(_), recorda(_, _)]),
           solutions(x, predicate_property(Goal, built_in), [x])),
    \+ predicate_property(append(_, _, _), built_in).
test('clocks') :-
    forall(member(Key, [cputime, process_cputime]), ( statistics(Key, Seconds), float(Seconds) )),
    statistics(real_time, [Earlier, _]),
    real_time(Later),
    Later >= Earlier,
    cpu_time(Milliseconds),
    integer(Milliseconds).
test('writef/1,2') :-
    prints(writef('%w: 100% %s\\l%w', [f(x), "ok"]), 'f(x): 100% ok\n%w'),
    prints(writef("%3L|%3r|%3C|", [a, b, c]), 'a  |  b| c |'),
    prints(writef('a\\n'), 'a\n').
test('terms as characters') :-
    write_term_to_chars('A'+1, [quoted(true)], Chars),
    atom_chars('\'A\'+1', Chars),
    read_from_chars(Chars, 'A'+1),
    read_term_from_chars(['X'], X, [variable_names(['X'=Y])]),
    X == Y.
test('the Edinburgh predicates on a stream') :-
    open_text('a,  bc', Stream),
    skip(Stream, ","),
    get(Stream, 0'b),
    get0(Stream, 0'c),
    close(Stream),
    prints(( current_output(Out), put(Out, a) ), a).
