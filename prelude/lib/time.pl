/*  time/1, under the name of the library that has it in Scryer Prolog. */

:- module(lib_time, []).

:- reexport(library(statistics), [time/1]).
