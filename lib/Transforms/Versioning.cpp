// Loop versioning: gives a small innermost loop a fast copy, which lacks the checks that can be
// made once before it. Where one of those fails the original runs, so nothing is speculated.
//  1. Read before the loop the items that it would read again and again.
//  2. Check bounds and overflow on the extremes of each integer, and tags on whole lists.
//  3. Make each changed container writable, with room for all that the loop appends.
// If that leaves enough out of the loop, copy it.
#include "CarriedContainers.h"
#include "Duplication.h"
#include "Predication.h"

#include "rpl/Number/Scalar.h"
#include "rpl/Transforms/Passes.h"

namespace rpl::ir {
namespace {

// In instructions. They bound the time that LLVM takes over the copies.
constexpr size_t MaxLoopSize = 200;
constexpr size_t MaxCopiedInFunction = 1000;
/// A loop is copied if it loses one check for this much work, where a costly instruction counts
/// more.
constexpr size_t WorkPerCheck = 24;
constexpr size_t CostlyWork = 6;
constexpr int64_t FewestRepeats = 3;
constexpr int64_t NarrowCharacter = 0xFF;

class Versioner {
public:
  Versioner(Function &function, const ControlFlow &flow, const Loop &loop)
      : function(function), loop(loop), preheader(function, flow, loop), make(preheader.make),
        carried(preheader) {
    for (const Block *block : loop.blocks)
      body.insert(body.end(), block->nodes.begin(), block->nodes.end());
  }

  /// False if the loop is left as it is.
  bool run(const Ranges &ranges) {
    for (Node *node : body)
      hoistRead(*node);
    Induction induction(preheader, ranges);
    for (Node *node : body)
      hoistCheck(*node, induction);
    hoistDirection(induction);
    preheader.commit();
    for (const Carried &each : carried.all())
      if (!makeWritable(each, induction, ranges))
        std::erase_if(roomChecks, [&](const auto &check) { return check.second == &each; });
    if (!isWorthIt(induction))
      return false;
    makeCopy();
    return true;
  }

private:
  void replace(Node &node, Node *value) {
    preheader.noteInvariant(&node, value);
    replacements.emplace_back(&node, value);
  }

  void hoistRead(Node &node) {
    if (node.readsShape()) {
      if (const Carried *each = carried.of(node.operands[0]); each != nullptr && each->appends == 0)
        replace(node, make.emit(node.opcode, {preheader.arguments[each->position]}));
      return;
    }
    if (!node.is(Opcode::Get) && !node.is(Opcode::Holds))
      return;
    Node *container = preheader.invariant(node.operands[0]);
    Node *offset = preheader.invariant(node.operands[1]);
    if (container == nullptr || offset == nullptr || mayBeProtected(node, preheader) ||
        !container->type.within(kinds::Array | types::List))
      return;
    preheader.require(make.emit(Opcode::Below, {offset, make.emit(Opcode::Size, {container})}));
    preheader.commit();
    if (node.is(Opcode::Holds))
      return replace(node, make.test(Opcode::Holds, {container, offset}, node.tested));
    if (!container->type.within(types::FlatArray) && node.type != kinds::Any) {
      preheader.require(make.test(Opcode::Holds, {container, offset}, node.type));
      preheader.commit();
    }
    Node *item = make.emit(Opcode::Get, node.type, {container, offset});
    item->name = node.name;
    replace(node, item);
  }

  void hoistTagCheck(Node &holds) {
    Node *list = holds.operands[0];
    if (list->type != types::List || !hasOneTag(holds.tested) ||
        preheader.invariant(holds.operands[1]) != nullptr || mayBeProtected(holds, preheader))
      return;
    const Carried *each = carried.of(list);
    const bool staysFlat = each != nullptr && each->appends == 0 && each->items == holds.tested;
    list = staysFlat ? preheader.arguments[each->position] : preheader.invariant(list);
    if (list == nullptr)
      return;
    preheader.require(make.test(Opcode::IsFlat, {list}, holds.tested));
    replace(holds, make.boolean(true));
  }

  void hoistGuard(Node &guard, Induction &induction) {
    Node &test = *guard.operands[0];
    if (test.is(Opcode::CanAppend)) {
      const Carried *each = carried.of(test.operands[0]);
      const auto isItsAppend = [&](const Node *change) {
        return change->is(Opcode::Append) && change->operands[0] == test.operands[0];
      };
      if (each != nullptr && std::ranges::any_of(each->changes, isItsAppend))
        roomChecks.emplace_back(&guard, each);
      return;
    }
    if (Node *condition = predicateFor(guard, preheader, induction)) {
      preheader.require(condition);
      removed.push_back(&guard);
    }
  }

  /// Integers that are exact as reals can be divided as reals. A product often outgrows that.
  void hoistExactness(Node &ratio, Induction &induction) {
    Node *areExact = make.boolean(true);
    for (Node *operand : ratio.operands) {
      const std::optional<Extremes> span = induction.extremes(operand, &ratio);
      if (!span || operand->is(Opcode::MulInt))
        return;
      Node *isExact =
          make.both(make.emit(Opcode::LessInt, {make.integer(-MaxExactInReal), span->least}),
                    make.emit(Opcode::LessInt, {span->most, make.integer(MaxExactInReal)}));
      areExact = make.both(areExact, make.both(span->isValid, isExact));
    }
    preheader.require(areExact);
    exactRatios.push_back(&ratio);
  }

  /// A STEP loop that may go either way compares twice. Counting down to zero takes one test.
  void hoistDirection(const Induction &induction) {
    Node *branch = induction.countingBranch();
    const std::optional<Extremes> &repeats = induction.repeats();
    if (branch == nullptr || !repeats || !branch->operands[0]->is(Opcode::Select) ||
        !loop.contains(branch->targets[0]))
      return;
    preheader.require(repeats->isValid);
    countdown = {branch, repeats->most};
  }

  void addCountdown(Duplicate &fast) {
    Node *left = function.addParameter(fast.entry(), types::Int);
    preheader.arguments.push_back(countdown.second);
    fast.of(countdown.first)->operands = {
        fast.insertBefore(countdown.first, Opcode::LessInt, {make.integer(0), left})};
    for (const Block *latch : loop.latches)
      fast.of(latch)->terminator()->operands.push_back(
          fast.insertBefore(latch->terminator(), Opcode::SubInt, {left, make.integer(1)}));
  }

  void hoistCheck(Node &node, Induction &induction) {
    if (node.is(Opcode::Holds)) {
      hoistTagCheck(node);
    } else if (node.is(Opcode::Guard)) {
      hoistGuard(node, induction);
    } else if (node.is(Opcode::Ratio)) {
      hoistExactness(node, induction);
    } else if (node.exit && node.type == types::Int) {
      if (const std::optional<Extremes> span = induction.extremes(&node, &node)) {
        preheader.require(span->isValid);
        unchecked.push_back(&node);
      }
    }
  }

  /// Whether a string stays narrow with that character, given what this may require.
  bool requireNarrow(Node *code, const Ranges &ranges) {
    if (const Range range = ranges.of(code); range.least >= 0 && range.most <= NarrowCharacter)
      return true;
    Node *source = code->is(Opcode::Get) ? preheader.invariant(code->operands[0]) : nullptr;
    if (source == nullptr || source->type != types::String)
      return false;
    preheader.require(make.test(Opcode::IsFlat, {source}, types::Int));
    return true;
  }

  /// How many items the loop appends at most; null unless it is sure to append about so many.
  Node *roomFor(const Carried &each, Induction &induction, const Ranges &ranges) {
    const std::optional<Extremes> &repeats = induction.repeats();
    if (each.appends == 0)
      return make.integer(0);
    // It is the check for room that stops a loop from making objects beyond the limit on memory.
    if (!repeats || !induction.alwaysRunsFully() || isCounted(each.items))
      return nullptr;
    for (Node *change : each.changes)
      if (!preheader.runsInEachIteration(change) ||
          (change->type == types::String && !requireNarrow(change->operands[1], ranges)))
        return nullptr;
    preheader.require(repeats->isValid);
    preheader.require(make.emit(Opcode::LessInt, {repeats->most, make.integer(INT32_MAX)}));
    preheader.commit();
    return make.emit(Opcode::MulBits, {make.emit(Opcode::AddBits, {repeats->most, make.integer(1)}),
                                       make.integer(each.appends)});
  }

  bool makeWritable(const Carried &each, Induction &induction, const Ranges &ranges) {
    Node *&container = preheader.arguments[each.position];
    const bool isArray = container->type.within(kinds::Array);
    const bool alwaysChanges = std::ranges::any_of(
        each.changes, [&](const Node *change) { return preheader.runsInEachIteration(change); });
    const bool isRecord = std::ranges::all_of(each.changes, [&](const Node *change) {
      return change->is(Opcode::Put) && preheader.invariant(change->operands[1]) != nullptr;
    });
    // An array that each iteration changes is unshared before the loop anyway.
    if (each.hasNestedPut || isRecord || (isArray ? alwaysChanges : !hasOneTag(each.items)))
      return false;
    Node *room = roomFor(each, induction, ranges);
    if (room == nullptr)
      return false;
    if (alwaysChanges) {
      container = make.emit(Opcode::Reserve, container->type, {container, room});
      container->tested = each.items;
    }
    preheader.require(make.test(Opcode::IsWritable, {container, room}, each.items));
    writable.push_back(&each);
    return true;
  }

  [[nodiscard]] bool isWorthIt(const Induction &induction) const {
    size_t checks = removed.size() + unchecked.size() + roomChecks.size() + exactRatios.size() +
                    (countdown.first != nullptr ? 1 : 0);
    for (const Carried *each : writable)
      checks += each->changes.size();
    size_t work = 0;
    for (const Node *node : body)
      work += info(node->opcode).cost == Cost::Costly ? CostlyWork : 1;
    const std::optional<Extremes> &repeats = induction.repeats();
    return checks * WorkPerCheck >= work && !preheader.isHopeless() &&
           (!repeats || repeats->most->asInt().value_or(INT64_MAX) >= FewestRepeats);
  }

  void makeCopy() {
    Duplicate fast(function, loop.blocks);
    for (Node *node : removed)
      fast.remove(node);
    for (const auto &[guard, each] : roomChecks)
      fast.remove(guard);
    for (Node *node : unchecked)
      fast.of(node)->exit.reset();
    for (Node *ratio : exactRatios) {
      fast.of(ratio)->opcode = Opcode::DivReal;
      for (Node *&operand : fast.of(ratio)->operands)
        operand = fast.insertBefore(ratio, Opcode::ToReal, {operand});
    }
    for (const auto &[node, value] : replacements)
      fast.replace(node, value);
    preheader.commit();
    for (const Carried *each : writable) {
      Node *&container = preheader.arguments[each->position];
      container = make.emit(Opcode::Own, container->type, {container});
      for (Node *change : each->changes)
        fast.of(change)->opcode = change->is(Opcode::Put) ? Opcode::PutFlat : Opcode::AppendFlat;
    }
    if (countdown.first != nullptr)
      addCountdown(fast);
    fast.entry()->comment += ", with checks hoisted";
    preheader.enter(fast.entry());
    fast.joinResults();
  }

  Function &function;
  const Loop &loop;
  Preheader preheader;
  Builder &make;
  const CarriedContainers carried;
  std::vector<Node *> body;

  // What the copy does otherwise.
  std::vector<std::pair<Node *, Node *>> replacements;
  std::vector<Node *> removed;
  std::vector<Node *> unchecked;
  std::vector<Node *> exactRatios;
  /// The branch that ends the loop, and how often it goes on.
  std::pair<Node *, Node *> countdown{};
  std::vector<std::pair<Node *, const Carried *>> roomChecks;
  std::vector<const Carried *> writable;
};

/// Such a version of a loop runs only until a sum has turned real; see LoopBuilder.h.
bool handsOverByType(const Loop &loop) {
  return std::ranges::any_of(loop.blocks, [&](const Block *block) {
    const Node *branch = block->terminator();
    return !loop.contains(branch->targets[0]) && branch->operands[0]->is(Opcode::Is);
  });
}

bool isCandidate(const Loop &loop) {
  const auto hasMarks = [](const Block *block) {
    return std::ranges::count(block->nodes, Opcode::Statement, &Node::opcode) != 0;
  };
  return loop.isInnermost && loop.entries.size() == 1 && loop.nodeCount() <= MaxLoopSize &&
         !handsOverByType(loop) && std::ranges::none_of(loop.blocks, hasMarks);
}

} // namespace

void versionLoops(Function &function) {
  const ControlFlow flow(function);
  const Loops loops(function, flow);
  // The most deeply nested loops get the budget. They share no blocks, so the analyses stay right.
  std::multimap<size_t, const Loop *, std::greater<>> candidates;
  for (const Loop &loop : loops.all())
    if (isCandidate(loop))
      candidates.emplace(loops.around(loop.header).size(), &loop);
  if (candidates.empty())
    return;
  const Ranges ranges(function);
  size_t copied = 0;
  for (const auto &[depth, loop] : candidates) {
    if (copied + loop->nodeCount() > MaxCopiedInFunction)
      continue;
    const size_t blockCount = function.blocks.size();
    if (Versioner(function, flow, *loop).run(ranges))
      copied += loop->nodeCount();
    else
      function.blocks.resize(blockCount);
  }
  // Where the ranges decide all conditions, this leaves only the fast copy.
  if (copied != 0)
    for (const auto tidy :
         {simplify, removeChecksByRange, eliminateCommonSubexpressions, simplify, removeDeadCode})
      tidy(function);
}

} // namespace rpl::ir
