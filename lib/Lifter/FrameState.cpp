#include "FrameState.h"

#include <algorithm>
#include <ranges>

namespace rpl::lifting {
namespace {

Variable *findIn(std::vector<Variable> &variables, int name) {
  const auto found = std::ranges::find(variables, name, &Variable::name);
  return found == variables.end() ? nullptr : &*found;
}

} // namespace

bool FrameState::holds(const Node *value) const {
  const auto isIn = [&](const std::vector<Variable> &variables) {
    return std::ranges::count(variables, value, &Variable::value) != 0;
  };
  return std::ranges::count(stack, value) != 0 || isIn(cells) ||
         std::ranges::any_of(scopes, isIn, &Scope::locals);
}

/// What deoptimisation can make from its parts need not exist unless the exit is taken. Objects
/// may share their parts, so `depth` keeps the description from growing exponentially.
void FrameState::describe(ir::Exit &exit, Node *value, int depth) const {
  // Where no list holds the old row, the change is in place, and the exit must not keep it.
  const bool copiesRow = isChangeOfRow(value) && holds(value->operands[0]->operands[0]);
  if (depth == 0)
    return exit.add(value);
  if (value->is(Opcode::MakeDecimalComplex))
    exit.add(DeoptStep::DecimalComplex);
  else if (isVirtual(value) && !value->is(Opcode::MakeQuantity))
    exit.add(value->is(Opcode::MakeList) ? DeoptStep::List : DeoptStep::Array,
             std::ssize(value->operands));
  else if (isVirtual(value))
    exit.add(DeoptStep::Quantity);
  else if (copiesRow)
    exit.add(DeoptStep::Replaced);
  else if (value->is(Opcode::Product))
    exit.add(DeoptStep::Product);
  else if (value->is(Opcode::Quotient))
    exit.add(DeoptStep::Quotient);
  else if (value->is(Opcode::Character))
    exit.add(DeoptStep::Character);
  else
    return exit.add(value);
  for (Node *part : value->operands)
    describe(exit, part, depth - 1);
}

const Node *FrameState::beforeNarrowing(const Node *value) {
  while (value->is(Opcode::Narrow))
    value = value->operands[0];
  return value;
}

Node *FrameState::findIntermediate(const Node *source, int role) const {
  for (const Intermediate &known : intermediates)
    if (known.source == beforeNarrowing(source) && known.role == role)
      return known.value;
  return nullptr;
}

bool Scope::binds(int name) const {
  return std::ranges::find(locals, name, &Variable::name) != locals.end();
}

void FrameState::beginInstruction() {
  refinements.clear();
  intermediates.clear();
  committed = false;
}

Node *&FrameState::level(size_t number) {
  assert(number >= 1 && number <= stack.size());
  return stack[stack.size() - number];
}

std::span<Node *const> FrameState::top(size_t count) const {
  assert(count <= stack.size());
  return std::span(stack).last(count);
}

void FrameState::push(Node *value) {
  assert(value != nullptr && value->type != types::Bool);
  commit();
  stack.push_back(value);
  ++height.offset;
}

void FrameState::drop(size_t count) {
  assert(count <= stack.size());
  commit();
  stack.resize(stack.size() - count);
  height.offset -= static_cast<int>(count);
}

std::vector<Node *> FrameState::pop(size_t count) {
  std::vector<Node *> values(top(count).begin(), top(count).end());
  drop(count);
  return values;
}

std::vector<Type> FrameState::typesOfTop(size_t count) const {
  std::vector<Type> types;
  types.reserve(count);
  for (const Node *value : top(count))
    types.push_back(typeOf(value));
  return types;
}

Type FrameState::typeOf(const Node *value) const {
  Type type = value->type;
  for (const auto &[refined, narrower] : refinements)
    if (refined == beforeNarrowing(value))
      type = type & narrower;
  return type;
}

void FrameState::refine(const Node *value, Type type) {
  assert(!type.empty());
  refinements.emplace_back(beforeNarrowing(value), type);
}

void FrameState::joinRefinements(std::span<const FrameState> paths) {
  intermediates.clear();
  for (auto &[value, type] : refinements)
    for (const FrameState &path : paths)
      type = &path == paths.data() ? path.typeOf(value) : type | path.typeOf(value);
}

Variable *FrameState::findLocal(int name) {
  for (Scope &scope : std::views::reverse(scopes))
    if (Variable *local = scope.isVisible ? nullptr : findIn(scope.locals, name))
      return local;
  return nullptr;
}

Variable *FrameState::findCell(int name) { return findIn(cells, name); }

Variable &FrameState::cellFor(int name) {
  const auto found = std::ranges::lower_bound(cells, name, {}, &Variable::name);
  return found != cells.end() && found->name == name ? *found : *cells.insert(found, {name});
}

bool FrameState::hasSameLocals(const FrameState &other) const {
  return std::ranges::equal(scopes, other.scopes, [](const Scope &a, const Scope &b) {
    return a.isVisible == b.isVisible &&
           std::ranges::is_permutation(a.locals, b.locals, {}, &Variable::name, &Variable::name);
  });
}

std::vector<Slot> FrameState::slots() const {
  std::vector<Slot> all;
  for (auto number = static_cast<int>(stack.size()); number != 0; --number)
    all.push_back({Slot::OnStack, number});
  for (size_t index = 0; index < scopes.size(); ++index)
    if (!scopes[index].isVisible)
      for (const Variable &local : scopes[index].locals)
        all.push_back({static_cast<int>(index), local.name});
  for (const Variable &held : cells)
    if (held.value != nullptr)
      all.push_back({Slot::InCell, held.name});
  return all;
}

Node *&FrameState::valueAt(Slot slot) {
  if (slot.place == Slot::OnStack)
    return level(slot.index);
  Variable *variable =
      findIn(slot.place == Slot::InCell ? cells : scopes[slot.place].locals, slot.index);
  assert(variable != nullptr && variable->value != nullptr);
  return variable->value;
}

void FrameState::describeIn(ir::Exit &exit, const HeldArguments &held) const {
  if (!held.values.empty())
    exit.add(DeoptStep::Hold, std::ssize(held.values));
  for (Node *value : stack)
    describe(exit, value);
  for (int64_t index = 0; index < std::ssize(held.values); ++index)
    exit.add(DeoptStep::Held, index);

  const auto describeVariable = [&](DeoptStep step, const Variable &each) {
    exit.add(step, each.name);
    if (each.name == held.lender && each.value == held.values.front())
      exit.add(DeoptStep::Held, 0);
    else
      describe(exit, each.value);
  };
  for (const Variable &each : cells)
    if (each.value != nullptr && each.isPromoted)
      describeVariable(DeoptStep::Set, each);
  for (const Scope &scope : scopes) {
    if (scope.isVisible)
      continue;
    exit.add(DeoptStep::OpenScope);
    for (const Variable &each : scope.locals)
      describeVariable(DeoptStep::Bind, each);
  }
}

} // namespace rpl::lifting
