/*  Prolog flags, and character conversion, which one of them switches on.

    A flag that the kernel or the loader acts on is kept there. The others are facts here.
*/

:- module(prolog_flags,
          [ set_prolog_flag/2, current_prolog_flag/2, create_prolog_flag/3,
            char_conversion/2, current_char_conversion/2
          ]).

:- dynamic
    changed/2,          % Flag, Value
    created/1,
    conversion/2.       % From, To

fixed(bounded, false).
fixed(max_integer, Value) :- Value is max_tagged_integer.
fixed(min_integer, Value) :- Value is min_tagged_integer.
fixed(integer_rounding_function, toward_zero).
fixed(max_arity, 16777215).
fixed(max_procedure_arity, 1024).
fixed(dialect, limpet).
fixed(version_data, limpet(Major, Minor, Patch, [])) :- '$version'(Major, Minor, Patch).
fixed(memory_limit, Bytes) :- '$statistics'(Figures), memberchk(memory_limit-Bytes, Figures).
fixed(executable, Path) :- catch('$executable'(Path), error(_, _), Path = unknown).
fixed(interactive, Bool) :- ( '$interactive' -> Bool = true ; Bool = false ).

% The values that a flag takes, of which the first is its default. `any` is checked where it is set.
changeable(char_conversion, [off, on]).
changeable(debug, [off, on]).
changeable(unknown, [error, fail, warning]).
changeable(double_quotes, any).
changeable(protect_builtins, [true, false]).
changeable(iso, [false, true]).
changeable(gc_stress, any).
changeable(source_module, any).
changeable(encoding, any).
changeable(argv, any).
changeable(verbose, [silent, normal]).          % these two only let other systems' scripts load
changeable(optimise, [true, false]).
changeable(Flag, any) :- created(Flag).

%!  current_prolog_flag(?Flag, ?Value) is nondet.
%   Flag has Value. Module:Flag asks for the double_quotes, unknown or protect_builtins of a module.

current_prolog_flag(Qualified, Value) :-
    flag_name(Qualified, Module, Flag, current_prolog_flag/2),
    (   var(Flag)
    ->  flag_value(Flag, Module, Value)
    ;   flag_value(Flag, Module, Found)
    ->  Value = Found
    ;   throw(error(domain_error(prolog_flag, Flag), context(current_prolog_flag/2, _)))
    ).

flag_name(Qualified, Module, Flag, Culprit) :-
    '$source_module'(Source, Source),
    strip_module(Source:Qualified, Module, Flag),
    (   ( var(Flag) ; atom(Flag) )
    ->  true
    ;   throw(error(type_error(atom, Flag), context(Culprit, _)))
    ).

flag_value(Flag, _, Value) :-
    fixed(Flag, Value).
flag_value(Flag, Module, Value) :-
    changeable(Flag, Values),
    (   held(Flag, Module, Found)
    ->  Value = Found
    ;   Values = [Value|_]
    ).

held(double_quotes, Module, Value) :- '$module_flags'(Module, Value, _).
held(protect_builtins, Module, Value) :- '$module_flags'(Module, _, Value).
held(unknown, Module, Value) :- prolog_modules:unknown(Module, Value).
held(source_module, _, Value) :- '$source_module'(Value, Value).
held(gc_stress, _, Value) :- '$stress'(Value, Value).
held(iso, _, true) :- prolog_loader:setting(iso).
held(encoding, _, Value) :- ( prolog_loader:setting(encoding(Value)) ; Value = detect ).
held(Flag, _, Value) :- changed(Flag, Value).
held(argv, _, Value) :- ( prolog_loader:setting(argv(Value)) ; Value = [] ).

%!  set_prolog_flag(+Flag, +Value) is det.
%   Gives Flag the Value. Module:Flag sets the flag of a module.

set_prolog_flag(Qualified, Value) :-
    flag_name(Qualified, Module, Flag, set_prolog_flag/2),
    (   ( var(Flag) ; var(Value) )
    ->  Formal = instantiation_error
    ;   fixed(Flag, _)
    ->  Formal = permission_error(modify, flag, Flag)
    ;   \+ changeable(Flag, _)
    ->  Formal = domain_error(prolog_flag, Flag)
    ;   changeable(Flag, Values),
        ( Values == any ; '$member'(Value, Values) ),
        set(Flag, Module, Value)
    ->  true
    ;   Formal = domain_error(flag_value, Flag+Value)
    ),
    (   var(Formal)
    ->  true
    ;   throw(error(Formal, context(set_prolog_flag/2, _)))
    ).

set(double_quotes, Module, Value) :-
    !,
    '$module_flags'(Module, _, Protects),
    '$set_module_flags'(Module, Value, Protects).
set(protect_builtins, Module, Value) :-
    !,
    '$module_flags'(Module, Quotes, _),
    '$set_module_flags'(Module, Quotes, Value).
set(unknown, Module, Value) :-
    !,
    replace(prolog_modules:unknown_flag(Module, _), unknown_flag(Module, Value)).
set(source_module, _, Value) :-
    !,
    atom(Value),
    '$source_module'(_, Value).
set(gc_stress, _, Value) :-
    !,
    '$stress'(_, Value).
set(iso, _, Value) :-
    !,
    forall(retract(prolog_loader:setting(iso)), true),
    forall(Value == true, assertz(prolog_loader:setting(iso))).
set(encoding, _, Value) :-
    !,
    atom(Value),
    replace(prolog_loader:setting(encoding(_)), setting(encoding(Value))).
set(Flag, _, Value) :-
    replace(prolog_flags:changed(Flag, _), changed(Flag, Value)),
    apply_conversions.

replace(Module:Old, New) :-
    forall(retract(Module:Old), true),
    assertz(Module:New).

%!  create_prolog_flag(+Flag, +Value, +Options) is det.
%   Makes a flag of the program's own, which takes any value. With the option keep(true), one that
%   exists keeps its value.

create_prolog_flag(Flag, Value, Options) :-
    must_be(atom, Flag),
    must_be(list, Options),
    (   \+ flag_value(Flag, user, _)
    ->  assertz(created(Flag)),
        set_prolog_flag(Flag, Value)
    ;   memberchk(keep(true), Options)
    ->  true
    ;   set_prolog_flag(Flag, Value)
    ).

%!  char_conversion(+From, +To) is det.
%   While the flag char_conversion is on, the reader takes the unquoted character From for To.

char_conversion(From, To) :-
    (   ( var(From) ; var(To) )
    ->  throw(error(instantiation_error, context(char_conversion/2, _)))
    ;   is_character(From),
        is_character(To)
    ->  forall(retract(conversion(From, _)), true),
        forall(From \== To, assertz(conversion(From, To))),
        apply_conversions
    ;   throw(error(representation_error(character), context(char_conversion/2, _)))
    ).

is_character(Term) :-
    atom(Term),
    atom_length(Term, 1).

apply_conversions :-
    findall(From-To, ( changed(char_conversion, on), conversion(From, To) ), Pairs),
    '$set_char_conversions'(Pairs).

%!  current_char_conversion(?From, ?To) is nondet.
%   The character From is converted to To. An unbound From takes only characters that change.

current_char_conversion(From, To) :-
    (   ( Culprit = From ; Culprit = To ),
        nonvar(Culprit),
        \+ is_character(Culprit)
    ->  throw(error(type_error(character, Culprit), context(current_char_conversion/2, _)))
    ;   var(From)
    ->  conversion(From, To)
    ;   conversion(From, Converted)
    ->  To = Converted
    ;   To = From
    ).
