// The upper tails of the gamma and the F distribution, for parameters of any size.
#pragma once

namespace rpl {

// Where the parameters are large, a distribution is so narrow that x has too few digits to place
// it. So these also take the logarithm of its ratio to the centre. All other arguments are
// positive.

/// The chance that a gamma variable of this shape, which is also its centre, exceeds x.
long double gammaTail(long double shape, long double x, long double logRatio);
/// The chance that F with 2a and 2b degrees of freedom, whose centre is 1, exceeds x.
long double ratioTail(long double a, long double b, long double x, long double logRatio);

} // namespace rpl
