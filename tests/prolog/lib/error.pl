:- use_module('../harness').

:- multifile error:has_type/2.

error:has_type(even, X) :-
    integer(X),
    X mod 2 =:= 0.

% example(Type, Good, Bad, Error)
example(var, _, a, uninstantiation_error(a)).
example(nonvar, a, _, instantiation_error).
example(ground, f(a), f(_), instantiation_error).
example(atom, [], 1, type_error(atom, 1)).
example(atomic, 1, f(x), type_error(atomic, f(x))).
example(callable, f(_), 1, type_error(callable, 1)).
example(compound, [a], a, type_error(compound, a)).
example(number, 1.0, a, type_error(number, a)).
example(integer, 1, 1.0, type_error(integer, 1.0)).
example(integer, 1, _, instantiation_error).
example(float, 1.0, 1, type_error(float, 1)).
example(rational, 1r2, 0.5, type_error(rational, 0.5)).
example(nonneg, 0, -1, type_error(nonneg, -1)).
example(nonneg, 0, a, type_error(integer, a)).
example(positive_integer, 1, 0, type_error(positive_integer, 0)).
example(negative_integer, -1, 0, type_error(negative_integer, 0)).
example(boolean, false, no, type_error(boolean, no)).
example(char, a, ab, type_error(character, ab)).
example(code, 0, -1, representation_error(character_code)).
example(chars, [a], [a, 1], type_error(character, 1)).
example(codes, [97], [a], type_error(integer, a)).
example(text, [a], f(x), type_error(text, f(x))).
example(pair, _-_, a, type_error(pair, a)).
example(list, [_], [a|_], instantiation_error).
example(list, [], [a|b], type_error(list, [a|b])).
example(list_or_partial_list, [a|_], [a|b], type_error(list, [a|b])).
example(list(integer), [1], [_, a], type_error(integer, a)).
example(list(integer), [1], [1, _], instantiation_error).
example(list(list(atom)), [[a]], [[a], [1]], type_error(atom, 1)).
example(oneof([a, b]), b, c, domain_error(oneof([a, b]), c)).
example(between(1, 3), 3, 4, domain_error(between(1, 3), 4)).
example(between(1, inf), 99, 2.0, type_error(integer, 2.0)).
example(between(0.0, 1.0), 1, a, type_error(number, a)).
example(even, 2, 3, type_error(even, 3)).

test('each type accepts its own terms') :-
    forall(example(Type, Good, _, _),
           ( deterministic(must_be(Type, Good)), is_of_type(Type, Good) )).
test('each type says what is wrong with other terms') :-
    forall(example(Type, _, Bad, Error),
           ( throws(must_be(Type, Bad), Error), \+ is_of_type(Type, Bad) )).
test('a cyclic list is no list') :-
    Cycle = [c, d, e|Cycle],
    throws(must_be(list, [a, b|Cycle]), type_error(list, _)),
    \+ is_of_type(list_or_partial_list, Cycle),
    throws(must_be(acyclic, Cycle), domain_error(acyclic_term, _)).
test('the type must be known') :-
    throws(must_be(colour, red), existence_error(type, colour)),
    throws(must_be(_, red), instantiation_error),
    throws(can_be(_, red), instantiation_error).
test('can_be/2 accepts what may yet be of the type') :-
    can_be(integer, _),
    can_be(list(atom), [a, _|_]),
    throws(can_be(list(atom), [1|_]), type_error(atom, 1)).
test('ranges and choices are named in words') :-
    message_to_codes(error(domain_error(between(1, 3), 5), _), Range),
    Range == "expected a number from 1 to 3, but found 5",
    message_to_codes(error(domain_error(oneof([a, b]), c), _), Choice),
    Choice == "expected one of [a, b], but found c".
test('the throwing predicates') :-
    throws(instantiation_error(x), instantiation_error),
    throws(uninstantiation_error(x), uninstantiation_error(x)),
    throws(type_error(a, b), type_error(a, b)),
    throws(domain_error(a, b), domain_error(a, b)),
    throws(existence_error(a, b), existence_error(a, b)),
    throws(permission_error(a, b, c), permission_error(a, b, c)),
    throws(representation_error(a), representation_error(a)),
    throws(resource_error(a), resource_error(a)),
    throws(syntax_error(a), syntax_error(a)).
