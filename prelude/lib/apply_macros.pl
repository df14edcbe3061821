/*  In SWI-Prolog this library makes maplist and its kin faster, and changes no answer. Limpet
    unfolds nothing for it: here it is library(apply), so that programs which ask for it load.
*/

:- module(lib_apply_macros, []).

:- reexport(apply).
