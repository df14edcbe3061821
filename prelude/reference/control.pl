% Control constructs.

%!  ','(:First, :Second) is nondet.
%   Calls Second for each solution of First.

%!  ;(:Either, :Or) is nondet.
%   The solutions of Either, and then those of Or. See also ->/2 and *->/2.

%!  ->(:If, :Then) is nondet.
%   Calls Then for the first solution of If. In (If -> Then ; Else), calls Else if there is none.

%!  *->(:If, :Then) is nondet.
%   Calls Then for each solution of If. In (If *-> Then ; Else), calls Else if there is none.

%!  ! is det.
%   Commits to this clause, and to the solutions of the goals before it in the clause.

%!  ':'(+Module, +Goal) is nondet.
%   Calls Goal in Module.

%!  true is det.
%   Succeeds.

%!  fail is semidet.
%!  false is semidet.
%   Fails.

%!  call(:Goal) is nondet.
%!  call(:Goal, ?A1) is nondet.
%!  call(:Goal, ?A1, ?A2) is nondet.
%!  call(:Goal, ?A1, ?A2, ?A3) is nondet.
%!  call(:Goal, ?A1, ?A2, ?A3, ?A4) is nondet.
%!  call(:Goal, ?A1, ?A2, ?A3, ?A4, ?A5) is nondet.
%!  call(:Goal, ?A1, ?A2, ?A3, ?A4, ?A5, ?A6) is nondet.
%!  call(:Goal, ?A1, ?A2, ?A3, ?A4, ?A5, ?A6, ?A7) is nondet.
%   Calls Goal with the other arguments added, of which there may be more. A cut in Goal is local.

%!  catch(:Goal, ?Catcher, :Recovery) is nondet.
%   Calls Goal. If it throws a ball that unifies with Catcher, undoes its work and calls Recovery.
%   A Catcher that is a variable lets pass the balls of Ctrl-C and abort/0: see catch_all/3.

%!  throw(+Ball) is det.
%   Gives a copy of Ball, with its attributes, to the innermost catch/3 that takes it.

%!  strip_module(+Term, -Module, -Plain) is det.
%   Plain is Term without its module qualifiers. Module is the innermost, or else the caller's.

%!  halt is det.
%!  halt(+Status) is det.
%   Ends the process, with the exit status 0 or Status.
