// The global variables along the current path.
//
// In HP's dialects a store never reaches a parent directory. So the variables of a directory are
// *locked* while one below it is current: they have no home, and a copy of each value is kept, as
// code may change the one in the cell before it asks for a home. To lock and unlock all of them at
// each visit would be slow among many, so a variable stays locked until it is stored to. Only a
// large object, which that store would have to copy, is unlocked on each return for a while.
#include "rpl/Object/Array.h"
#include "rpl/Object/Dictionary.h"
#include "rpl/Object/Directory.h"
#include "rpl/Object/List.h"
#include "rpl/Object/String.h"
#include "rpl/VM/Variables.h"

#include <list>
#include <optional>
#include <ranges>

namespace rpl {

struct GlobalVariable {
  Symbol *name = nullptr;
  /// Of its directory's path.
  size_t pathLength = 0;
  /// The one of the same name further up.
  GlobalVariable *hidden = nullptr;
  /// Its value, while it is hidden or locked.
  Value saved;
  /// On how many more returns to its directory it is unlocked.
  size_t returnsLeft = 0;
  std::list<GlobalVariable>::iterator place;
  std::optional<std::list<GlobalVariable *>::iterator> placeAmongActive;
};

struct Globals::Level {
  /// Null for HOME.
  Symbol *directory = nullptr;
  /// Oldest first.
  std::list<GlobalVariable> variables;
  /// Those that are not locked while this directory is current.
  std::list<GlobalVariable *> active;
};

namespace {

size_t costOfCopying(const Value &object) {
  if (object.is(Kind::List))
    return object.as<List>().size();
  if (object.is(Kind::Dictionary))
    return object.as<Dictionary>().size();
  if (object.is(Kind::String))
    return object.as<String>().size() / sizeof(uint64_t);
  return object.is(kinds::Array) ? object.as<Array>().size() : 0;
}

} // namespace

Globals::Globals(Locals &locals, bool storeReachesParents)
    : locals(locals), storeReachesParents(storeReachesParents), levels(1) {
  static_assert(std::is_nothrow_move_constructible_v<Level>, "variables must keep their addresses");
}

Globals::~Globals() = default;

void Globals::define(Symbol &symbol) {
  ++changes;
  Level &level = levels.back();
  if (!isHere(symbol)) {
    GlobalVariable &made = level.variables.emplace_back();
    made.name = &symbol;
    made.pathLength = pathLength();
    made.hidden = std::exchange(symbol.global, &made);
    made.place = std::prev(level.variables.end());
  }
  GlobalVariable &variable = *symbol.global;
  if (!storeReachesParents && !variable.placeAmongActive) {
    variable.placeAmongActive = level.active.insert(level.active.end(), &variable);
    variable.returnsLeft = costOfCopying(variable.saved);
  }
  locals.globalCell(symbol).home = Symbol::GlobalHome;
}

void Globals::create(Symbol &symbol, Value contents) {
  assert(!isHere(symbol));
  define(symbol);
  Value covered = std::exchange(locals.globalCell(symbol).value, std::move(contents));
  if (GlobalVariable *hidden = symbol.global->hidden)
    hidden->saved = std::move(covered);
}

void Globals::purge(Symbol &symbol) {
  if (!isHere(symbol))
    return;
  ++changes;
  GlobalVariable &variable = *symbol.global;
  uncover(variable);
  if (variable.placeAmongActive)
    levels.back().active.erase(*variable.placeAmongActive);
  levels.back().variables.erase(variable.place);
}

void Globals::uncover(GlobalVariable &variable) {
  GlobalVariable *hidden = variable.name->global = variable.hidden;
  const Locals::Cell cell = locals.globalCell(*variable.name);
  if (hidden != nullptr && storeReachesParents) {
    cell.value = std::exchange(hidden->saved, {});
    cell.home = Symbol::GlobalHome;
  } else {
    cell.value = hidden != nullptr ? hidden->saved : Value();
    cell.home = Symbol::NoHome;
  }
}

std::vector<Symbol *> Globals::names() const {
  std::vector<Symbol *> symbols;
  symbols.reserve(levels.back().variables.size());
  for (const GlobalVariable &variable : levels.back().variables)
    symbols.push_back(variable.name);
  return symbols;
}

bool Globals::isHere(const Symbol &symbol) const {
  return symbol.global != nullptr && symbol.global->pathLength == pathLength();
}

void Globals::moveToFront(Symbol &symbol) {
  assert(isHere(symbol));
  ++changes;
  std::list<GlobalVariable> &variables = levels.back().variables;
  variables.splice(variables.end(), variables, symbol.global->place);
}

void Globals::lockVariables(Level &level) {
  for (GlobalVariable *variable : level.active) {
    const Locals::Cell cell = locals.globalCell(*variable->name);
    variable->saved = cell.value;
    cell.home = Symbol::NoHome;
  }
}

void Globals::unlockVariables(Level &level) {
  level.active.remove_if([&](GlobalVariable *variable) {
    if (variable->returnsLeft == 0) {
      variable->placeAmongActive.reset();
      return true;
    }
    --variable->returnsLeft;
    variable->saved = {};
    locals.globalCell(*variable->name).home = Symbol::GlobalHome;
    return false;
  });
}

void Globals::enter(Symbol &directory) {
  ++changes;
  while (!isHere(directory) && levels.size() > 1)
    leave();
  const Value contents = locals.globalCell(directory).value;
  levels.emplace_back().directory = &directory;
  lockVariables(levels[pathLength() - 1]);
  for (const auto &variable : std::views::reverse(contents.as<Directory>().variables))
    create(*variable.name, variable.contents);
}

void Globals::leave() {
  ++changes;
  Level &level = levels.back();
  // Leaving frees about as much as it takes, and a handler must be able to.
  const memory::NonThrowingAllocation nonThrowing;
  Value contents = Value::of(Directory());
  std::vector<Directory::Variable> &variables = contents.shared<Directory>().variables;
  variables.reserve(level.variables.size());
  for (GlobalVariable &variable : std::views::reverse(level.variables)) {
    variables.push_back({variable.name, std::move(locals.globalCell(*variable.name).value)});
    uncover(variable);
  }
  Symbol &directory = *level.directory;
  levels.pop_back();
  unlockVariables(levels.back());
  const Locals::Cell cell = locals.globalCell(directory);
  cell.value = std::move(contents);
  if (cell.home == Symbol::NoHome)
    directory.global->saved = cell.value;
}

void Globals::leaveDownTo(size_t length) {
  while (pathLength() > length)
    leave();
}

std::vector<Symbol *> Globals::path() const {
  std::vector<Symbol *> directories;
  for (const Level &level : std::span(levels).subspan(1))
    directories.push_back(level.directory);
  return directories;
}

size_t Globals::pathLength() const { return levels.size() - 1; }

void Globals::goTo(const std::vector<Symbol *> &path) {
  leaveDownTo(0);
  for (Symbol *directory : path) {
    if (!isHere(*directory) || !locals.globalCell(*directory).value.is(Kind::Directory))
      return;
    enter(*directory);
  }
}

} // namespace rpl
