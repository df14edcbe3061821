/*  Another name for library(clpfd).
*/

:- module(clpz, []).

:- reexport(clpfd).
:- autoload(fd/custom, [make_propagator/2, init_propagator/2, trigger_once/1, kill/1]).

% Scryer's form of the flag clpfd_monotonic: a program adds this fact, in a file or with assertz/1.
:- dynamic monotonic/0.
:- multifile monotonic/0.
