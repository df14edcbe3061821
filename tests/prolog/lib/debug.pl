:- use_module('../harness').

test('an assertion binds nothing, and names its goal when it fails') :-
    assertion(X = 1),
    var(X),
    throws(assertion(1 > 2), assertion_failed(1 > 2)),
    message_to_codes(error(assertion_failed(1 > 2), _), Codes),
    append([_, "the assertion 1>2 does not hold", _], Codes).
test('a message is formatted only while its topic is on') :-
    \+ debugging(parser(tokens)),
    debug(parser(tokens), "~w", []),
    debug(parser(_)),
    debugging(parser(tokens)),
    throws(debug(parser(tokens), "~w", []), format('too few arguments', _)),
    nodebug(parser(_)),
    \+ debugging(parser(tokens)).
