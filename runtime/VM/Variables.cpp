#include "rpl/VM/Variables.h"

namespace rpl {

void Locals::releaseRoom() {
  constexpr size_t Plenty = 10'000;
  if (!bindings.hasRoomFor(8 * bindings.size() + Plenty))
    return;
  const memory::NonThrowingAllocation nonThrowing;
  bindings = Buffer<Binding>(bindings);
}

Locals::Cell Locals::globalCell(Symbol &symbol) {
  Value *value = &symbol.value;
  uint32_t *home = &symbol.home;
  while (*home >= FirstHome) {
    Binding &binding = bindings[*home - FirstHome];
    value = &binding.hidden;
    home = &binding.hiddenHome;
  }
  return {*value, *home};
}

std::vector<Symbol *> Locals::visible() const {
  std::vector<Symbol *> symbols;
  for (size_t index = 0; index < bindings.size(); ++index)
    if (Symbol *symbol = bindings[index].symbol;
        symbol != nullptr && !symbol->isHidden && symbol->home == FirstHome + index)
      symbols.push_back(symbol);
  return symbols;
}

} // namespace rpl
