#include "rpl/Debugger/ConsoleDebugger.h"

#include "rpl/Commands/Console.h"
#include "rpl/Object/String.h"
#include "rpl/Report/Report.h"
#include "rpl/Source/Diagnostic.h"
#include "rpl/VM/Interrupt.h"
#include "rpl/VM/Listing.h"

namespace rpl {
namespace {

constexpr std::string_view LineName = "<halted>";
constexpr size_t ShownLevels = 8;
constexpr size_t ShownLocals = 16;
constexpr size_t ShownCharacters = 72;

uint32_t offsetOf(const Frame &frame) {
  const Code &code = frame.code.as<Code>();
  return code.offsets[code.pcOf(frame.pc)];
}

std::string shortened(const std::string &text) {
  const String characters(text);
  return characters.size() <= ShownCharacters ? text
                                              : characters.slice(0, ShownCharacters).toUtf8() + "…";
}

std::string describeHalt(const Frame &frame) {
  const auto &source = frame.code.as<Code>().source;
  const bool isAlgebraic = source && frame.pc->op != Op::Push &&
                           source->text().substr(offsetOf(frame)).starts_with('\'');
  const std::string when = !isWord(*frame.pc) ? "here"
                           : isAlgebraic      ? "before this algebraic"
                                              : "before " + shortened(describe(*frame.pc));
  return source ? render(*source, "halted", {offsetOf(frame), when}) : "halted: " + when + "\n";
}

/// The text of a command line that comes after the word at which `trace` left it.
std::string textAfter(const SourceFile &line, std::span<const TracePoint> trace) {
  const Code &code = trace.back().code.as<Code>();
  const uint32_t pc = trace.back().pc;
  if (code.source.get() != &line || code.offsets[pc + 1] <= code.offsets[pc])
    return "";
  return std::string(line.text().substr(code.offsets[pc + 1]));
}

} // namespace

ConsoleDebugger::ConsoleDebugger(Machine &machine, Voice voice)
    : machine(machine), voice(std::move(voice)) {
  machine.debugger = this;
}

void ConsoleDebugger::halt() {
  haltAtNextWord();
  plan.isAtOnce = true;
}

void ConsoleDebugger::haltAtNextWord() {
  plan = {};
  machine.stepObserver = this;
}

void ConsoleDebugger::resume(Pace pace) {
  if (haltedPrograms == 0)
    return;
  requestedPace = pace;
  fail(ErrorCode::Resumed);
}

bool ConsoleDebugger::beginsWord(const Frame &frame) const {
  if (!isWord(*frame.pc))
    return false;
  if (plan.frame == nullptr)
    return true;
  if (&frame > plan.frame)
    return plan.pace == Pace::StepInto;
  const bool isSameWord = &frame == plan.frame && frame.code.as<Code>().source &&
                          frame.pc > plan.instruction && offsetOf(frame) == plan.offset;
  return !isSameWord;
}

void ConsoleDebugger::beforeStep(const Frame &frame) {
  if (plan.isAtOnce || (!plan.passesWord && beginsWord(frame))) {
    const Pace pace = converse(frame);
    plan = {.passesWord = true, .pace = pace};
    machine.stepObserver = pace == Pace::Run ? nullptr : this;
  }
  if (plan.passesWord && beginsWord(frame))
    plan = {.pace = plan.pace, .frame = &frame, .instruction = frame.pc, .offset = offsetOf(frame)};
  const bool isOutermost = machine.callRoom == Machine::MaxCallDepth - 1;
  if (frame.pc->op == Op::Return && isOutermost)
    machine.stepObserver = nullptr;
}

Debugger::Pace ConsoleDebugger::converse(const Frame &frame) {
  tellUser(describeHalt(frame));
  if (const auto readsData = std::exchange(voice.readsInputAsData, nullptr);
      readsData && readsData())
    noteInputIsData();
  const NumericMode mode(machine, /*wantsNumbers=*/false);
  while (true) {
    machine.stepObserver = nullptr;
    showState();
    const std::optional<std::string> line =
        restOfLine.empty() ? askDebuggerLine("halted> ") : std::exchange(restOfLine, {});
    if (!line) {
      Error error(ErrorCode::InputExhausted, "the program is still halted");
      error.command = voice.haltingWord;
      throw Error(error);
    }
    if (runLine(voice.expand != nullptr ? voice.expand(machine, *line) : *line))
      break;
  }
  return requestedPace;
}

bool ConsoleDebugger::runLine(const std::string &line) {
  const auto source = std::make_shared<const SourceFile>(std::string(LineName), line);
  Value code;
  try {
    code = voice.read(source);
  } catch (const SyntaxError &error) {
    tellUser(render(*source, "error", error));
    return false;
  }

  ++haltedPrograms;
  std::optional<Error> failure;
  try {
    machine.call(code);
  } catch (const Error &error) {
    failure = error;
  }
  --haltedPrograms;
  if (!failure)
    return false;
  if (failure->isCatchable()) {
    clearInterrupt();
    tellUser(describeError(machine, *failure, LineName));
    return false;
  }
  if (failure->code != ErrorCode::Resumed)
    throw Error(*failure);
  if (requestedPace != Pace::Run)
    restOfLine = textAfter(*source, machine.trace);
  machine.trace.clear();
  machine.untracedFrames = 0;
  return true;
}

void ConsoleDebugger::showState() const {
  const auto shown = [&](const Value &object) {
    return shortened(voice.show(object, machine.modes)) + "\n";
  };
  std::string text;
  const std::vector<Symbol *> locals = machine.locals.visible();
  for (const Symbol *local : std::span(locals).last(std::min(locals.size(), ShownLocals)))
    text += "  " + local->name + " = " + shown(local->value);
  const size_t depth = machine.stack.depth();
  if (depth > ShownLevels)
    text += "  (" + std::to_string(depth) + " levels)\n";
  for (size_t level = std::min(depth, ShownLevels); level != 0; --level)
    text += "  " + std::to_string(level) + ": " + shown(machine.stack.level(level));
  tellUser(depth == 0 ? text + "  (empty stack)\n" : text);
  if (voice.footer != nullptr)
    tellUser(voice.footer(machine));
}

} // namespace rpl
