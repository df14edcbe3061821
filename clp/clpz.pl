/*  Another name for library(clpfd).
*/

:- module(clpz, []).

:- reexport(clpfd).
:- autoload(fd/custom, [make_propagator/2, init_propagator/2, trigger_once/1, kill/1]).
