// Summarises each program, callees first. A recursive call is first taken never to return, and then
// to do what the round before has found.
#include "rpl/Check/Check.h"

#include "Walker.h"
#include "rpl/Object/Program.h"
#include "rpl/Source/Diagnostic.h"
#include "rpl/VM/HiddenCommands.h"
#include "rpl/VM/Listing.h"

#include <algorithm>

namespace rpl {
namespace {

using namespace checking; // NOLINT(google-build-using-namespace)

/// A program whose summary still changes after so many rounds has no fixed effect.
constexpr int MaxRounds = 12;
constexpr size_t MaxWordLength = 24;

std::string describeLoss(const Code &code, Cause cause) {
  const Position position = code.source->position(code.offsets[cause - 1]);
  const std::string word = describe(code.instructions[cause - 1]);
  const bool isUsers = !word.empty() && word.size() <= MaxWordLength && !hidden::isHidden(word);
  return "not fixed after " + (isUsers ? word + " at " : "") + std::to_string(position.line) + ":" +
         std::to_string(position.column);
}

std::string describeEffect(const Code &code, const Summary &summary) {
  if (!summary.end)
    return "never returns";
  if (!summary.isFixed())
    return describeLoss(code, summary.end->lostAt);
  std::string text = "( ";
  for (size_t index = summary.argumentCount(); index-- != 0;)
    text += describeType(summary.likelyArgument(index)) + " ";
  text += "-> ";
  for (const Item &result : summary.end->stack)
    text += describeType(result.likely) + " ";
  return text + ")";
}

class Checker {
public:
  Checker(Machine &machine, const Value &mainCode)
      : machine(machine), objects(reachableObjects(machine, mainCode)), survey(objects) {
    for (const Value &object : objects)
      if (object.is(Kind::Code) && object.as<Code>().source)
        codes.push_back(&object.as<Code>());
    programs[&mainCode.as<Code>()].isCalled = true;
  }

  CheckReport run() {
    for (hasChanged = true; std::exchange(hasChanged, false);) {
      ++round;
      for (const Code *code : codes)
        summarize(*code);
    }
    std::ranges::sort(codes, {}, [](const Code *code) {
      return std::pair(std::string_view(code->source->name()), code->offsets.front());
    });
    CheckReport report;
    for (const Code *code : codes)
      addToReport(*code, report);
    return report;
  }

private:
  struct Checked {
    Findings findings;
    /// How often its summary has changed; and the same for each callee when it was last walked.
    unsigned changes = 0;
    std::optional<std::vector<std::pair<const Code *, unsigned>>> callees;
    int round = 0;
    bool isCalled = false;
    bool isGivenUp = false;
  };

  bool isUpToDate(const Checked &program) {
    return program.callees && std::ranges::all_of(*program.callees, [&](const auto &callee) {
             summarize(*callee.first);
             return programs[callee.first].changes == callee.second;
           });
  }

  const Summary &summarize(const Code &code) {
    Checked &program = programs[&code];
    if (std::exchange(program.round, round) == round)
      return program.findings.summary;
    requireNativeStack();
    if (isUpToDate(program))
      return program.findings.summary;
    auto &callees = program.callees.emplace();
    Findings findings = Walker(machine, survey, code, [&](const Value &callee) {
                          const Code &called = machine.codeOf(callee).as<Code>();
                          programs[&called].isCalled = true;
                          const Summary &summary = summarize(called);
                          callees.emplace_back(&called, programs[&called].changes);
                          return summary;
                        }).run();
    // Once an effect varies it must stay so, or the rounds might never end.
    const Summary &before = program.findings.summary;
    if (program.isGivenUp)
      findings.summary = before;
    hasChanged |= findings.summary != before;
    program.changes += findings.summary != before ? 1 : 0;
    if (findings.summary != before && round > MaxRounds)
      findings.summary.end.emplace().loseHeight(1);
    program.isGivenUp = findings.summary.end && !findings.summary.isFixed();
    program.findings = std::move(findings);
    return program.findings.summary;
  }

  void addToReport(const Code &code, CheckReport &report) {
    Checked &program = programs[&code];
    report.effects.push_back({code.source, code.offsets.front(), code.name,
                              describeEffect(code, program.findings.summary)});
    // A program for DOLIST or the like may leave as many results as it likes.
    if (program.isCalled || !code.name.empty())
      program.findings.typeErrors.merge(program.findings.unevenBranches);
    for (const auto &[pc, message] : program.findings.typeErrors)
      report.warnings.push_back({code.offsets[pc], message, code.source});
  }

  Machine &machine;
  std::vector<Value> objects;
  Survey survey;
  std::vector<const Code *> codes;
  std::unordered_map<const Code *, Checked> programs;
  int round = 0;
  bool hasChanged = false;
};

} // namespace

CheckReport check(Machine &machine, const Value &mainCode) {
  return Checker(machine, mainCode).run();
}

} // namespace rpl
