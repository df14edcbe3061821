% What writeq/1 and write_canonical/1 write reads back as the same term, whatever the operators.

:- use_module('../harness').
:- use_module(fixtures/scratch).

% Names that are apt to join their neighbours, or to be taken for something else. They serve as
% atoms, functors and operators alike.
names([a, e, b1, x0, mod, -, +, *, \, =, :-, \+, #, $, '.', .., '/*', !, ;, '', ' ', 'A', '_', '0',
       'a b', '\'', '\n', '%', '(', é, 'É', '日本', '→']).

% These cannot be operators, or only of some kinds.
reserved([',', '|', [], {}]).

numbers([0, 1, -1, 12, 0.0, -0.0, 1.5, -2.5, 1.0e22, 1.0e-7, 1r3, -2r3,
         123456789012345678901234567890, -123456789012345678901234567890]).

random_operators(Names) :-
    forall(between(1, 12, _), random_operator(Names)),
    random_member(Bar, [0, 1001, 1100]),
    op(Bar, xfy, '|').

% Few priorities, so that operators often share one.
random_operator(Names) :-
    random_member(Name, Names),
    random_member(Priority, [0, 1, 200, 200, 500, 500, 999, 1000, 1200]),
    random_member(Type, [fx, fy, xfx, xfy, yfx, xf, yf]),
    catch(op(Priority, Type, [Name]), error(permission_error(create, operator, _), _), true).

operators(Table) :-
    findall(op(Priority, Type, [Name]), ( current_op(Priority, Type, Name), Name \== ',' ), Table).

restore_operators(Table) :-
    operators(Changed),
    forall(member(op(_, Type, Name), Changed), op(0, Type, Name)),
    maplist(call, Table).

random_term(Depth, Names, Variables, Term) :-
    (   ( Depth =:= 0 ; maybe(1, 5) )
    ->  numbers(Numbers),
        reserved(Reserved),
        random_member(Leaves, [Names, Names, Reserved, Numbers, Numbers, Variables]),
        random_member(Term, Leaves)
    ;   random_member(Name, Names),
        random_member(Functor/Arity, [Name/1, Name/1, Name/1, Name/2, Name/2, Name/2, Name/3, (-)/1,
                                      '.'/2, (',')/2, ('|')/2, {}/1, []/1]),
        length(Arguments, Arity),
        Below is Depth - 1,
        maplist(random_term(Below, Names, Variables), Arguments),
        Term =.. [Functor|Arguments]
    ).

% A failure is reported for an innermost subterm that has it, with the operators of that subterm.
reads_back(Write, Term) :-
    (   misread(Write, Term, Text, Read)
    ->  Term =.. [_|Arguments],
        maplist(reads_back(Write), Arguments),
        findall(op(P, T, Name), ( name_in(Term, Name), current_op(P, T, Name) ), Operators),
        throw(misread(Text, Read, Term, Operators))
    ;   true
    ).

misread(Write, Term, Text, Read) :-
    with_output_to(atom(Text), ( call(Write, Term), write(' .') )),
    catch(read_text(Text, Read), error(syntax_error(Message), _), Read = unreadable(Message)),
    Read \=@= Term.

name_in(Term, Name) :-
    distinct(Name, ( sub_term(Sub, Term), callable(Sub), functor(Sub, Name, _) )).

spaced(Term) :-
    write_term(Term, [quoted(true), spacing(next_argument)]).

terms_read_back(Write) :-
    names(All),
    random_permutation(All, [A, B, C, D, E|_]),
    Names = [A, B, C, D, E],
    operators(Table),
    setup_call_cleanup(random_operators(Names),
                       forall(between(1, 40, _),
                              ( random_between(1, 4, Depth),
                                random_term(Depth, Names, [_, _], Term),
                                reads_back(Write, Term)
                              )),
                       restore_operators(Table)).

test('writeq/1') :-
    for_seeds(400, terms_read_back(writeq)).
test('write_canonical/1') :-
    for_seeds(50, terms_read_back(write_canonical)).
test('write_term/2 with spaces') :-
    for_seeds(100, terms_read_back(spaced)).
test('the atom \',\' as an operand') :-
    reads_back(writeq, (',', a = ',')).
test('a negative number after a prefix operator, when minus is none') :-
    setup_call_cleanup(( op(0, fy, -), op(500, fy, p) ),
                       reads_back(writeq, p(-1)),
                       ( op(200, fy, -), op(0, fy, p) )).
test('an atom of any characters') :-
    for_seeds(2000, ( random_between(1, 3, Length),
                      length(Codes, Length),
                      random_member(Highest, [127, 255, 0x3000]),
                      maplist(random_between(0, Highest), Codes),
                      atom_codes(Atom, Codes),
                      reads_back(writeq, f(Atom)) )).
test('a float of any size') :-
    for_seeds(2000, ( Float is (random_float - 0.5) * 10.0 ** (random(600) - 300),
                      reads_back(writeq, Float) )).
