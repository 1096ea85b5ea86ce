#include "Variables.h"

#include <algorithm>

namespace rpl::lifting {
namespace {

constexpr uint8_t LocalFacts = HasHome | IsLocal;

} // namespace

Variable &Variables::find(int name, bool speculates) {
  Variable *local = cursor.state.findLocal(name);
  return local != nullptr ? *local : cell(name, speculates);
}

Variable &Variables::cell(int name, bool speculates) {
  FrameState &state = cursor.state;
  const bool wasTouched = state.findCell(name) != nullptr;
  Variable &held = state.cellFor(name);
  if (held.value != nullptr)
    return held;
  if (FunctionAssumptions *function = cursor.frame->function) {
    job.assumptions.freeVariable(*function, name);
    job.assumptions.abandonPath();
  }

  size_t innermostBinder = 0;
  for (size_t index = 0; index < state.scopes.size(); ++index)
    if (state.scopes[index].binds(name))
      innermostBinder = index + 1;
  if (innermostBinder != 0)
    held.facts = LocalFacts;
  loops.noteLoad(name, innermostBinder);

  held.isPromoted = job.assumptions.about.writtenVariables->contains(name);
  held.value = cursor.make.emit(held.isPromoted ? Opcode::VarTake : Opcode::VarLoad, kinds::All,
                                {cursor.pooled(name)});
  held.value->name = job.pool.symbol(name).name;
  if (speculates)
    speculation.speculateOnInput(held.value, speculation.siteOfVariable(name),
                                 speculation.profileOfVariable(name, wasTouched));
  noteHome(held);
  return held;
}

/// An exit writes back every promoted variable, so with a guard for each the code grows with the
/// square of their number. Many share one guard, until that fails: it cannot say for which.
void Variables::loadAll(std::span<const int> names) {
  constexpr size_t Many = 4;
  std::vector<int> written;
  std::vector<ValueProfile> profiles;
  for (const int name : names) {
    const Variable *touched = cursor.state.findCell(name);
    const bool isHeld = cursor.state.findLocal(name) != nullptr ||
                        (touched != nullptr && touched->value != nullptr);
    if (isHeld || !job.assumptions.about.writtenVariables->contains(name)) {
      load(name);
    } else {
      written.push_back(name);
      profiles.push_back(speculation.profileOfVariable(name, touched != nullptr));
    }
  }
  const Site shared = cursor.site(Site::Subject::Variable);
  const bool sharesGuard = written.size() >= Many && !speculation.hasFailed(shared);
  for (const int name : written)
    cell(name, !sharesGuard);
  if (!sharesGuard)
    return;

  std::vector<Hypothesis> hypotheses;
  Node *allHold = cursor.make.boolean(true);
  for (size_t index = 0; index < written.size(); ++index) {
    const int name = written[index];
    hypotheses.push_back(speculation.propose(cell(name, false).value,
                                             speculation.siteOfVariable(name), profiles[index]));
    if (hypotheses.back().test != nullptr)
      allHold = cursor.make.both(allHold, hypotheses.back().test);
  }
  guards.deoptimizeUnless(allHold, shared, ExitReason::Misspeculation);
  for (size_t index = 0; index < written.size(); ++index) {
    Variable &held = cell(written[index], false);
    speculation.adopt(hypotheses[index], held.value, speculation.siteOfVariable(held.name),
                      profiles[index]);
    noteHome(held);
  }
}

void Variables::noteHome(Variable &held) const {
  if (job.machine.dialect.storeReachesParents && !held.value->type.overlaps(Kind::Undefined))
    held.facts |= HasHome;
}

Node *Variables::prepareWrite(int name, bool readsContents) {
  Assumptions &assumptions = job.assumptions;
  noteWrite(name);
  if (cursor.state.findLocal(name) == nullptr) {
    assumptions.include(assumptions.about.writtenVariables, name);
    if (FunctionAssumptions *function = cursor.frame->function)
      assumptions.set(assumptions.freeVariable(*function, name).isWritten);
  }
  return find(name, readsContents).value;
}

void Variables::noteWrite(int name) {
  if (const Attempt *attempt = cursor.frame->attempt;
      attempt != nullptr &&
      std::ranges::none_of(std::span(cursor.state.scopes).subspan(attempt->scopeCount),
                           [&](const Scope &scope) { return scope.binds(name); }))
    cursor.noteSideEffect();
}

void Variables::write(int name, Node *value) {
  noteWrite(name);
  cursor.state.commit();
  Variable &target = find(name, false);
  assert((target.isPromoted || &target == cursor.state.findLocal(name) ||
          job.assumptions.hasChanged()) &&
         "the write would be lost without prepareWrite");
  const Symbol &symbol = job.pool.symbol(name);
  if ((target.facts & HasHome) == 0 && !symbol.isHidden)
    cursor.emit(Opcode::VarDefine, {cursor.pooled(name)});
  target.facts |= HasHome;
  target.value = value;
  if (value->name.empty())
    value->name = symbol.name;
}

void Variables::writeBack(Variable &held) {
  if (held.value == nullptr)
    return;
  if (held.isPromoted) {
    cursor.emit(Opcode::VarPut, {cursor.pooled(held.name), held.value});
    speculation.structures.sendToCell(held.value, held.name);
    if (const Type type = held.value->type - Kind::Undefined; !type.empty())
      job.assumptions.include(job.assumptions.about.cellContents[held.name],
                              {type, held.value->poolIndex});
  }
  held.value = nullptr;
}

void Variables::writeBackAll() {
  for (Variable &held : cursor.state.cells) {
    // No other program can reach a loop's own variables.
    if (job.pool.symbol(held.name).isHidden)
      continue;
    writeBack(held);
    held.facts = NoFacts;
  }
}

void Variables::openScope(std::span<Symbol *const> names, std::span<Node *const> values) {
  assert(names.size() == values.size());
  cursor.state.commit();
  Assumptions &assumptions = job.assumptions;
  Scope scope{cursor.position(), assumptions.about.visibleScopes->contains(cursor.position()), {}};
  for (size_t index = 0; index < names.size(); ++index) {
    const int name = job.pool.add(*names[index]);
    if (values[index]->name.empty())
      values[index]->name = names[index]->name;
    // Of two locals with one name, only the later can ever be seen.
    std::erase_if(scope.locals, [&](const Variable &local) { return local.name == name; });
    scope.locals.push_back({name, values[index], false, LocalFacts | IsUnlisted});
  }
  if (scope.isVisible) {
    cursor.noteSideEffect();
    std::vector<Node *> bound;
    for (Variable &local : scope.locals) {
      Variable &held = cursor.state.cellFor(local.name);
      writeBack(held);
      held = {local.name, std::exchange(local.value, nullptr), true, LocalFacts};
      assumptions.include(assumptions.about.writtenVariables, local.name);
      bound.push_back(cursor.pooled(local.name));
    }
    cursor.emit(Opcode::ScopeOpen, bound);
  }
  cursor.state.scopes.push_back(std::move(scope));
}

void Variables::closeScope() {
  FrameState &state = cursor.state;
  state.commit();
  if (!state.scopes.empty() && !state.scopes.back().isVisible)
    return state.scopes.pop_back();
  if (state.scopes.empty()) {
    // It was open when the region was entered.
    for (Variable &held : state.cells)
      writeBack(held);
  } else {
    for (const Variable &local : state.scopes.back().locals)
      state.cellFor(local.name) = {local.name};
    state.scopes.pop_back();
  }
  // LSTO may have bound any name in it.
  writeBackAll();
  cursor.emit(Opcode::ScopeClose);
}

void Variables::makeScopesVisible() {
  cursor.noteSideEffect();
  Assumptions &assumptions = job.assumptions;
  if (FunctionAssumptions *function = cursor.frame->function) {
    assumptions.set(function->isOpaque);
    assumptions.abandonPath();
  }
  for (const Scope &scope : cursor.state.scopes)
    if (!scope.isVisible)
      assumptions.include(assumptions.about.visibleScopes, scope.opening);
}

void Variables::storeLocal(int name, Node *value) {
  cursor.noteSideEffect();
  std::vector<Scope> &scopes = cursor.state.scopes;
  const bool isBound = !scopes.empty() && scopes.back().binds(name);
  if (!scopes.empty() && !scopes.back().isVisible) {
    if (!isBound)
      scopes.back().locals.push_back({name, value, false, LocalFacts | IsUnlisted});
  } else {
    makeScopesVisible();
    job.assumptions.include(job.assumptions.about.writtenVariables, name);
    Variable &held = cell(name, false);
    if (!isBound)
      cursor.emit(Opcode::VarDeclare, {cursor.pooled(name), held.value});
    held.facts = LocalFacts;
  }
  write(name, value);
}

} // namespace rpl::lifting
