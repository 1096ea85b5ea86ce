#include "rpl/VM/Resolution.h"

#include "rpl/VM/CommandTable.h"
#include "rpl/VM/OverloadCache.h"

#include <algorithm>

namespace rpl {
namespace {

class Predictor {
public:
  Predictor(const Command &command, bool isExact) : command(command), isExact(isExact) {}

  Prediction run(std::span<const KindSet> types) && {
    includeAll(types);
    // A command that can only fail leaves nothing that the compiler could describe.
    if (!anyApplies)
      prediction.effects = Effects::OnStack;
    return std::move(prediction);
  }

private:
  /// The overloads for decimal reals stay within what the others declare.
  void includeAll(std::span<const KindSet> types) {
    resolve(
        command, TypeArguments{types}, {.exact = isExact},
        [&](const Overload &overload) { include(overload); },
        [&](GeneralRule rule) { include(rule, types); });
  }

  void include(GeneralRule rule, std::span<const KindSet> types) {
    switch (rule) {
    case GeneralRule::Untag: {
      std::vector<KindSet> beneathTags(types.begin(), types.end());
      for (KindSet &type : beneathTags)
        if (type.overlaps(Kind::Tagged))
          type = kinds::Any - Kind::Tagged;
      return includeAll(beneathTags);
    }
    case GeneralRule::MapOverLists:
      for (Overload mapped : command.overloads) {
        mapped.resultCount = std::min<uint8_t>(command.overloads.front().resultCount, 1);
        mapped.produces[0] = Kind::List;
        include(mapped);
      }
      return;
    case GeneralRule::BuildAlgebraic:
      return include({.produces = {isExact ? OperandKinds : CommandTable::SymbolicResults},
                      .argumentCount = static_cast<uint8_t>(command.argumentCount()),
                      .resultCount = 1});
    case GeneralRule::Approximate: {
      std::vector<KindSet> asReals(types.begin(), types.end());
      for (KindSet &type : asReals)
        if (type.overlaps(kinds::Fraction))
          type = (type - kinds::Fraction) | kinds::Real;
      return includeAll(asReals);
    }
    }
  }

  void include(const Overload &overload) {
    prediction.effects |= overload.effects;
    if (overload.argumentCount != command.argumentCount() ||
        (anyApplies && overload.resultCount != prediction.results.size()))
      prediction.effects |= Effects::OnStack;
    anyApplies = true;
    prediction.results.resize(overload.resultCount);
    for (size_t index = 0; index < overload.resultCount; ++index)
      prediction.results[index] |= overload.produces[index];
  }

  const Command &command;
  bool isExact;
  Prediction prediction;
  bool anyApplies = false;
};

} // namespace

Fit ValueArguments::include(KindSet kinds, size_t count) const {
  const std::span arguments(end - count, count);
  // With too few arguments no general rule applies.
  if (!std::ranges::all_of(arguments, &Value::isDefined))
    return Fit::Never;
  return std::ranges::any_of(arguments, [&](const Value &each) { return each.is(kinds); })
             ? Fit::Always
             : Fit::Never;
}

bool ValueArguments::mayAllBe(KindSet kinds, size_t count) const {
  return std::all_of(end - count, end, [&](const Value &each) { return each.is(kinds); });
}

Fit TypeArguments::fit(const Overload &overload) const {
  bool isCertain = overload.condition == nullptr && overload.argumentCount <= types.size();
  const size_t known = std::min<size_t>(overload.argumentCount, types.size());
  for (size_t level = 1; level <= known; ++level) {
    const KindSet type = types[types.size() - level];
    const KindSet accepted = overload.accepts[overload.argumentCount - level];
    if (!type.overlaps(accepted))
      return Fit::Never;
    isCertain &= type.within(accepted);
  }
  return isCertain ? Fit::Always : Fit::Maybe;
}

Fit TypeArguments::include(KindSet kinds, size_t count) const {
  const auto mayBe = [&](KindSet type) { return type.overlaps(kinds); };
  // The type of a value that cannot be reached is empty, and so within any kinds.
  if (std::ranges::any_of(types.last(count),
                          [&](KindSet type) { return mayBe(type) && type.within(kinds); }))
    return Fit::Always;
  return std::ranges::any_of(types.last(count), mayBe) ? Fit::Maybe : Fit::Never;
}

bool TypeArguments::mayAllBe(KindSet kinds, size_t count) const {
  return std::ranges::all_of(types.last(count), [&](KindSet type) { return type.overlaps(kinds); });
}

const Overload *overloadFor(const Command &command, const Value *stackEnd) {
  const Overload *found = nullptr;
  resolveAmong(command.overloads, ValueArguments{stackEnd},
               [&](const Overload &each) { found = &each; });
  return found;
}

std::optional<size_t> certainOverload(const Command &command, std::span<const KindSet> types,
                                      OverloadSets sets) {
  const TypeArguments arguments{types};
  std::optional<size_t> first;
  const auto search = [&](const std::vector<Overload> &overloads, size_t start) {
    resolveAmong(overloads, arguments, [&](const Overload &each) {
      first = first.value_or(start + (&each - overloads.data()));
    });
  };
  if (sets.exact)
    search(command.exactOverloads, command.overloads.size() + command.decimalOverloads.size());
  if (sets.decimal)
    search(command.decimalOverloads, command.overloads.size());
  search(command.overloads, 0);
  if (!first)
    return std::nullopt;
  Overload unconditional = command.overloadAt(*first);
  unconditional.condition = nullptr;
  return arguments.fit(unconditional) == Fit::Always ? first : std::nullopt;
}

bool dependsOnExactness(const Command &command, std::span<const KindSet> types) {
  const TypeArguments arguments{types};
  bool depends = false;
  resolve(
      command, arguments, {.exact = true},
      [&](const Overload &overload) {
        depends |= std::ranges::any_of(command.exactOverloads,
                                       [&](const Overload &exact) { return &exact == &overload; });
      },
      [&](GeneralRule /*rule*/) {
        depends |= command.isFunction || !command.exactOverloads.empty();
      });
  return depends;
}

const Overload *OverloadCache::search(const Command &command, const Value *stackEnd,
                                      OverloadSets sets) {
  const size_t count = command.argumentCount();
  std::array<KindSet, Overload::MaxArguments> types{};
  for (size_t index = 0; index < count; ++index)
    types[index] = (stackEnd - count)[index].kind();
  const auto index = certainOverload(command, std::span(types).first(count), sets);
  return index && command.overloadAt(*index).condition == nullptr ? &command.overloadAt(*index)
                                                                  : nullptr;
}

bool mayHaveOverload(const Command &command, std::span<const KindSet> types) {
  bool found = false;
  resolveAmong(command.overloads, TypeArguments{types}, [&](const Overload &) { found = true; });
  return found;
}

bool mayAccept(const Command &command, std::span<const KindSet> types) {
  const TypeArguments arguments{types};
  bool may = false;
  resolve(
      command, arguments, {.decimal = true, .exact = true}, [&](const Overload &) { may = true; },
      [&](GeneralRule rule) {
        may |= rule != GeneralRule::BuildAlgebraic || !cannotBeOperands(command, arguments);
      });
  return may;
}

Prediction predict(const Command &command, std::span<const KindSet> types, bool isExact) {
  assert(types.size() == command.argumentCount());
  return Predictor(command, isExact).run(types);
}

} // namespace rpl
