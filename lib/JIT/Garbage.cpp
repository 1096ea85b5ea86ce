// An object is unreachable when each of its references is accounted for: by the JIT, or by another
// unreachable object.
#include "Garbage.h"

#include "rpl/Object/Algebraic.h"
#include "rpl/Object/List.h"
#include "rpl/Object/Program.h"
#include "rpl/VM/Code.h"

#include <unordered_map>

namespace rpl {

std::unordered_set<uint64_t> unreachableObjects(std::span<const Value *const> held) {
  constexpr KindSet LeadsToCode = Kind::Code | Kind::Program | Kind::Algebraic | Kind::List;
  std::unordered_set<uint64_t> unreachable;
  std::unordered_map<uint64_t, uint64_t> accounted;
  std::vector<Words> references;
  const auto follow = [&](const Value &object) {
    if (object.is(LeadsToCode))
      references.push_back(wordsOf(object));
  };
  for (const Value *object : held)
    follow(*object);
  while (!references.empty()) {
    const Borrowed next(references.back());
    const Value &object = *next;
    references.pop_back();
    if (++accounted[object.rawPayload()] !=
        std::bit_cast<const HeapObject *>(object.rawPayload())->references)
      continue;
    unreachable.insert(object.rawPayload());
    if (object.is(Kind::Code)) {
      for (const Instruction &instruction : object.as<Code>().instructions)
        follow(instruction.value);
    } else if (object.is(Kind::Program)) {
      follow(object.as<Program>().code);
      for (const Word &word : object.as<Program>().words)
        follow(word.object);
    } else if (object.is(Kind::Algebraic)) {
      follow(object.as<Algebraic>().code);
      follow(object.as<Algebraic>().difference);
      follow(object.as<Algebraic>().definition);
      for (const Value &operand : object.as<Algebraic>().operands)
        follow(operand);
    } else if (!object.as<List>().sharesStorage()) {
      std::ranges::for_each(object.as<List>(), follow);
    }
  }
  return unreachable;
}

} // namespace rpl
