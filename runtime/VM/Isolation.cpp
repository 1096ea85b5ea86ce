#include "rpl/VM/Isolation.h"

#include <ranges>

namespace rpl {

Isolation::Isolation(Machine &machine)
    : machine(machine), stack(machine.stack.top(machine.stack.depth())),
      path(machine.globals.path()) {
  const memory::NonThrowingAllocation nonThrowing;
  const auto note = [&](std::vector<SavedCell> &cells) {
    for (Symbol *name : machine.globals.names())
      cells.push_back({name, machine.locals.globalCell(*name).value});
  };
  machine.globals.leaveDownTo(0);
  note(home);
  globals = home;
  for (Symbol *directory : path) {
    machine.globals.enter(*directory);
    note(globals);
  }
  for (auto &[name, value] : globals)
    value = machine.locals.globalCell(*name).value;
  changeCount = machine.globals.changeCount();
  for (Symbol *name : machine.locals.visible())
    locals.push_back({name, name->value});
  screen = machine.shareScreen();
  debugger = std::exchange(machine.debugger, nullptr);
}

Isolation::~Isolation() {
  restore();
  machine.debugger = debugger;
}

void Isolation::rebuildDirectories() {
  machine.globals.leaveDownTo(0);
  for (Symbol *name : machine.globals.names())
    machine.globals.purge(*name);
  for (const auto &[name, value] : home)
    machine.globals.create(*name, value);
  machine.globals.goTo(path);
  changeCount = machine.globals.changeCount();
}

void Isolation::restore() noexcept {
  const memory::NonThrowingAllocation nonThrowing;
  if (machine.globals.changeCount() != changeCount)
    rebuildDirectories();
  for (const auto &[name, value] : globals)
    machine.locals.globalCell(*name).value = value;
  for (const auto &[name, value] : locals)
    name->value = value;

  Stack &live = machine.stack;
  const Value *rest =
      std::ranges::mismatch(live.top(live.depth()), stack, &Value::isIdenticalTo).in2;
  live.drop(live.depth() - (rest - stack.begin()));
  for (const Value &object : std::span(rest, std::as_const(stack).end()))
    live.push(object);

  machine.arithmetic = arithmetic;
  machine.modes = modes;
  machine.randomState = randomState;
  machine.lastError = lastError;
  machine.lastUserMessage = lastUserMessage;
  machine.lastArguments = lastArguments;
  machine.savedStates = savedStates;
  machine.adoptScreen(screen);
}

} // namespace rpl
