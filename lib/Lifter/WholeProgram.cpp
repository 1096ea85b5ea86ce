#include "rpl/Lifter/WholeProgram.h"

#include "rpl/Object/Directory.h"
#include "rpl/VM/Listing.h"
#include "rpl/VM/Machine.h"

#include <algorithm>
#include <set>

namespace rpl {
namespace {

/// Bounds the time that LLVM takes. What does not fit is interpreted.
constexpr size_t MaxCost = 60'000;
constexpr size_t MaxCostForFallbacks = 15'000;
/// LLVM's time grows with the square of a function's blocks, and a version with so many is mostly
/// calls of the runtime anyway.
constexpr size_t MaxBlocksOfFallback = 1'000;
constexpr size_t MaxCostOfRepeat = 2'000;
constexpr size_t CostOfAnyUnit = 40;

size_t blockCountOf(const LiftedUnit &unit) {
  size_t most = 0;
  for (const auto &function : unit.module.functions)
    most = std::max(most, function->blocks.size());
  return most;
}

bool pushesExactnessFlag(const Instruction &instruction) {
  return instruction.value.is(kinds::RealNumber) &&
         toReal(instruction.value) == -static_cast<double>(flag::Approximate);
}

class Planner {
public:
  Planner(Machine &machine, const WholeProgramRequest &request)
      : machine(machine), request(request) {
    whole.objects = reachableObjects(machine, request.root);
    for (const Value &object : whole.objects) {
      known.insert(object.rawPayload());
      setsPrecision |= object.is(Kind::Command) && object.asCommand().changesNumberModel;
      makesDictionaries |= object.is(Kind::Dictionary) ||
                           (object.is(Kind::Command) && givesDictionaries(object.asCommand()));
      if (object.is(Kind::Code))
        codes.push_back(object);
      if (object.is(Kind::Code) && !object.as<Code>().source && (&object)[-1].is(Kind::List))
        listCodes.emplace((&object)[-1].rawPayload(), object);
    }
    for (const Value &code : codes)
      switchesExactness |= std::ranges::any_of(code.as<Code>().instructions, pushesExactnessFlag);
    findDefinitions();
  }

  WholeProgram run() {
    for (const Value &code : codes)
      addProgram(code);
    if (request.focus != nullptr)
      keepOnlyFocus();
    if (!request.withFallbacks)
      return std::move(whole);
    for (const SpeculationLevel level :
         {SpeculationLevel::Integers, SpeculationLevel::Numbers, SpeculationLevel::None})
      for (const Value &code : codes)
        for (size_t index = 0; index < code.as<Code>().regions.size(); ++index)
          addFallback(code, index, level);
    for (const Value &code : codes)
      for (size_t index = 0; index < code.as<Code>().regions.size(); ++index)
        addVersionsForOtherMode(code, index);
    for (const Value &code : codes)
      for (const Region &region : code.as<Code>().regions)
        if (region.isLoop() && !compiledLoops.contains(&region))
          whole.omissions.push_back(
              {code, region.begin, "loop not compiled: it, or the program, is too large"});
    return std::move(whole);
  }

private:
  /// A name that the source gives a program or a formula is likely to have that, and one that it
  /// gives a list, an array or a quantity to have something like it.
  void findDefinitions() {
    const auto define = [&](const Symbol &name, const Value &contents) {
      if (contents.is(Kind::Program | Kind::Algebraic | Kind::List | Kind::RealArray | Kind::Unit))
        definitions.variables.try_emplace(&name, ValueProfile::of(contents));
    };
    for (const Value &code : codes)
      for (const Instruction &instruction : code.as<Code>().instructions)
        if (const std::optional<Definition> defined = definitionAt(machine, &instruction))
          define(*defined->name, defined->contents);
    for (const Value &object : whole.objects)
      if (object.is(Kind::Directory))
        for (const auto &[name, contents] : object.as<Directory>().variables)
          define(*name, contents);
  }

  static bool givesDictionaries(const Command &command) {
    return !command.overloads.empty() && command.overloads[0].produces[0] == Kind::Dictionary;
  }

  /// The code is the same for any number of digits.
  [[nodiscard]] NumberModel afterSetPrecision() const {
    return machine.arithmetic.model.withDigits(NumberModel::MaxPrecision);
  }

  std::optional<LiftedUnit> tryLifting(const Value &code, const Region &region,
                                       SpeculationLevel level, bool isForOtherMode = false) {
    const auto declared = request.arguments.find(code.rawPayload());
    const bool isExported = !region.isLoop() && declared != request.arguments.end();
    const bool isMain = !isExported && &region == &codes.front().as<Code>().regions.front();
    NumberModel model = setsPrecision && !isMain ? afterSetPrecision() : machine.arithmetic.model;
    if (isForOtherMode)
      model = model.with(model.isExact() ? Exactness::Approximate : machine.dialect.exactness);
    EntryProfile profile = isForOtherMode ? EntryProfile() : loopEntries[&region];
    if (isExported)
      profile.stack = declared->second;
    profile.variables.insert(definitions.variables.begin(), definitions.variables.end());
    auto unit =
        lift(machine, {.code = code,
                       .region = &region,
                       .speculation = request.isForDebugger ? SpeculationLevel::None : level,
                       .expectsDictionaries = makesDictionaries,
                       .model = model,
                       .startsTheRun = isMain,
                       .marksStatements = request.isForDebugger,
                       .keepsOrigins = request.keepsOrigins || request.focus != nullptr,
                       .profile = &profile,
                       .listCodes = &listCodes});
    const auto canBeFound = [&](const Value &object) {
      return known.contains(object.rawPayload()) || recipeFor(machine, object);
    };
    return unit && std::ranges::all_of(unit->pool, canBeFound) ? std::move(unit) : std::nullopt;
  }

  void keep(const Value &code, size_t regionIndex, bool isFallback, LiftedUnit unit) {
    cost += unit.cost + CostOfAnyUnit;
    if (unit.isSpeculative)
      speculative.insert(&code.as<Code>().regions[regionIndex]);
    if (unit.dependsOnExactness)
      boundToMode.insert(&code.as<Code>().regions[regionIndex]);
    for (const auto &[loop, observed] : unit.loopEntries)
      compiledLoops.insert(loop);
    std::vector<std::string> recipes;
    for (const Value &object : unit.pool)
      if (!known.contains(object.rawPayload()))
        recipes.push_back(recipeFor(machine, object).value_or(""));
    whole.versions.push_back({code, regionIndex, isFallback, std::move(unit), std::move(recipes)});
  }

  void addProgram(const Value &code) {
    const Region &region = code.as<Code>().regions.front();
    if (inlined.contains(code.rawPayload()) && !request.isForDebugger)
      return;
    auto unit =
        cost < MaxCost ? tryLifting(code, region, SpeculationLevel::Integers) : std::nullopt;
    if (!unit) {
      whole.omissions.push_back({code, 0, "not compiled as a whole: it is too large"});
      return;
    }
    for (const Value &called : unit->inlinedPrograms)
      inlined.insert(called.rawPayload());
    for (const Value &called : unit->recursivePrograms)
      recursive.insert(called.rawPayload());
    // The loops' own versions are for when optimistic speculation has failed, so they start from
    // types that do not rest on that.
    const auto cautious = unit->isSpeculative && request.focus == nullptr
                              ? tryLifting(code, region, SpeculationLevel::Numbers)
                              : std::nullopt;
    const LiftedUnit &observed = cautious ? *cautious : *unit;
    loopEntries.insert(observed.loopEntries.begin(), observed.loopEntries.end());
    if (const auto call = unit->callEntries.find(request.focus); call != unit->callEntries.end())
      loopEntries.try_emplace(request.focus, EntryProfile{call->second, {}});
    keep(code, 0, false, std::move(*unit));
    entered.insert(&region);
  }

  void keepOnlyFocus() {
    whole.versions.clear();
    whole.omissions.clear();
    for (const Value &code : codes)
      for (size_t index = 0; const Region &region : code.as<Code>().regions) {
        if (&region == request.focus)
          if (auto unit = tryLifting(code, region, SpeculationLevel::Integers))
            keep(code, index, false, std::move(*unit));
        ++index;
      }
  }

  void addFallback(const Value &code, size_t regionIndex, SpeculationLevel level) {
    const Region &region = code.as<Code>().regions[regionIndex];
    const bool isRecursive = recursive.contains(code.rawPayload());
    const bool isCallback =
        &code != &codes.front() && !region.hasInnerLoop && entered.contains(&region);
    const bool isWanted =
        level == SpeculationLevel::Integers
            ? !entered.contains(&region) && (region.isLoop() || isRecursive)
        : level == SpeculationLevel::Numbers
            ? speculative.contains(&region) && (region.isLoop() || isRecursive || isCallback)
            : region.isLoop() || isRecursive;
    const bool isFirst = region.isLoop() && !compiledLoops.contains(&region);
    const bool isRepeat = request.isForDebugger && level != SpeculationLevel::Integers;
    if (!isWanted || isRepeat || cost > (isFirst ? MaxCost : MaxCostForFallbacks))
      return;
    std::optional<LiftedUnit> unit = tryLifting(code, region, level);
    if (!unit || (!isFirst && blockCountOf(*unit) > MaxBlocksOfFallback))
      return;
    // The loop has such code within its program already, so a long one goes on to its next version.
    if (!isFirst && region.isLoop() && level == SpeculationLevel::Integers && unit->isSpeculative &&
        unit->cost > MaxCostOfRepeat)
      speculative.insert(&region);
    else
      keep(code, regionIndex, !isFirst, std::move(*unit));
  }

  /// For a program that names flag -105; and in exact mode, for what →NUM, ROOT and ∫ may call.
  void addVersionsForOtherMode(const Value &code, size_t regionIndex) {
    const Region &region = code.as<Code>().regions[regionIndex];
    const bool isCalled = !region.isLoop() && &code != &codes.front();
    if (!boundToMode.contains(&region) || request.isForDebugger ||
        !(isCalled ? switchesExactness || machine.arithmetic.model.isExact()
                   : switchesExactness && region.isLoop()))
      return;
    for (const SpeculationLevel level : {SpeculationLevel::Integers, SpeculationLevel::Numbers}) {
      std::optional<LiftedUnit> unit =
          cost > MaxCostForFallbacks ? std::nullopt
                                     : tryLifting(code, region, level, /*isForOtherMode=*/true);
      if (!unit || blockCountOf(*unit) > MaxBlocksOfFallback)
        return;
      const bool isSpeculative = unit->isSpeculative;
      keep(code, regionIndex, /*isFallback=*/true, std::move(*unit));
      if (!isSpeculative)
        return;
    }
  }

  Machine &machine;
  const WholeProgramRequest &request;
  WholeProgram whole;
  std::vector<Value> codes;
  EntryProfile definitions;
  std::map<const Region *, EntryProfile> loopEntries;
  // By address.
  std::map<uint64_t, Value> listCodes;
  std::set<uint64_t> known;
  std::set<uint64_t> inlined;
  std::set<uint64_t> recursive;
  /// Programs with a version of their own, regions whose version speculates, and loops within any.
  std::set<const Region *> entered;
  std::set<const Region *> speculative;
  std::set<const Region *> compiledLoops;
  /// Regions with a version that checks whether the mode is exact.
  std::set<const Region *> boundToMode;
  size_t cost = 0;
  bool switchesExactness = false;
  /// The main program stops at SETPREC, and what runs after it has decimal reals.
  bool setsPrecision = false;
  bool makesDictionaries = false;
};

} // namespace

WholeProgram liftWholeProgram(Machine &machine, const WholeProgramRequest &request) {
  return Planner(machine, request).run();
}

} // namespace rpl
