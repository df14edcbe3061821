:- use_module('../harness').
:- use_module(fixtures/cu).
:- use_module(library(cup/reader)).
:- use_module(library(cup/writer)).

reads_as(Text, Expected) :-
    solutions(Term, text_term(Text, Term, _), [Expected]).

rewritten(Text, Expected) :-
    solutions(Found,
              ( text_term(Text, Term, Names),
                name_variables(Names),
                term_text(Term, quoted, Found)
              ),
              [Expected]).

error_at(Text, Column) :-
    catch(text_term(Text, _, _), error(syntax_error(_), position(_, _, Found, _)), true),
    Found == Column.

test('a constrained clause as data') :-
    reads_as('(a :- b, c ; d)', ;(:-(a, (b, c)), d)),
    reads_as(':- b ; d', ;(:-(b), d)).
test('/ and not have priority 900') :-
    reads_as('not X = a', not(_ = a)),
    reads_as('a / b = c / d', /(a, /(b = c, d))),
    reads_as('not not a, b', (not(not(a)), b)).
test('operators are plain feature names and values') :-
    rewritten('{mod/a, not/not, where/(=), is/-}', '{is/-, mod/a, not/not, where/\'=\'}').
test('a run of symbols is cut after an operator') :-
    rewritten('{a/+,b/-1}', '{a/+, b/-1}'),
    reads_as('X=-1', _ = -1),
    reads_as('a:-!', (a :- !)),
    reads_as('X=..[a]', _ =.. [a]).
test('a space may stand before arguments') :-
    reads_as('f (a, b)', f(a, b)),
    reads_as('not (a, b)', not((a, b))),
    reads_as('a = (b)', a = b).
test('+, - and * are read as operators, but are none') :-
    holds('is(X, 1 + 2 * 3 - 4), is(Y, X-1), Y == 2, not isop(_, _, +)'),
    rewritten('a + b', '+(a, b)').
test('variables are named in the order of their first occurrences') :-
    text_term('f(Z, _, A, {x/Z, x/B}, _)', f(Z, Anonymous, A, _, Other), Names),
    Names == ['Z'=Z, 'A'=A, 'B'=Z],
    Anonymous \== Other.
test('comments may stand anywhere') :-
    reads_as('f(/* one */a,/**/b)/* two */', f(a, b)),
    reads_as('a =/* three */b % four', a = b).
test('numbers, strings, file pointers and quoted atoms') :-
    rewritten('f(1.5, -2, 1.0e3, "a ""b""", #3, \'it\'\'s\', 3sg)',
              'f(1.5, -2, 1000.0, "a ""b""", #3, \'it\'\'s\', \'3sg\')').
test('a backslash is an ordinary character') :-
    holds('strlen("\\n", 2)').
test('Japanese characters are lower-case letters') :-
    reads_as('愛する(健, Ｘ)', '愛する'('健', 'Ｘ')).
test('files may be in EUC-JP or Shift-JIS') :-
    forall(member(File, ['fixtures/euc_jp.p', 'fixtures/shift_jis.p']),
           ( fresh_program,
             atomic_list_concat(['consult("', File, '")'], Query),
             holds(Query),
             writes('単語(W, {品詞/動詞}), write(W)', '表示する')
           )).
test('declared operators are read and written') :-
    given([':- op(500, yfx, [+, minus]).']),
    rewritten('a + b minus (c + -1)', 'a+b minus (c+ -1)'),
    fresh_program.
test('written terms read back') :-
    forall(member(Text, ['[a,b|T]', '(a, b, c)', 'f((a:-b, c))', 'not (a, b)', '-(-1)', '- 1',
                         '(a=b)=c', '{a/{}, b/[{c/X}]}', 'f(\',\', \'A\', [])',
                         '{a/ *, b/ *(1, 2)}', '{\'-\'/-1}', 'not(where)', '((not) :- a)']),
           ( text_term(Text, Term, Names),
             name_variables(Names),
             term_text(Term, quoted, Written),
             atomic_list_concat(['(', Text, ') == (', Written, ')'], Query),
             holds(Query)
           )).
test('cyclic terms are written finitely') :-
    writes('X = {self/X}, write(X)', '_1={self/_1}'),
    writes('X = f(X), write(X)', 'f(...)').
test('a syntax error has its column') :-
    error_at('f(a b)', 5),
    error_at('{a}', 3),
    error_at('[a,]', 4),
    error_at('f(\'a)', 3),
    error_at('{a/1, a/2}', 1),
    error_at('a /* b', 3).
test('% starts a comment unless the line is exactly a command') :-
    given(['% text', '%append(a, b, c).', '%d(X) :- e(X).', '%a note on names', '%n new % a name',
           'p. %n other']),
    holds('gensym(new0), p').
test('clauses need no space between them') :-
    given(['p(1).p(2).']),
    holds('p(1), p(2)').
