#include "FrameState.h"

#include <algorithm>
#include <ranges>

namespace rpl::lifting {
namespace {

/// A path that is lifted again narrows its operands anew, so refinements are of the values beneath.
const Node *beforeNarrowing(const Node *value) {
  while (value->is(Opcode::Narrow))
    value = value->operands[0];
  return value;
}

Variable *findIn(std::vector<Variable> &variables, int name) {
  const auto found = std::ranges::find(variables, name, &Variable::name);
  return found == variables.end() ? nullptr : &*found;
}

bool isIndexList(const Node *value) {
  return value->is(Opcode::MakeList) && value->operands.size() <= 4 &&
         std::ranges::none_of(value->operands, ir::isCounted, &Node::type);
}

/// What deoptimisation can make from its parts need not exist unless the exit is taken.
void describeValue(ir::Exit &exit, Node *value) {
  if (isIndexList(value))
    exit.add(DeoptStep::List, std::ssize(value->operands));
  else if (value->is(Opcode::Quotient))
    exit.add(DeoptStep::Quotient);
  else if (value->is(Opcode::Character))
    exit.add(DeoptStep::Character);
  else
    return exit.add(value);
  for (Node *part : value->operands)
    describeValue(exit, part);
}

} // namespace

bool Scope::binds(int name) const {
  return std::ranges::find(locals, name, &Variable::name) != locals.end();
}

void FrameState::beginInstruction() {
  refinements.clear();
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
    describeValue(exit, value);
  for (int64_t index = 0; index < std::ssize(held.values); ++index)
    exit.add(DeoptStep::Held, index);

  const auto describeVariable = [&](DeoptStep step, const Variable &each) {
    exit.add(step, each.name);
    if (each.name == held.lender && each.value == held.values.front())
      exit.add(DeoptStep::Held, 0);
    else
      describeValue(exit, each.value);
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
