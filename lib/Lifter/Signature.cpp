#include "Signature.h"

namespace rpl::lifting {

std::string describeEffect(std::span<const Type> arguments, std::span<const Type> results) {
  std::string text = "( ";
  for (const Type type : arguments)
    text += ir::toString(type) + " ";
  text += "-> ";
  for (const Type type : results)
    text += ir::toString(type) + " ";
  return text + ")";
}

void Signature::noteOperands(const FrameState &state, size_t count) {
  if (entry.epoch != state.height.epoch)
    return;
  const auto unseen = [&] {
    return state.height.offset - entry.offset + std::ssize(arguments) + 1;
  };
  while (unseen() >= 1 && unseen() <= static_cast<ptrdiff_t>(count))
    arguments.insert(arguments.begin(), state.level(unseen())->type);
}

void Signature::noteReturn(const FrameState &state) {
  const ptrdiff_t count = state.height.offset - entry.offset + std::ssize(arguments);
  if (!std::exchange(returns, true) && count >= 0)
    results.resize(count);
  varies |= entry.epoch != state.height.epoch || count != std::ssize(results);
  for (ptrdiff_t number = 1; !varies && number <= count; ++number)
    results[count - number] |=
        number <= std::ssize(state.stack) ? state.level(number)->type : kinds::Any;
}

StackTypes Signature::ownStack(const FrameState &state) const {
  StackTypes own{{}, entry.epoch == state.height.epoch};
  const ptrdiff_t count = own.isWhole ? state.height.offset - entry.offset + std::ssize(arguments)
                                      : std::ssize(state.stack);
  for (ptrdiff_t number = count; number > 0; --number)
    own.types.push_back(number <= std::ssize(state.stack) ? state.level(number)->type : kinds::Any);
  return own;
}

std::string Signature::describe() const {
  return !returns ? "it ends in the interpreter"
         : varies ? "its stack effect varies"
                  : describeEffect(arguments, results);
}

} // namespace rpl::lifting
