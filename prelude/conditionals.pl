/*  The directives if, elif, else and endif.

    The loader has a fact condition(Stream, State) for each `:- if` that is open, innermost first.
    It skips terms unless State is `taking`. `seeking` says that a later branch may still be taken,
    and `done` that none will.
*/

:- module(prolog_conditionals, []).

conditional_directive(if(Goal), Stream) :-
    (   prolog_loader:skipping(Stream)
    ->  asserta(prolog_loader:condition(Stream, done))
    ;   open_branch(seeking, Goal, Stream)
    ).
conditional_directive(elif(Goal), Stream) :-
    close_branch(elif, Stream, State),
    open_branch(State, Goal, Stream).
conditional_directive(else, Stream) :-
    close_branch(else, Stream, State),
    open_branch(State, true, Stream).
conditional_directive(endif, Stream) :-
    close_branch(endif, Stream, _).

open_branch(State, Goal, Stream) :-
    '$source_module'(Module, Module),
    (   State \== seeking
    ->  asserta(prolog_loader:condition(Stream, done))
    ;   catch(Module:Goal, Ball, ( print_message(error, unhandled(Ball)), fail ))
    ->  asserta(prolog_loader:condition(Stream, taking))
    ;   asserta(prolog_loader:condition(Stream, seeking))
    ).

close_branch(Directive, Stream, State) :-
    (   retract(prolog_loader:condition(Stream, State))
    ->  true
    ;   throw(error(unmatched(Directive), _))
    ).
