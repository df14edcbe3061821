% Arithmetic.

%!  is(?Value, +Expression) is semidet.
%   Value is what Expression evaluates to. Integers and rationals (1r3) are exact, of any size.
%     + - * /  // rem (toward zero)  div mod (down)  rdiv (exact)  ^ (keeps integers)  ** (a float)
%     abs sign min max gcd lcm succ   /\ \/ xor \ << >> msb lsb popcount
%     floor ceiling round truncate trunc integer   float float_integer_part float_fractional_part
%     rational rationalize numerator denominator   copysign nexttoward
%     sqrt exp log log/2 log2 log10   sin cos tan cot asin acos atan atan/2 atan2
%     sinh cosh tanh asinh acosh atanh   pi e inf nan epsilon
%     max_integer min_integer (of 64 bits)
%     max_tagged_integer min_tagged_integer cputime random(Limit) random_float

%!  =:=(+Left, +Right) is semidet.
%!  =\=(+Left, +Right) is semidet.
%!  <(+Left, +Right) is semidet.
%!  =<(+Left, +Right) is semidet.
%!  >(+Left, +Right) is semidet.
%!  >=(+Left, +Right) is semidet.
%   Evaluate both sides, as is/2 does, and compare their values.

%!  rational(@Term, -Numerator, -Denominator) is semidet.
%   Term is an integer or a rational, with these parts in lowest terms. Denominator is positive.

%!  format_float(+Number, +Style, +Digits, -Codes) is det.
%   Codes spells Number as C's printf does in the Style e, f or g, with the precision Digits.
%   The style f is exact for integers and rationals.

%!  set_random(+Option) is det.
%   seed(Number) makes the random numbers from here on repeatable, and seed(random) ends that.
