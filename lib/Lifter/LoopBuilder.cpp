#include "LoopBuilder.h"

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
  if (type.within(types::Int | types::Decimal | types::DecimalComplex))
    return types::DecimalComplex;
  if (type.within(types::FlatArray))
    return type & Kind::RealArray;
  return type.within(kinds::Array) ? Kind::BoxedArray : Type();
}

Junction partsAt(InlinedPc header, Slot slot) { return {{header.context, ~header.pc >> 1}, slot}; }

bool isParameter(const Loop &loop, Slot slot) {
  return std::ranges::count(loop.parameters, slot) != 0;
}

} // namespace

void LoopBuilder::endActivation() {
  advanceTo(UINT32_MAX);
  copies.erase(cursor.frame);
}

void LoopBuilder::enter(const Region &region) {
  assert(region.isLoop() && region.begin == cursor.frame->pc);
  Loop fresh = std::exchange(copiesHere().nextVersion, std::nullopt).value_or(Loop());
  fresh.region = &region;
  fresh.depth = cursor.frame->depth;
  const int copy = copiesHere().counts[fresh.version]++;
  fresh.assumed = &job.assumptions.about.loops[{cursor.position(), copy, fresh.version}];
  prepare(*fresh.assumed);
  if (fresh.version == 0)
    speculateOnBounds(region);
  makeHeader(fresh);

  const Loop &loop = loops.open(std::move(fresh));
  profileEntry(loop);
  describe(loop);
  guards.poll();
  if (*loop.assumed->spills) {
    Node *stackFits = cursor.emit(Opcode::StackFits, {cursor.make.integer(0)});
    guards.interpretUnless(cursor.make.both(stackFits, cursor.emit(Opcode::MemoryFits)));
  }
}

void LoopBuilder::prepare(const LoopAssumptions &assumed) {
  if (*assumed.spills || (*assumed.depth > cursor.state.stack.size() &&
                          speculation.failuresAt(cursor.site(Site::Subject::Arguments)) != 0)) {
    stack.spill();
    cursor.state.height.epoch = stack.newEpoch();
  } else {
    stack.pull(*assumed.depth, ExitReason::RareCase);
  }
  if (*assumed.isOpaque)
    variables.writeBackAll();
  std::vector<int> names;
  std::ranges::copy_if(*assumed.cells, std::back_inserter(names), [&](int name) {
    return !*assumed.isOpaque || job.pool.symbol(name).isHidden;
  });
  variables.loadAll(names);
}

/// One check before a counted loop lets the range analysis drop many within it.
void LoopBuilder::speculateOnBounds(const Region &region) {
  const Counting &counting = region.counting;
  const Site site = cursor.site(Site::Subject::Operation, 1);
  if (counting.counter == nullptr || !speculation.isOptimistic() || speculation.hasFailed(site))
    return;
  Node *counter = variables.read(*counting.counter);
  Node *end = variables.read(*counting.end);
  if (counter->type != types::Int || end->type != types::Int)
    return;
  ir::Builder &make = cursor.make;
  // After on-stack replacement, the loop's start is not in sight.
  const bool isRunning =
      job.request.readsLiveValues && &region == job.request.region && cursor.frame->isRegion();
  if (const Value &now = counting.counter->value; isRunning && now.is(Kind::Int) && now.asInt() > 0)
    guards.deoptimizeUnless(cursor.emit(Opcode::LessInt, {make.integer(0), counter}), site,
                            ExitReason::Misspeculation);
  if (region.hasInnerLoop)
    return;
  Node *counterIsSmall = make.isWithin(counter, INT32_MAX);
  Node *areSmall = make.both(counterIsSmall, make.isWithin(end, INT32_MAX));
  if (areSmall->isConstant())
    return;
  speculation.noteOptimism();
  guards.deoptimizeUnless(areSmall, site, ExitReason::Misspeculation);
}

std::map<Slot, Aggregate> LoopBuilder::openAggregates(const Loop &loop) {
  std::map<Slot, Aggregate> opened;
  uint32_t which = 0;
  for (const Slot slot : cursor.state.slots())
    if (const SlotAssumptions &assumed = loop.assumed->slots[slot];
        *assumed.isAssembled && !*assumed.staysWhole)
      if (auto aggregate = aggregates.open(cursor.state.valueAt(slot), which++))
        opened.emplace(slot, std::move(*aggregate));
  return opened;
}

void LoopBuilder::makeHeader(Loop &loop) {
  FrameState &state = cursor.state;
  ir::Builder &make = cursor.make;
  std::map<Slot, Aggregate> opened = openAggregates(loop);
  ir::Block *header = make.function->addBlock("loop");
  std::vector<Node *> arguments;
  const auto passIn = [&](Node *&value, Type assumedType, const Junction &junction) {
    Node *parameter = make.function->addParameter(header, assumedType | value->type);
    speculation.passOnUses(value, parameter);
    speculation.structures.send(value, junction);
    speculation.structures.receive(parameter, junction);
    arguments.push_back(std::exchange(value, parameter));
  };
  for (const Slot slot : state.slots()) {
    SlotAssumptions &assumed = loop.assumed->slots[slot];
    if (slot.place == Slot::InCell)
      state.findCell(slot.index)->facts &= *assumed.facts;
    if (!*assumed.varies)
      continue;
    loop.parameters.push_back(slot);
    if (const auto found = opened.find(slot); found != opened.end()) {
      for (size_t index = 0; Node * &part : found->second.parts)
        passIn(part, *assumed.partTypes[index++], partsAt(cursor.position(), slot));
      continue;
    }
    Node *&value = state.valueAt(slot);
    std::string name = slot.place == Slot::OnStack ? value->name : job.pool.symbol(slot.index).name;
    passIn(value, *assumed.type, {cursor.position(), slot});
    value->name = std::move(name);
  }
  for (Variable &held : state.cells)
    if (held.value == nullptr)
      held.facts = NoFacts;
  make.branch(header, std::move(arguments));
  make.block = state.block = header;
  for (const auto &[slot, aggregate] : opened)
    state.valueAt(slot) = aggregates.assemble(aggregate.form, aggregate.parts);
  state.beginInstruction();
  loop.entry = state;
}

/// For the loop's own versions in an executable.
void LoopBuilder::profileEntry(const Loop &loop) {
  if (cursor.frame->attempt != nullptr)
    return;
  EntryProfile &profile = job.unit.loopEntries[loop.region];
  for (const Slot slot : cursor.state.slots()) {
    const Node *value = cursor.state.valueAt(slot);
    ValueProfile *known = nullptr;
    if (slot.place == Slot::OnStack) {
      profile.stack.resize(std::max<size_t>(profile.stack.size(), slot.index));
      known = &profile.stack[slot.index - 1];
    } else if (const Variable *local = cursor.state.findLocal(slot.index);
               local == nullptr || local->value == value) {
      known = &profile.variables[&job.pool.symbol(slot.index)];
    } else {
      continue;
    }
    const ValueProfile found = speculation.profileOf(value);
    const bool agrees = known->type.empty() || known->object.isIdenticalTo(found.object);
    known->type |= found.type;
    known->object = agrees ? found.object : Value();
    known->structure.include(found.structure);
  }
}

void LoopBuilder::describe(const Loop &loop) {
  const std::string word = rpl::describe(cursor.instruction());
  const std::string place = fullPlaceOf(cursor.frame->bytecode(), cursor.frame->pc);
  loop.entry.block->comment = word.empty() ? place : word + ", " + place;

  std::string stackTypes;
  std::string variableTypes;
  for (const Slot slot : cursor.state.slots()) {
    const Type type = cursor.state.valueAt(slot)->type;
    if (slot.place == Slot::OnStack) {
      if (isParameter(loop, slot) || !stackTypes.empty())
        stackTypes += ir::toString(type) + " ";
    } else if (const std::string &name = job.pool.symbol(slot.index).name;
               isParameter(loop, slot) && !name.starts_with('#')) {
      variableTypes += ", " + name + ": " + ir::toString(type - Kind::Undefined);
    }
  }
  cursor.remark(std::string(loop.version == 0 ? "loop compiled: "
                                              : "loop compiled again for later passes: ") +
                (*loop.assumed->spills ? "on the real stack, whose depth it changes"
                                       : "( " + stackTypes + "-> same )") +
                variableTypes);
}

/// False if the assumptions had to be widened.
bool LoopBuilder::fitStack(Loop &loop) {
  LoopAssumptions &assumed = *loop.assumed;
  const FrameState &entry = loop.entry;
  const bool worksOnRealStack = entry.stack.empty() && (*assumed.spills || *assumed.depth != 0);
  if (worksOnRealStack) {
    stack.spill();
    return true;
  }
  if (!cursor.state.height.isLevelWith(entry.height)) {
    job.assumptions.set(assumed.spills);
    return false;
  }
  const bool reachesBelow = loop.reach > entry.stack.size() && loop.reach > *assumed.depth;
  if (cursor.state.stack.size() == entry.stack.size() && !reachesBelow)
    return true;
  // Either the body took values off the real stack, or a branch in it put some there.
  if (reachesBelow)
    job.assumptions.raise(assumed.depth, loop.reach);
  else if (!job.assumptions.hasChanged())
    job.assumptions.set(assumed.spills);
  return false;
}

void LoopBuilder::fitCells(Loop &loop) {
  for (const Variable &expected : loop.entry.cells)
    if (expected.value != nullptr)
      variables.loadCell(expected.name);
  for (Variable &held : cursor.state.cells) {
    const Variable *expected = loop.entry.findCell(held.name);
    if (expected == nullptr || expected->value == nullptr)
      variables.writeBack(held);
    else if ((expected->facts & ~held.facts) != 0)
      job.assumptions.keepOnly(loop.assumed->slots[{Slot::InCell, held.name}].facts, held.facts);
  }
}

/// Whether a slot differs that has no parameter yet.
bool LoopBuilder::findVarying(Loop &loop) {
  bool found = false;
  for (const Slot slot : loop.entry.slots()) {
    const Node *value = cursor.state.valueAt(slot);
    const Node *before = loop.entry.valueAt(slot);
    if (isSame(value, before))
      continue;
    SlotAssumptions &assumed = loop.assumed->slots[slot];
    if (job.assumptions.set(assumed.varies))
      found = true;
    else if (before->type.overlaps(types::Int))
      speculation.noteUse(value, AsCarried);
    if (isVirtual(value) && !*assumed.staysWhole)
      found |= job.assumptions.set(assumed.isAssembled);
    speculation.structures.send(value, {cursor.position(), slot});
  }
  return found;
}

bool LoopBuilder::canHaveNextVersion(const Loop &loop) const {
  const Region &region = *loop.region;
  return loop.version != LastVersion && !region.hasInnerLoop &&
         region.end - region.begin <= MaxCopiedLength && !speculation.isOff();
}

/// Whether a virtual object comes back that the header's parameters do not fit.
bool LoopBuilder::changesForm(Loop &loop) {
  return std::ranges::any_of(loop.parameters, [&](Slot slot) {
    const Node *before = loop.entry.valueAt(slot);
    const Node *value = cursor.state.valueAt(slot);
    if (!isVirtual(value) || *loop.assumed->slots[slot].staysWhole)
      return false;
    return aggregates.knownForm(before) != aggregates.knownForm(value) ||
           !std::ranges::equal(value->parts(), before->parts(), &Type::within, &Node::type,
                               &Node::type);
  });
}

/// False if the assumptions had to be widened.
bool LoopBuilder::fitAggregates(Loop &loop) {
  bool allFit = true;
  for (const Slot slot : loop.parameters) {
    const Node *before = loop.entry.valueAt(slot);
    if (isVirtual(before) &&
        aggregates.knownForm(before) != aggregates.knownForm(cursor.state.valueAt(slot))) {
      job.assumptions.set(loop.assumed->slots[slot].staysWhole);
      allFit = false;
    }
  }
  return allFit;
}

LoopBuilder::Narrowings LoopBuilder::slotsToNarrow(Loop &loop) {
  Narrowings narrowed;
  if (!canHaveNextVersion(loop))
    return narrowed;
  for (const Slot slot : loop.parameters) {
    const Type before = loop.entry.valueAt(slot)->type;
    const Type target = finalType(cursor.state.valueAt(slot)->type);
    if (!target.empty() && before != target && finalType(before | target) == target &&
        !*loop.assumed->slots[slot].turnsBack)
      narrowed.emplace_back(slot, target);
  }
  return narrowed;
}

void LoopBuilder::startNextVersion(Loop &loop, Narrowings narrowed) {
  assert(loop.version < LastVersion);
  for (const auto &[slot, type] : narrowed)
    cursor.state.valueAt(slot) = cursor.make.narrow(cursor.state.valueAt(slot), type);
  Loop &successor = copiesHere().nextVersion.emplace();
  successor.version = loop.version + 1;
  successor.previous = loop.assumed;
  successor.narrowed = std::move(narrowed);
  cursor.waitAt(*cursor.frame, cursor.frame->pc);
}

void LoopBuilder::close(Loop &loop) {
  std::vector<Node *> arguments;
  const auto passBack = [&](Node *value, const Node *parameter, Assumed<Type> &type) {
    arguments.push_back(value);
    if (!value->type.within(parameter->type))
      job.assumptions.include(type, value->type);
  };
  for (const Slot slot : loop.parameters) {
    SlotAssumptions &assumed = loop.assumed->slots[slot];
    const Node *before = loop.entry.valueAt(slot);
    const std::optional<Form> form = aggregates.knownForm(before);
    if (!form) {
      passBack(cursor.state.valueAt(slot), before, assumed.type);
      continue;
    }
    for (size_t index = 0; Node * part : aggregates.partsOf(cursor.state.valueAt(slot), *form, 0)) {
      speculation.structures.send(part, partsAt(cursor.position(), slot));
      passBack(part, before->parts()[index], assumed.partTypes[index]);
      ++index;
    }
  }
  cursor.make.branch(loop.entry.block, std::move(arguments));
}

void LoopBuilder::jumpBack() {
  Activation &frame = *cursor.frame;
  Loop *found = loops.find(frame.depth, frame.pc);
  // If the loop was entered in its middle, this is the first arrival at its header.
  if (found == nullptr)
    return cursor.waitAt(frame, frame.pc);
  Loop &loop = *found;
  if (!cursor.state.hasSameLocals(loop.entry)) {
    if (loop.version != LastVersion)
      return startNextVersion(loop, {});
    variables.makeScopesVisible();
    return job.assumptions.iterateAgain();
  }
  if (!fitStack(loop)) {
    assert(job.assumptions.hasChanged());
    return;
  }
  fitCells(loop);
  if (findVarying(loop))
    return;
  if (canHaveNextVersion(loop) && changesForm(loop))
    return startNextVersion(loop, {});
  if (!fitAggregates(loop))
    return;
  for (const auto &[slot, type] : loop.narrowed)
    if (isParameter(loop, slot) && !cursor.state.valueAt(slot)->type.within(type))
      job.assumptions.set(loop.previous->slots[slot].turnsBack);

  Narrowings narrowed = slotsToNarrow(loop);
  Node *hasTurned = cursor.make.boolean(!narrowed.empty());
  for (const auto &[slot, type] : narrowed)
    hasTurned = cursor.make.both(hasTurned, cursor.make.is(cursor.state.valueAt(slot), type));
  cursor.branch(
      hasTurned, [&] { startNextVersion(loop, std::move(narrowed)); }, [&] { close(loop); });
}

} // namespace rpl::lifting
