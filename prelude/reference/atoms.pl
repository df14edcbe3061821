% Atoms and numbers as text.

%!  atom_length(+Atom, ?Length) is semidet.
%   Atom has Length characters. A number is not an atom.

%!  atom_chars(?Atom, ?Chars) is semidet.
%!  atom_codes(?Atom, ?Codes) is semidet.
%   The list spells Atom, in characters or in their codes.

%!  number_chars(?Number, ?Chars) is semidet.
%!  number_codes(?Number, ?Codes) is semidet.
%   The list spells Number, perhaps after layout. Any other text is a syntax error.

%!  char_code(?Char, ?Code) is semidet.
%   Code is the Unicode code point of Char.

%!  name(?Atomic, ?Codes) is semidet.
%   Codes spells Atomic. What is made from Codes is a number if it can be, and else an atom.

%!  atom_number(?Atom, ?Number) is semidet.
%   Atom spells Number. Fails if it spells no number.

%!  upcase_atom(+Atomic, -Upper) is det.
%!  downcase_atom(+Atomic, -Lower) is det.
%   The atom that has the text of Atomic in upper or in lower case.

%!  atomic_list_concat(+Parts, -Atom) is det.
%!  atomic_list_concat(?Parts, +Separator, ?Atom) is semidet.
%   Atom joins the atoms and numbers in Parts, with Separator between them. If Parts is not fully
%   known, Atom is split at each Separator, which must not be empty.
