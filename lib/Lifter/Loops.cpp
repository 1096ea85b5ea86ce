// Loop headers and back edges.
//
// A header gets a parameter for each slot that the plan says varies. Where a slot starts as an
// integer and turns real (or complex), the loop is lifted twice: the first version hands over to
// the second, in which the slot is a plain real, as soon as it has turned. If it is sure to turn in
// the first pass, that is loop peeling.
#include "Lifter.h"

#include "rpl/VM/Listing.h"

#include <algorithm>

namespace rpl::lifting {
namespace {

constexpr int LastVersion = 2;
constexpr uint32_t MaxCopiedLength = 400;

/// The type that a value would keep from here on, if it is one that others turn into.
Type finalType(Type type) {
  if (type.within(types::Number))
    return type & types::Real;
  if (type.within(types::Int | types::Decimal))
    return types::Decimal;
  if (type.within(kinds::ExtendedNumber))
    return types::Extended;
  if (type.within(types::Number | types::Complex))
    return types::Complex;
  if (type.within(types::FlatArray))
    return type & Kind::RealArray;
  return type.within(kinds::Array) ? Kind::BoxedArray : Type();
}

} // namespace

void Lifter::prepareForLoop(const LoopPlan &loopPlan) {
  if (loopPlan.spills || (loopPlan.depth > state.stack.size() &&
                          historyOf(site(Site::Subject::Arguments)).failures != 0)) {
    spill();
    state.height.epoch = ++lastEpoch;
  } else {
    need(loopPlan.depth, ExitReason::RareCase);
  }
  if (loopPlan.isOpaque)
    putBackAll();
  std::vector<int> links;
  std::ranges::copy_if(loopPlan.cells, std::back_inserter(links),
                       [&](int link) { return !loopPlan.isOpaque || isHidden(link); });
  holdCells(links);
}

void Lifter::enterLoop(const Region &region) {
  Loop loop;
  if (auto handedOver = current->nextVersions.extract(region.begin))
    loop = std::move(handedOver.mapped());
  loop.region = &region;
  loop.depth = current->depth;
  const int copy = current->loopCopies[{region.begin, loop.version}]++;
  loop.plan = &plan.loops[{spot(), copy, loop.version}];
  prepareForLoop(*loop.plan);
  if (loop.version == 0)
    guessSmallBounds(region);

  ir::Block *header = make.function->addBlock("loop");
  std::vector<Node *> arguments;
  for (const Slot slot : slotsOf(state)) {
    const SlotPlan &slotPlan = loop.plan->slots[slot];
    if (slot.place == Slot::InCell)
      variableAt(state, slot)->facts &= slotPlan.facts;
    if (!slotPlan.varies)
      continue;
    Node *&value = valueAt(state, slot);
    Node *parameter = make.function->addParameter(header, slotPlan.type | value->type);
    parameter->name =
        slot.place == Slot::OnStack ? value->name : knowledge.links[slot.index].asName().name;
    inheritOrigins(value, parameter);
    loop.parameters.push_back(slot);
    arguments.push_back(std::exchange(value, parameter));
  }
  for (Variable &held : state.cells)
    if (held.value == nullptr)
      held.facts = NoFacts;
  make.branch(header, std::move(arguments));
  make.block = state.block = header;
  loop.entry = state;
  describeLoop(loops.emplace_back(std::move(loop)));
  checkInterrupt();
  if (loops.back().plan->spills)
    require(make.both(emit(Opcode::StackFits, {make.integer(0)}), emit(Opcode::MemoryFits)));
}

void Lifter::describeLoop(const Loop &loop) {
  const std::string word = describe(current->instruction());
  const std::string place = fullPlaceOf(current->bytecode(), current->pc);
  loop.entry.block->comment = word.empty() ? place : word + ", " + place;

  EntryProfile &observed = unit.loopEntries[loop.region];
  std::string stackTypes;
  std::string variableTypes;
  const auto observe = [&](ValueProfile &sample, const Node *value) {
    const ValueProfile found = sampleOf(value);
    const bool agrees = sample.type.empty() || sample.object.isIdenticalTo(found.object);
    sample = {sample.type | found.type, agrees ? found.object : Value()};
  };
  for (const Slot slot : slotsOf(state)) {
    const Node *value = valueAt(state, slot);
    const bool varies = std::ranges::count(loop.parameters, slot) != 0;
    if (slot.place == Slot::OnStack) {
      observed.stack.resize(std::max<size_t>(observed.stack.size(), slot.index));
      observe(observed.stack[slot.index - 1], value);
      if (varies || !stackTypes.empty())
        stackTypes += (stackTypes.empty() ? "" : " ") + ir::toString(value->type);
      continue;
    }
    const Symbol &symbol = knowledge.links[slot.index].asName();
    if (const Variable *local = findLocal(slot.index); local == nullptr || local->value == value)
      observe(observed.variables[&symbol], value);
    if (varies && !symbol.name.starts_with('#'))
      variableTypes += ", " + symbol.name + ": " + ir::toString(value->type - Kind::Undefined);
  }
  remark(std::string(loop.version == 0 ? "loop compiled: "
                                       : "loop compiled again for later passes: ") +
         (loop.plan->spills ? "on the real stack, whose depth it changes"
                            : "( " + stackTypes + (stackTypes.empty() ? "" : " ") + "-> same )") +
         variableTypes);
}

bool Lifter::fitStack(Loop &loop) {
  LoopPlan &loopPlan = *loop.plan;
  const State &entry = loop.entry;
  const bool worksOnRealStack = entry.stack.empty() && (loopPlan.spills || loopPlan.depth != 0);
  if (worksOnRealStack) {
    spill();
    return true;
  }
  if (state.height.epoch != entry.height.epoch || state.height.offset != entry.height.offset) {
    replan(!std::exchange(loopPlan.spills, true));
    return false;
  }
  const bool reachesBelow = loop.reach > entry.stack.size() && loop.reach > loopPlan.depth;
  if (state.stack.size() == entry.stack.size() && !reachesBelow)
    return true;
  // Either the body took values off the real stack, or a branch in it put some there.
  if (reachesBelow)
    loopPlan.depth = loop.reach;
  else if (!planChanged)
    loopPlan.spills = true;
  replan();
  return false;
}

void Lifter::fitCells(Loop &loop) {
  for (const Variable &expected : loop.entry.cells)
    if (expected.value != nullptr)
      cell(expected.link, true);
  for (Variable &held : state.cells) {
    const Variable *expected = variableAt(loop.entry, {Slot::InCell, held.link});
    if (expected == nullptr || expected->value == nullptr) {
      putBack(held);
    } else if ((expected->facts & ~held.facts) != 0) {
      loop.plan->slots[{Slot::InCell, held.link}].facts &= held.facts;
      replan();
    }
  }
}

std::vector<std::pair<Slot, Type>> Lifter::slotsToNarrow(Loop &loop) {
  std::vector<std::pair<Slot, Type>> narrowed;
  const Region &region = *loop.region;
  if (loop.version == LastVersion || region.hasInnerLoop ||
      region.end - region.begin > MaxCopiedLength || request.speculation == SpeculationLevel::None)
    return narrowed;
  for (const Slot slot : loop.parameters) {
    const Type before = valueAt(loop.entry, slot)->type;
    const Type target = finalType(valueAt(state, slot)->type);
    if (!target.empty() && before != target && finalType(before | target) == target &&
        !loop.plan->slots[slot].turnsBack)
      narrowed.emplace_back(slot, target);
  }
  return narrowed;
}

void Lifter::startNextVersion(Loop &loop, std::vector<std::pair<Slot, Type>> narrowed) {
  for (const auto &[slot, type] : narrowed)
    valueAt(state, slot) = make.narrow(valueAt(state, slot), type);
  Loop &successor = current->nextVersions[current->pc];
  successor.version = loop.version + 1;
  successor.previous = loop.plan;
  successor.narrowed = std::move(narrowed);
  state.block = make.block;
  current->pending[current->pc].push_back(std::move(state));
}

void Lifter::closeLoop(Loop &loop) {
  std::vector<Node *> arguments;
  for (const Slot slot : loop.parameters) {
    Node *value = arguments.emplace_back(valueAt(state, slot));
    if (!value->type.within(valueAt(loop.entry, slot)->type)) {
      loop.plan->slots[slot].type |= value->type;
      replan();
    }
  }
  make.branch(loop.entry.block, std::move(arguments));
}

void Lifter::jumpBack(uint32_t header) {
  const auto found = std::find_if(loops.rbegin(), loops.rend(), [&](const Loop &loop) {
    return loop.depth == current->depth && loop.region->begin == header;
  });
  if (found == loops.rend()) {
    // The loop was entered in its middle, so this is the first arrival at its header.
    state.block = make.block;
    current->pending[header].push_back(std::move(state));
    return;
  }
  Loop &loop = *found;
  if (!haveSameLocals(state, loop.entry)) {
    if (loop.version != LastVersion)
      return startNextVersion(loop, {});
    makeScopesVisible();
    return replan();
  }
  if (!fitStack(loop))
    return;
  fitCells(loop);

  bool foundVarying = false;
  for (const Slot slot : slotsOf(loop.entry)) {
    const Node *value = valueAt(state, slot);
    const Node *before = valueAt(loop.entry, slot);
    if (isSame(value, before))
      continue;
    if (!std::exchange(loop.plan->slots[slot].varies, true))
      foundVarying = true;
    else if (before->type.overlaps(types::Int))
      noteUse(value, AsCarried);
  }
  if (foundVarying)
    return replan();
  for (const auto &[slot, type] : loop.narrowed)
    if (std::ranges::count(loop.parameters, slot) != 0 && !valueAt(state, slot)->type.within(type))
      replan(!std::exchange(loop.previous->slots[slot].turnsBack, true));

  auto narrowed = slotsToNarrow(loop);
  Node *hasTurned = make.boolean(!narrowed.empty());
  for (const auto &[slot, type] : narrowed)
    hasTurned = make.both(hasTurned, make.is(valueAt(state, slot), type));
  branch(hasTurned, [&] { startNextVersion(loop, std::move(narrowed)); }, [&] { closeLoop(loop); });
}

} // namespace rpl::lifting
