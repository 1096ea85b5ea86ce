#include "Lifter.h"
#include "rpl/Source/SourceFile.h"
#include "rpl/VM/Print.h"

namespace rpl {
namespace {

/// Bounds the time that one region may take: the instructions of all its rounds, and the rounds.
constexpr size_t MaxNodesInAllRounds = 400'000;
constexpr int MaxRounds = 400;

std::string linkText(const Value &object) {
  constexpr size_t MaxLength = 24;
  if (object.is(Kind::Name))
    return object.asName().name;
  if (object.is(Kind::Code))
    return (object.as<Code>().name.empty() ? "program" : object.as<Code>().name) + ".code";
  if (object.is(Kind::Command))
    return std::string(object.asCommand().name);
  if (object.is(Kind::String | Kind::Algebraic | Kind::BigInt))
    if (const std::optional<std::string> text = toShortSource(object, MaxLength))
      return object.is(Kind::String) ? "'" + text->substr(1, text->size() - 2) + "'" : *text;
  return ir::toString(object.kind());
}

} // namespace

std::optional<LiftedUnit> lift(Machine &machine, const LiftRequest &request) {
  lifting::Knowledge knowledge;
  lifting::Plan plan;
  size_t work = 0;
  try {
    for (int round = 0; round < MaxRounds && work < MaxNodesInAllRounds; ++round) {
      lifting::Lifter lifter(machine, request, knowledge, plan);
      LiftedUnit unit = lifter.run();
      for (const auto &function : unit.module.functions)
        work += function->nodeCount();
      if (lifter.usesChanged)
        plan = {};
      if (lifter.usesChanged || lifter.planChanged)
        continue;
      unit.pool.assign(knowledge.links.begin(), knowledge.links.end());
      for (const int link : knowledge.recursivePrograms)
        unit.recursivePrograms.push_back(unit.pool[link]);
      for (const Value &object : unit.pool)
        unit.module.pool.push_back({linkText(object), object.kind()});
      return unit;
    }
  } catch (const lifting::Declined &) { // NOLINT(bugprone-empty-catch): it stays interpreted.
  }
  return std::nullopt;
}

std::string placeOf(const Code &code, uint32_t pc) {
  if (!code.source)
    return "";
  const Position position = code.source->position(code.offsets[pc]);
  return std::to_string(position.line) + ":" + std::to_string(position.column);
}

std::string fullPlaceOf(const Code &code, uint32_t pc) {
  return code.source ? code.source->name() + ":" + placeOf(code, pc) : "(made at run time)";
}

} // namespace rpl
