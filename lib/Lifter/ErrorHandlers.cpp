#include "ErrorHandlers.h"

namespace rpl::lifting {

std::pair<Activation *, const Handler *> ErrorHandlers::innermost() const {
  if (cursor.frame->attempt != nullptr)
    return {};
  for (Activation *frame = cursor.frame; frame != nullptr; frame = frame->caller) {
    const Handler *handler = frame->bytecode().handlerFor(frame->pc);
    if (handler == nullptr)
      continue;
    if (frame->isRegion() && !job.request.region->contains(handler->target))
      break;
    return {frame, handler};
  }
  return {};
}

void ErrorHandlers::raiseUnless(Node *test, const std::function<Node *()> &error) {
  assert(!cursor.state.isCommitted() && "a check follows a change of state");
  if (!areInReach())
    return guards.interpretUnless(test);
  bool canHold = false;
  const auto raise = [&] {
    if (job.machine.dialect.failureMayDropArguments)
      guards.interpretUnless(cursor.emit(Opcode::KeepsArguments));
    cursor.emit(Opcode::ErrorSet, {error()});
    jumpToHandler();
  };
  cursor.branch(cursor.make.negate(test), raise, [&] { canHold = true; });
  if (!canHold)
    throw PathEnded();
}

void ErrorHandlers::jumpToHandler() {
  const auto [frame, handler] = innermost();
  assert(handler != nullptr);
  const int depth = frame->firstScope + frame->bytecode().instructions[handler->target].scopeDepth;
  while (std::ssize(cursor.state.scopes) > depth)
    variables.closeScope();
  cursor.waitAt(*frame, handler->target);
}

} // namespace rpl::lifting
