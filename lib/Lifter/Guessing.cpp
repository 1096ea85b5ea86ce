// Types for the values that come from outside: the real stack, variables, lists and commands.
//
// A guess is checked once, where the value comes in. It rests on a sample if there is one. If not,
// one round of lifting notes how the value is used, and the next guesses from that.
#include "Lifter.h"

#include <algorithm>

namespace rpl::lifting {
namespace {

/// Objects that decide what code runs, so that it pays to guess which one it is.
constexpr Type Identified = Kind::Program | Kind::Algebraic | Kind::Name;
constexpr unsigned MaxChangesOfObject = 3;
constexpr unsigned MaxChangesOfType = 5;

ValueProfile sampleFrom(const Value &value) {
  if (!value.isDefined())
    return {};
  return {value.kind(), value.is(Identified) && !value.isQuoted() ? value : Value()};
}

/// A retry narrows its operands anew, so what it knows must be about the values under those.
const Node *beforeNarrowing(const Node *value) {
  while (value->is(Opcode::Narrow))
    value = value->operands[0];
  return value;
}

/// A type this wide says nothing.
bool isVague(Type type) { return type.empty() || std::popcount(type.bits) > 5; }

} // namespace

Type Lifter::typeOf(const Node *value) const {
  Type type = value->type;
  for (const auto &[refined, narrower] : state.refinements)
    if (refined == beforeNarrowing(value))
      type = type & narrower;
  return type;
}

Node *Lifter::tryAs(Node *value, Type type) {
  const Type known = typeOf(value);
  if (!known.overlaps(type))
    return nullptr;
  if (!known.within(type)) {
    const Node *original = beforeNarrowing(value);
    State other = splitOff(make.is(value, known & type));
    other.refinements.emplace_back(original, known - type);
    current->retries.push_back(std::move(other));
    state.refinements.emplace_back(original, known & type);
  }
  Node *narrowed = make.narrow(value, known & type);
  inheritOrigins(value, narrowed);
  return narrowed;
}

Node *Lifter::as(Node *value, Type type) {
  require(make.is(value, type));
  Node *narrowed = make.narrow(value, type);
  inheritOrigins(value, narrowed);
  return narrowed;
}

Type Lifter::guessFromUses(const Site &where) const {
  const auto found = knowledge.uses.find(where);
  const uint8_t uses = found == knowledge.uses.end() ? 0 : found->second & ~AsCarried;
  if (uses == 0 || ((uses & AsString) != 0 && uses != AsString))
    return {};
  if (uses == AsString)
    return types::String;
  if ((uses & AsBits) != 0)
    return Kind::Binary;
  const bool looksWhole = (uses & AsInteger) != 0 || (uses & AsReal) == 0;
  return request.speculation == SpeculationLevel::Integers && looksWhole ? types::Int : numberType;
}

Type Lifter::likelyType(Type declared, const Site &where, Type sampled) {
  const SiteHistory history = historyOf(where);
  if (request.speculation == SpeculationLevel::None || history.failures >= MaxChangesOfType)
    return declared;
  Type type = (isVague(sampled) ? Type() : sampled & declared) | history.seen;
  if (type.empty()) {
    type = guessFromUses(where);
    unit.isSpeculative |= type == types::Int;
  }
  if (type.overlaps(Kind::BigInt))
    type |= Kind::Int;
  return type.overlaps(declared) ? type & declared : declared;
}

void Lifter::noteOrigin(const Node *value, const Site &where, Type sampled) {
  if (isVague(sampled) && historyOf(where).seen.empty() &&
      request.speculation != SpeculationLevel::None)
    origins[value].push_back(where);
}

Guess Lifter::makeGuess(Node *value, const Site &where, const ValueProfile &sample) {
  if (sample.object.isDefined() && request.speculation != SpeculationLevel::None &&
      historyOf(where).failures < MaxChangesOfObject) {
    Node *object = constant(sample.object);
    return {emit(Opcode::Identical, {value, object}), object, {}};
  }
  const Type type =
      value->type.isSingle() ? value->type : likelyType(value->type, where, sample.type);
  return {type != value->type ? make.is(value, type) : nullptr, nullptr, type};
}

void Lifter::relyOn(const Guess &checked, Node *&value, const Site &where,
                    const ValueProfile &sample) {
  if (checked.object != nullptr) {
    value = checked.object;
  } else if (!value->type.isSingle()) {
    if (checked.test != nullptr)
      value = make.narrow(value, checked.type);
    noteOrigin(value, where, sample.type);
  }
}

void Lifter::guess(Node *&value, const Site &where, const ValueProfile &sample,
                   bool instructionIsDone) {
  const Guess made = makeGuess(value, where, sample);
  if (made.test != nullptr) {
    auto exit = makeExit(where, ExitReason::Misspeculation);
    exit->add(DeoptStep::Saw);
    exit->add(value);
    if (instructionIsDone)
      exit->add(DeoptStep::Done);
    guard(made.test, std::move(exit));
  }
  relyOn(made, value, where, sample);
}

void Lifter::noteUse(const Node *value, uint8_t use) {
  const auto found = origins.find(value);
  if (found == origins.end())
    return;
  for (const Site &where : found->second) {
    const auto decision = [&] {
      return std::pair(guessFromUses(where),
                       (knowledge.uses[where] & (AsInteger | AsCarried)) != 0 &&
                           where.subject == Site::Subject::Result);
    };
    const auto before = decision();
    knowledge.uses[where] |= use;
    usesChanged |= decision() != before;
  }
}

void Lifter::inheritOrigins(const void *from, const void *to) {
  const auto found = origins.find(from);
  if (from == to || found == origins.end())
    return;
  const std::vector<Site> sites = found->second;
  std::vector<Site> &inherited = origins[to];
  for (const Site &where : sites)
    if (std::ranges::find(inherited, where) == inherited.end())
      inherited.push_back(where);
}

ValueProfile Lifter::sampleOfVariable(int link, bool wasPutBack) const {
  const Symbol &symbol = knowledge.links[link].asName();
  const auto stored = plan.cellContents.find(link);
  if (wasPutBack && stored != plan.cellContents.end()) {
    const Join &contents = stored->second;
    const bool isTrusted =
        contents.link != Node::NotPooled && historyOf(siteOfVariable(link)).failures == 0;
    return isTrusted ? sampleFrom(knowledge.links[contents.link]) : ValueProfile{contents.type, {}};
  }
  if (request.readsLiveValues && symbol.value.isDefined())
    return sampleFrom(symbol.value);
  if (request.startsTheRun && !hasInterpreted)
    return {Kind::Undefined, {}};
  if (request.profile == nullptr)
    return {};
  const auto found = request.profile->variables.find(&symbol);
  return found == request.profile->variables.end() ? ValueProfile() : found->second;
}

ValueProfile Lifter::sampleOfLevel(size_t level) const {
  if (request.readsLiveValues)
    return level <= machine.stack.depth() ? sampleFrom(machine.stack.level(level)) : ValueProfile();
  if (request.profile != nullptr && level <= request.profile->stack.size())
    return request.profile->stack[level - 1];
  return {};
}

ValueProfile Lifter::sampleOf(const Node *value) const {
  return value->isPooled() ? sampleFrom(*objectOf(value)) : ValueProfile{value->type, {}};
}

} // namespace rpl::lifting
