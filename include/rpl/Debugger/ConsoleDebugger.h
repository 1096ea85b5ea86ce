// The debugger. A halted program stays where it is, inside the interpreter's call of beforeStep,
// while the user's command lines run on top of it.
#pragma once

#include "rpl/Source/SourceFile.h"
#include "rpl/VM/Debugger.h"
#include "rpl/VM/Machine.h"

#include <functional>
#include <memory>

namespace rpl {

class ConsoleDebugger final : public Debugger, StepObserver {
public:
  /// What differs between languages.
  struct Voice {
    std::string_view haltingWord;
    /// Gives the Code of a command line, or raises SyntaxError.
    std::function<Value(const std::shared_ptr<const SourceFile> &)> read;
    std::string (*show)(const Value &, const Modes &);
    /// Null, or gives what stands under the stack.
    std::string (*footer)(Environment &) = nullptr;
    /// Null, or spells out what the user may abbreviate.
    std::string (*expand)(Environment &, const std::string &line) = nullptr;
    /// Null, or tells whether the program may yet read its data from standard input.
    std::function<bool()> readsInputAsData = nullptr;
  };

  /// Becomes the machine's debugger.
  ConsoleDebugger(Machine &machine, Voice voice);

  void halt() override;
  void haltAtNextWord() override;
  void resume(Pace pace) override;

private:
  /// When to halt next.
  struct Plan {
    bool isAtOnce = false;
    /// One word runs first.
    bool passesWord = false;
    Pace pace = Pace::StepInto;
    /// The word that was let run. An algebraic is one word of many instructions.
    const Frame *frame = nullptr;
    const Instruction *instruction = nullptr;
    uint32_t offset = 0;
  };

  void beforeStep(const Frame &frame) override;
  [[nodiscard]] bool beginsWord(const Frame &frame) const;
  /// Runs command lines until one resumes the program.
  Pace converse(const Frame &frame);
  /// Whether it resumed the program.
  bool runLine(const std::string &line);
  void showState() const;

  Machine &machine;
  Voice voice;
  Plan plan;
  Pace requestedPace = Pace::Run;
  /// What followed the SST on its line.
  std::string restOfLine;
  unsigned haltedPrograms = 0;
};

} // namespace rpl
