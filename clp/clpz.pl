/*  Another name for library(clpfd).
*/

:- module(clpz, []).

:- reexport(clpfd).
