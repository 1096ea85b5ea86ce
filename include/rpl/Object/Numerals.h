#pragma once

#include "rpl/Object/Numbers.h"

#include <string_view>

namespace rpl {

/// The number that text such as -12, 1.5 or 2.E-3 stands for in a program. Its form has been
/// checked. With a point or an exponent it is a real. `isRounded` is as in Decimal.
Value valueOfNumeral(const Arithmetic &arithmetic, std::string_view text, bool isRounded = false);

} // namespace rpl
