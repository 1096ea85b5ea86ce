// Variables as SSA values.
//
// A local made within the region never reaches memory, unless a program that the lifter cannot see
// into may look for it. Any other variable is read from its cell once. If the region writes it, it
// is taken out, so that a list in it has one owner and changes in place.
#include "Lifter.h"

#include <algorithm>
#include <ranges>

namespace rpl::lifting {
namespace {

constexpr uint8_t LocalFacts = HasHome | IsLocal;

Variable &entryFor(std::vector<Variable> &cells, int link) {
  const auto found = std::ranges::lower_bound(cells, link, {}, &Variable::link);
  return found != cells.end() && found->link == link ? *found : *cells.insert(found, {link});
}

bool binds(const Scope &scope, int link) {
  return std::ranges::find(scope.locals, link, &Variable::link) != scope.locals.end();
}

Primitive operationOf(Primitive update) {
  switch (update) {
  case Primitive::StoreSum:
  case Primitive::Increment:
    return Primitive::Add;
  case Primitive::StoreProduct:
    return Primitive::Multiply;
  case Primitive::StoreQuotient:
    return Primitive::Divide;
  default:
    return Primitive::Subtract;
  }
}

} // namespace

bool Lifter::isHidden(int link) const { return knowledge.links[link].asName().isHidden; }

Variable *Lifter::findLocal(int link) {
  for (Scope &scope : std::views::reverse(state.scopes))
    if (!scope.isVisible)
      for (Variable &local : std::views::reverse(scope.locals))
        if (local.link == link)
          return &local;
  return nullptr;
}

Variable &Lifter::cell(int link, bool guessesType) {
  const bool wasTouched = variableAt(state, {Slot::InCell, link}) != nullptr;
  Variable &held = entryFor(state.cells, link);
  if (held.value != nullptr)
    return held;
  if (program != nullptr) {
    program->freeVariables.try_emplace(link);
    replan();
    throw PathEnded();
  }

  size_t innermostBinder = 0;
  for (size_t index = 0; index < state.scopes.size(); ++index)
    if (binds(state.scopes[index], link))
      innermostBinder = index + 1;
  if (innermostBinder != 0)
    held.facts = LocalFacts;
  for (const Loop &loop : loops)
    if (!loop.plan->isOpaque && innermostBinder <= loop.entry.scopes.size())
      replan(loop.plan->cells.insert(link).second);

  held.isTaken = plan.writtenVariables.contains(link);
  held.value =
      make.emit(held.isTaken ? Opcode::VarTake : Opcode::VarLoad, kinds::All, {linkNode(link)});
  held.value->name = knowledge.links[link].asName().name;
  if (guessesType)
    guess(held.value, siteOfVariable(link), sampleOfVariable(link, wasTouched));
  noteHome(held);
  return held;
}

/// An exit puts back every variable that has been taken, so with a guard for each the code grows
/// with the square of their number. Many share one guard, until that fails: it cannot say for
/// which.
void Lifter::holdCells(std::span<const int> links) {
  constexpr size_t Many = 4;
  std::vector<int> written;
  std::vector<ValueProfile> samples;
  for (const int link : links) {
    const Variable *touched = variableAt(state, {Slot::InCell, link});
    const bool isHeld =
        findLocal(link) != nullptr || (touched != nullptr && touched->value != nullptr);
    if (isHeld || !plan.writtenVariables.contains(link)) {
      variable(link);
    } else {
      written.push_back(link);
      samples.push_back(sampleOfVariable(link, touched != nullptr));
    }
  }
  const Site shared = site(Site::Subject::Variable);
  const bool sharesGuard = written.size() >= Many && !hasFailed(shared);
  for (const int link : written)
    cell(link, !sharesGuard);
  if (!sharesGuard)
    return;

  std::vector<Guess> guesses;
  Node *allHold = make.boolean(true);
  for (size_t index = 0; index < written.size(); ++index) {
    const int link = written[index];
    guesses.push_back(makeGuess(cell(link, false).value, siteOfVariable(link), samples[index]));
    if (guesses.back().test != nullptr)
      allHold = make.both(allHold, guesses.back().test);
  }
  guard(allHold, shared, ExitReason::Misspeculation);
  for (size_t index = 0; index < written.size(); ++index) {
    Variable &held = cell(written[index], false);
    relyOn(guesses[index], held.value, siteOfVariable(held.link), samples[index]);
    noteHome(held);
  }
}

Site Lifter::siteOfVariable(int link) const {
  return {Site::Subject::Variable, knowledge.links[link].rawPayload()};
}

void Lifter::noteHome(Variable &held) const {
  if (machine.dialect.storeReachesParents && !held.value->type.overlaps(Kind::Undefined))
    held.facts |= HasHome;
}

Variable &Lifter::variable(int link, bool guessesType) {
  Variable *local = findLocal(link);
  return local != nullptr ? *local : cell(link, guessesType);
}

Node *Lifter::prepareWrite(int link, bool readsContents) {
  if (findLocal(link) == nullptr) {
    replan(plan.writtenVariables.insert(link).second);
    if (program != nullptr)
      replan(!std::exchange(program->freeVariables[link].isWritten, true));
  }
  return variable(link, readsContents).value;
}

void Lifter::write(int link, Node *value) {
  Variable &target = variable(link, false);
  if ((target.facts & HasHome) == 0 && !isHidden(link))
    emit(Opcode::VarDefine, {linkNode(link)});
  target.facts |= HasHome;
  target.value = value;
  if (value->name.empty())
    value->name = knowledge.links[link].asName().name;
}

void Lifter::putBack(Variable &held) {
  if (held.value == nullptr)
    return;
  if (held.isTaken) {
    emit(Opcode::VarPut, {linkNode(held.link), held.value});
    if (const Type type = held.value->type - Kind::Undefined; !type.empty())
      replan(plan.cellContents[held.link].add(type, held.value->poolIndex));
  }
  held.value = nullptr;
}

void Lifter::putBackAll() {
  for (Variable &held : state.cells) {
    // No other program can reach a loop's own variables.
    if (isHidden(held.link))
      continue;
    putBack(held);
    held.facts = NoFacts;
  }
}

void Lifter::openScope(std::span<Symbol *const> names, std::span<Node *const> values) {
  Scope scope{spot(), plan.visibleScopes.contains(spot()), {}};
  std::vector<Node *> links;
  for (size_t index = 0; index < names.size(); ++index) {
    const int link = linkTo(*names[index]);
    if (values[index]->name.empty())
      values[index]->name = names[index]->name;
    // Of two locals with one name, only the later can ever be seen.
    std::erase_if(scope.locals, [&](const Variable &local) { return local.link == link; });
    scope.locals.push_back({link, values[index], false, LocalFacts | IsUnlisted});
  }
  if (scope.isVisible) {
    for (Variable &local : scope.locals) {
      Variable &held = entryFor(state.cells, local.link);
      putBack(held);
      held = {local.link, std::exchange(local.value, nullptr), true, LocalFacts};
      replan(plan.writtenVariables.insert(local.link).second);
      links.push_back(linkNode(local.link));
    }
    emit(Opcode::ScopeOpen, links);
  }
  state.scopes.push_back(std::move(scope));
}

void Lifter::closeScope() {
  if (!state.scopes.empty() && !state.scopes.back().isVisible)
    return state.scopes.pop_back();
  if (state.scopes.empty()) {
    for (Variable &held : state.cells)
      putBack(held);
  } else {
    for (const Variable &local : state.scopes.back().locals)
      entryFor(state.cells, local.link) = {local.link};
    state.scopes.pop_back();
  }
  // LSTO may have bound any name in it.
  putBackAll();
  emit(Opcode::ScopeClose);
}

void Lifter::makeScopesVisible() {
  if (program != nullptr) {
    program->isOpaque = true;
    replan();
    throw PathEnded();
  }
  for (const Scope &scope : state.scopes)
    if (!scope.isVisible) {
      plan.visibleScopes.insert(scope.spot);
      replan();
    }
}

void Lifter::storeLocal(int link, Node *value) {
  if (!state.scopes.empty() && !state.scopes.back().isVisible) {
    if (!binds(state.scopes.back(), link))
      state.scopes.back().locals.push_back({link, value, false, LocalFacts | IsUnlisted});
  } else {
    makeScopesVisible();
    replan(plan.writtenVariables.insert(link).second);
    Variable &held = cell(link, false);
    if (state.scopes.empty() || !binds(state.scopes.back(), link))
      emit(Opcode::VarDeclare, {linkNode(link), held.value});
    held.facts = LocalFacts;
  }
  write(link, value);
}

void Lifter::lowerDeclareLocal() {
  need(1);
  const Symbol *symbol = symbolOf(level(1));
  if (symbol == nullptr)
    useGeneric();
  const int link = linkTo(*objectOf(level(1)));
  Node *contents = variable(link).value;
  // A name that nothing is known about is most likely this scope's alone.
  const Site where = site(Site::Subject::Operation);
  if (contents->type == kinds::All && !hasFailed(where)) {
    guard(make.is(contents, Kind::Undefined), where, ExitReason::Misspeculation);
    contents = make.undefined();
  }
  storeLocal(link, contents);
  replace(1, {});
}

void Lifter::lowerVariableCommand(Primitive primitive) {
  const bool isUnary = primitive == Primitive::Recall || primitive == Primitive::Increment ||
                       primitive == Primitive::Decrement;
  const bool isUpdate = primitive != Primitive::Store && primitive != Primitive::StoreLocal;
  need(isUnary ? 1 : 2);
  const bool nameIsFirst = isUpdate && !isUnary && !typeOf(level(1)).overlaps(Kind::Name);
  Symbol *symbol = symbolOf(level(nameIsFirst ? 2 : 1));
  if (symbol == nullptr)
    useGeneric();
  const int link = linkTo(*symbol);

  if (primitive == Primitive::Recall)
    return replace(1, {as(read(*symbol), kinds::Any)});
  if (primitive == Primitive::StoreLocal) {
    storeLocal(link, level(2));
    return replace(2, {});
  }
  if (primitive == Primitive::Store) {
    prepareWrite(link, false);
    write(link, level(2));
    return replace(2, {});
  }

  Node *contents = prepareWrite(link, true);
  Node *other = isUnary ? make.integer(1) : level(nameIsFirst ? 1 : 2);
  if (isUnary)
    contents = asNumber(contents);
  Node *result = nameIsFirst || isUnary ? arithmetic(operationOf(primitive), contents, other)
                                        : arithmetic(operationOf(primitive), other, contents);
  write(link, result);
  isUnary ? replace(1, {result}) : replace(2, {});
}

} // namespace rpl::lifting
