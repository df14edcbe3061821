% Loads the finite-domain library and posts one constraint.
% Prints: 3
:- use_module(library(clpfd)).

main :- X #> 2, X #< 4, write(X), nl.
