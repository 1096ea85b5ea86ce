// The stack effects of programs that are inlined or entered, for the reader of remarks and of the
// IR. The code does not depend on them.
#include "Lifter.h"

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

void Lifter::noteArguments(size_t count) {
  for (Activation *frame = current; frame != nullptr; frame = frame->caller) {
    Signature &signature = frame->signature;
    if (signature.entry.epoch != state.height.epoch)
      continue;
    const auto unseen = [&] {
      return state.height.offset - signature.entry.offset + std::ssize(signature.arguments) + 1;
    };
    while (unseen() >= 1 && unseen() <= static_cast<ptrdiff_t>(count))
      signature.arguments.insert(signature.arguments.begin(), level(unseen())->type);
  }
}

void Lifter::noteResults() {
  Signature &signature = current->signature;
  const ptrdiff_t count =
      state.height.offset - signature.entry.offset + std::ssize(signature.arguments);
  if (!std::exchange(signature.returns, true) && count >= 0)
    signature.results.resize(count);
  signature.varies |=
      signature.entry.epoch != state.height.epoch || count != std::ssize(signature.results);
  for (ptrdiff_t number = 1; !signature.varies && number <= count; ++number)
    signature.results[count - number] |=
        number <= std::ssize(state.stack) ? level(number)->type : kinds::Any;
}

std::string Signature::describe() const {
  return !returns ? "it ends in the interpreter"
         : varies ? "its stack effect varies"
                  : describeEffect(arguments, results);
}

} // namespace rpl::lifting
