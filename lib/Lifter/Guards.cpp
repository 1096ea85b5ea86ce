// Side exits, and the choice between an exit and compiled code for each uncommon case.
#include "Lifter.h"

#include <algorithm>

namespace rpl::lifting {
namespace {

/// A short list of numbers, as an index is, need not exist unless an exit is taken.
bool isIndexList(const Node *value) {
  return value->is(Opcode::MakeList) && value->operands.size() <= 4 &&
         std::ranges::none_of(value->operands, ir::isCounted, &Node::type);
}

void addFrames(ir::Exit &exit, const Activation &frame,
               const std::function<int(const Value &)> &link, bool outermostExists) {
  if (frame.caller != nullptr)
    addFrames(exit, *frame.caller, link, outermostExists);
  if (frame.caller != nullptr || !outermostExists)
    exit.add(DeoptStep::Call, link(frame.code));
  exit.add(DeoptStep::At, frame.pc);
}

} // namespace

Site Lifter::site(Site::Subject subject, uint32_t level) const {
  return {subject, current->code.rawPayload(), current->pc, level};
}

SiteHistory Lifter::historyOf(const Site &where) const {
  if (request.feedback == nullptr)
    return {};
  const auto found = request.feedback->find(where);
  return found == request.feedback->end() ? SiteHistory() : found->second;
}

bool Lifter::hasFailed(const Site &where) const {
  return request.speculation == SpeculationLevel::None || historyOf(where).failures != 0;
}

void Lifter::addToExit(ir::Exit &exit, Node *value) const {
  if (isIndexList(value))
    exit.add(DeoptStep::List, static_cast<int64_t>(value->operands.size()));
  else if (value->is(Opcode::Quotient))
    exit.add(DeoptStep::Quotient);
  else if (value->is(Opcode::Character))
    exit.add(DeoptStep::Character);
  else
    return exit.add(value);
  for (Node *part : value->operands)
    addToExit(exit, part);
}

std::unique_ptr<ir::Exit> Lifter::makeExit(const Site &where, ExitReason reason,
                                           std::span<Node *const> held, int movedLink) {
  auto exit = std::make_unique<ir::Exit>();
  exit->site = static_cast<int>(unit.sites.size());
  unit.sites.push_back({where, reason, current->code, current->pc});

  if (!held.empty())
    exit->add(DeoptStep::Hold, static_cast<int64_t>(held.size()));
  for (Node *value : state.stack)
    addToExit(*exit, value);
  for (size_t index = 0; index < held.size(); ++index)
    exit->add(DeoptStep::Held, static_cast<int64_t>(index));

  const auto addVariable = [&](DeoptStep step, const Variable &each) {
    exit->add(step, each.link);
    if (each.link == movedLink && each.value == held.front())
      exit->add(DeoptStep::Held, 0);
    else
      addToExit(*exit, each.value);
  };
  for (const Variable &each : state.cells)
    if (each.value != nullptr && each.isTaken)
      addVariable(DeoptStep::Set, each);
  for (const Scope &scope : state.scopes) {
    if (scope.isVisible)
      continue;
    exit->add(DeoptStep::OpenScope);
    for (const Variable &each : scope.locals)
      addVariable(DeoptStep::Bind, each);
  }
  unit.cost += 2 + exit->values.size() / 2;
  addFrames(*exit, *current, [&](const Value &code) { return linkTo(code); }, program == nullptr);
  return exit;
}

std::unique_ptr<ir::Exit> Lifter::exitAfterFailure(std::span<Node *const> held, int movedLink) {
  auto exit = makeExit(site(Site::Subject::Operation), ExitReason::Interpreted, held, movedLink);
  exit->add(DeoptStep::Done);
  return exit;
}

void Lifter::guard(Node *test, std::unique_ptr<ir::Exit> exit) {
  if (test->asBool() == true)
    return;
  if (test->asBool() == false) {
    emit(Opcode::Exit)->exit = std::move(exit);
    throw PathEnded();
  }
  emit(Opcode::Guard, {test})->exit = std::move(exit);
}

void Lifter::guard(Node *test, const Site &where, ExitReason reason) {
  if (test->asBool() == true)
    return;
  stress();
  guard(test, makeExit(where, reason));
}

void Lifter::stress() {
  constexpr uint64_t OddsOfAPlace = 5;
  constexpr uint64_t LongestOdds = 40;
  uint64_t choice = request.stressSeed << 32 | make.function->nodeCount();
  if (request.stressSeed == 0 || randomBelow(choice, OddsOfAPlace) != 0)
    return;
  const auto odds = static_cast<int64_t>(2 + randomBelow(choice, LongestOdds));
  guard(emit(Opcode::StressPasses, {make.integer(odds)}),
        makeExit(site(Site::Subject::Operation), ExitReason::Interpreted));
}

void Lifter::bailOut(ExitReason reason) {
  emit(Opcode::Exit)->exit = makeExit(site(Site::Subject::Operation), reason);
  throw PathEnded();
}

void Lifter::require(Node *test, const std::function<Node *()> &error) {
  if (!error || findHandler().second == nullptr)
    return guard(test, site(Site::Subject::Operation), ExitReason::Interpreted);
  bool canHold = false;
  branch(
      make.negate(test),
      [&] {
        if (machine.dialect.failureMayDropArguments)
          require(emit(Opcode::KeepsArguments));
        emit(Opcode::ErrorSet, {error()});
        jumpToHandler();
      },
      [&] { canHold = true; });
  if (!canHold)
    throw PathEnded();
}

void Lifter::checkInterrupt() {
  if (request.isInterruptible)
    require(emit(Opcode::Uninterrupted));
}

void Lifter::expect(Node *test) {
  if (test->asBool() == false)
    useGeneric();
  const Site where = site(Site::Subject::Operation);
  if (test->isConstant() || !hasFailed(where))
    return guard(test, where, ExitReason::RareCase);
  current->needGeneric.push_back(splitOff(test));
}

void Lifter::useGeneric() {
  state.block = make.block;
  current->needGeneric.push_back(std::move(state));
  throw PathEnded();
}

std::pair<Activation *, const Handler *> Lifter::findHandler() const {
  for (Activation *frame = current; frame != nullptr; frame = frame->caller) {
    const Handler *handler = frame->bytecode().handlerFor(frame->pc);
    if (handler == nullptr)
      continue;
    const bool isRoot = frame->caller == nullptr && program == nullptr;
    if (isRoot && !request.region->contains(handler->target))
      break;
    return {frame, handler};
  }
  return {};
}

void Lifter::jumpToHandler() {
  const auto [frame, handler] = findHandler();
  const int depth = frame->firstScope + frame->bytecode().instructions[handler->target].scopeDepth;
  while (std::ssize(state.scopes) > depth)
    closeScope();
  state.block = make.block;
  state.refinements.clear();
  frame->pending[handler->target].push_back(std::move(state));
}

} // namespace rpl::lifting
