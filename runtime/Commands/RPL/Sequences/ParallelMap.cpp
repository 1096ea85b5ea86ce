// PMAP. Each item runs in isolation, so it makes no difference which process runs it, or when.
#include "Arguments.h"
#include "ArrayArguments.h"
#include "Families.h"
#include "rpl/Algebra/Expressions.h"
#include "rpl/Commands/Console.h"
#include "rpl/Numerics/ArrayTools.h"
#include "rpl/VM/Expansion.h"
#include "rpl/VM/Interrupt.h"
#include "rpl/VM/Isolation.h"
#include "rpl/VM/Workers.h"

namespace rpl {
namespace {

void gatherLeaves(const List &items, List &leaves) {
  requireNativeStack();
  for (const Value &item : items) {
    requireRoomToMap(item);
    if (item.is(Kind::List))
      gatherLeaves(item.as<List>(), leaves);
    else
      leaves.push_back(item);
  }
}

/// The items with each leaf replaced by those of the next list of results.
List withLeavesReplaced(const List &items, List::Iterator &results) {
  requireNativeStack();
  List replaced;
  for (const Value &item : items) {
    if (item.is(Kind::List)) {
      replaced.push_back(Value::of(withLeavesReplaced(item.as<List>(), results)));
    } else {
      replaced.append((*results).as<List>());
      ++results;
    }
  }
  return replaced;
}

/// For each leaf, a list of what the function has left.
List mapLeaves(Machine &machine, const List &leaves, const Value &function) {
  const uint64_t seed = nextRandomDigits(machine.randomState);
  const WithoutInput withoutInput;
  Isolation isolation(machine);
  const auto task = [&](size_t index) {
    stopIfInterrupted();
    const size_t depth = machine.stack.depth();
    machine.randomState = scatteredRandomState(seed, index);
    machine.stack.push(leaves[index]);
    {
      const LocalScope scope(machine);
      machine.evaluate(function);
    }
    List results;
    moveResults(machine.stack, depth, results);
    isolation.restore();
    return Value::of(std::move(results));
  };
  if (machine.workers != nullptr)
    return machine.workers->run(leaves.size(), task, function.rawPayload());
  List results;
  for (size_t index = 0; index < leaves.size(); ++index)
    results.push_back(task(index));
  return results;
}

List mapInParallel(Machine &machine, const List &items, Applicable function) {
  List leaves;
  gatherLeaves(items, leaves);
  const List results = mapLeaves(machine, leaves, resolveFunction(function));
  List::Iterator next = results.begin();
  return withLeavesReplaced(items, next);
}

} // namespace

void addParallelMap(CommandTable &table) {
  table
      .add("PMAP", "list|array program -> list|array",
           "As MAP, on all cores. What an item stores is undone after it.")
      .on(mapInParallel)
      .on([](Machine &machine, const Array &array, Applicable function) {
        const List results = mapInParallel(machine, List(elementsOf(array)), function);
        requireDimensions(results.size() == array.size());
        return makeArray(array.shape(), results.values());
      })
      .yieldsToVariable()
      .example("{ 1 2 3 } « SQ » PMAP ==> { 1 4 9 }");
}

} // namespace rpl
