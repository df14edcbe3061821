% Each line after the first clause draws a message.
good(1).
good(one two).
	tabbed("愛する" 本).
single(Lonely).
good(2).
:- undefined_goal.
:- fail.
atom(mine).
7.
text('\q').
/* never closed
