// Dictionaries. Finding a key is an instruction of its own, so that HAS?, GET and PUT with the same
// key share one search.
#include "Containers.h"
#include "rpl/VM/Keys.h"

namespace rpl::lifting {
namespace {

/// The dictionary that an operand is or names, and the place of a key in it.
struct Lookup {
  /// Null if the operand is the dictionary itself.
  Symbol *variable = nullptr;
  Node *dictionary = nullptr;
  Node *place = nullptr;
};

enum class KeyAccess : uint8_t { Read, Write };

/// The operand is at level `number`, and the key just above it.
std::optional<Lookup> lookUp(Lowering &here, size_t number, KeyAccess access) {
  Node *key = here.level(number - 1);
  if (here.typeOf(key) == types::Complex)
    return std::nullopt; // It would be boxed for the call, and nothing would free the box.
  Symbol *variable = here.symbolOf(here.level(number));
  Node *holder = variable == nullptr          ? here.level(number)
                 : access == KeyAccess::Write ? here.variables.prepareWrite(here.nameOf(*variable))
                                              : here.variables.read(*variable);
  Node *dictionary = here.forkOnType(holder, Kind::Dictionary);
  if (dictionary == nullptr)
    return std::nullopt;
  Node *place = here.emit(Opcode::FindEntry, {dictionary, key});
  here.interpretUnless(here.emit(Opcode::LessInt, {here.make.integer(TroubledKey), place}));
  return Lookup{variable, dictionary, place};
}

Node *isFound(Lowering &here, const Lookup &lookup) {
  return here.emit(Opcode::LessInt, {here.make.integer(MissingKey), lookup.place});
}

Outcome finishChange(Lowering &here, size_t count, const Lookup &lookup, Node *changed) {
  here.pop(count);
  if (lookup.variable != nullptr)
    here.variables.write(here.nameOf(*lookup.variable), changed);
  else
    here.push(changed);
  return here.next();
}

} // namespace

bool isLikelyDictionary(Lowering &here, size_t number) {
  Symbol *variable = here.symbolOf(here.level(number));
  const Type type =
      here.typeOf(variable != nullptr ? here.variables.read(*variable) : here.level(number));
  return type.overlaps(Kind::Dictionary) && (!isVague(type) || here.expectsDictionaries());
}

Outcome getFromDictionary(Lowering &here) {
  const std::optional<Lookup> lookup = lookUp(here, 2, KeyAccess::Read);
  if (!lookup)
    return Outcome::FallBack;
  here.raiseUnless(isFound(here, *lookup), [&] {
    return here.make.integer(static_cast<int64_t>(ErrorCode::BadArgumentValue));
  });
  here.pop(2);
  here.push(here.make.emit(Opcode::EntryValue, kinds::Any, {lookup->dictionary, lookup->place}));
  here.speculateOnLevel(1, here.instruction().resultKinds);
  return here.next();
}

Outcome putInDictionary(Lowering &here) {
  const std::optional<Lookup> lookup = lookUp(here, 3, KeyAccess::Write);
  if (!lookup)
    return Outcome::FallBack;
  checkMemory(here);
  return finishChange(here, 3, *lookup,
                      here.emit(Opcode::PutEntry,
                                {lookup->dictionary, lookup->place, here.level(2), here.level(1)}));
}

Outcome lowerHasKey(Lowering &here) {
  const std::optional<Lookup> lookup = lookUp(here, 2, KeyAccess::Read);
  return here.finish(2, {lookup ? isFound(here, *lookup) : nullptr});
}

Outcome lowerRemoveKey(Lowering &here) {
  const std::optional<Lookup> lookup = lookUp(here, 2, KeyAccess::Write);
  if (!lookup)
    return Outcome::FallBack;
  return finishChange(here, 2, *lookup,
                      here.emit(Opcode::RemoveEntry, {lookup->dictionary, lookup->place}));
}

} // namespace rpl::lifting
