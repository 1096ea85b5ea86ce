#include "Terms.h"

#include "rpl/VM/Stack.h"

#include <cmath>

namespace rpl {

int64_t countTerms(const Arithmetic &arithmetic, const Value &from, const Value &to,
                   const Value &by) {
  const double start = toReal(from);
  const double end = toReal(to);
  const double step = toReal(by);
  if (step == 0 || std::isnan(start + end + step))
    fail(ErrorCode::BadArgumentValue, "the sequence would never end");
  if ((end - start) / step > Stack::MaxDepth)
    fail(ErrorCode::InsufficientMemory);
  const auto isSmall = [](const Value &number) {
    return number.is(Kind::Int) && number.asInt() == static_cast<int32_t>(number.asInt());
  };
  if (isSmall(from) && isSmall(to) && isSmall(by) && arithmetic.model.holds(int64_t{1} << 34))
    return std::max<int64_t>(0, (to.asInt() - from.asInt()) / by.asInt()) + 1;

  // Counting ends the loop even where the step is too small to change a real.
  const double most = std::ceil((end - start) / step) + 1;
  for (int64_t count = 1;; ++count) {
    const Value next = valueAfter(arithmetic, from, by, count);
    const std::partial_ordering order = compareNumbers(next, to);
    const bool isWithin = step > 0 ? order <= 0 : order >= 0;
    if ((next.is(kinds::Real) && !(static_cast<double>(count) <= most)) ||
        (!isWithin &&
         (arithmetic.model.isDecimal() || !overshootIsRounding(toReal(next), start, end, step))))
      return count;
    // Integers beyond the reals' digits may be further apart than they seemed.
    if (count > static_cast<int64_t>(2 * Stack::MaxDepth))
      fail(ErrorCode::InsufficientMemory);
  }
}

} // namespace rpl
