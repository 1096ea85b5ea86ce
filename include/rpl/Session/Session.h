// Reads a program and runs it, as the contract of the tools says. rpli, rplc and compiled
// executables all go through here.
#pragma once

#include "rpl/Report/CommandHelp.h"
#include "rpl/Report/Report.h"
#include "rpl/Source/Mentions.h"
#include "rpl/VM/Machine.h"

#include <functional>
#include <span>
#include <string>
#include <vector>

namespace rpl {

/// Everything that decides what a program means. An executable carries a copy.
struct Script {
  /// As errors name it.
  std::string name;
  /// As they were in the file.
  std::string bytes;
  /// Empty to choose by the name and the contents.
  std::string dialect;
  /// "binary" or "decimal:N"; empty for the dialect's own reals.
  std::string real;

  struct File {
    std::string name;
    std::string bytes;
  };
  /// Loaded in this order before the program runs.
  std::vector<File> loaded;
  /// Which of several programs runs; empty for the last.
  std::string entry;
  /// 0 for the default, which depends on where the program runs.
  size_t maxMemory = 0;
  /// It starts with flag -105 clear.
  bool isExact = false;
  /// Where rplc has its own helper for algebra, which an executable tries last.
  std::string algebraHelper = {};

  struct Included {
    /// The name of the source with the INCLUDE, and the path as it is written there.
    std::string includer;
    std::string path;
    /// Its bytes are left out if another has them.
    File file;
  };
  /// Only an executable has these; elsewhere the files are read from the disk.
  std::vector<Included> included = {};

  /// Gets the machine before any source is read, if the language is RPL. Executables have none.
  std::function<void(Machine &)> restoreVariables = nullptr;
};

/// When warnings about the source are printed.
enum class Purpose : uint8_t { Interpret, Compile, RunCompiled };

/// Objects as text for the user's editor, and back.
class Editable {
public:
  virtual ~Editable() = default;
  /// It reads back with every digit. A program is as it was written, where that is known.
  virtual std::string textFor(const Value &object) = 0;
  /// The one object that the text spells. Throws a SyntaxError, and runs nothing.
  virtual Value objectIn(const std::shared_ptr<const SourceFile> &text) = 0;
  /// The variable that a word spells. Throws a SyntaxError.
  virtual Symbol &variableNamed(std::string_view word) = 0;
};

class Session {
public:
  virtual ~Session() = default;
  virtual Machine &machine() = 0;
  /// The Code that run() starts with.
  virtual const Value &code() = 0;
  /// Pushes the arguments, runs the program, and prints its stack or its error.
  virtual int run(std::span<const std::string> arguments) = 0;
  /// Whether text that is typed at the prompt, such as an open program, needs a further line.
  virtual bool isUnfinished(const std::string & /*text*/) { return false; }
  enum class Reply : uint8_t { Done, Quit };
  /// Runs what the user has typed at the prompt, and prints the outcome or the error.
  virtual Reply answer(const std::string &text) = 0;
  virtual std::string prompt() { return "> "; }
  /// For completion: the names that are neither commands nor global variables of the machine.
  virtual std::vector<std::string> furtherNames() { return {}; }
  virtual Spellings spellings() { return {}; }
  /// Empty if the language has none, or shows them itself.
  virtual std::string modes() { return ""; }
  /// Empty unless it is a calculator's command that is not provided.
  virtual std::string explainRefusal(std::string_view /*name*/) { return ""; }
  /// Null if the language has no EDIT.
  virtual Editable *editable() { return nullptr; }
  /// Kept only for Purpose::Compile.
  [[nodiscard]] virtual std::span<const FileMentions> mentions() const { return {}; }
  /// Whether the language has its own words for help and for quitting, which the prompt leaves to
  /// it.
  [[nodiscard]] virtual bool hasOwnHelp() const { return false; }
  /// Whether ESC edits the line, and questions have the line editor in a script too.
  [[nodiscard]] virtual bool hasOwnKeys() const { return false; }
  /// Whether run() has done all that was asked for, so that no prompt is to follow.
  [[nodiscard]] virtual bool isOver() const { return false; }
  /// The further files that the program names, for an executable to carry as Script::loaded.
  [[nodiscard]] virtual std::vector<Script::File> namedFiles() const { return {}; }
  [[nodiscard]] virtual std::vector<Script::Included> includedFiles() const { return {}; }
};

/// Whether the dialect has a command line of its own, which follows `--` in place of a file. Its
/// session reads standard input itself if it needs to.
bool hasOwnCommandLine(std::string_view dialect);

/// Runs `body` within the limit on memory, which 0 leaves at its default, and on a large native
/// stack. Returns what that does, or reports its error under `name`.
int withRuntime(const std::string &name, size_t maxMemory, const std::function<int()> &body);

/// Reads `script` on a large native stack and gives `use` the session. Returns what `use` does, or
/// reports why the script cannot be read.
int withSession(const Script &script, Purpose purpose, const std::function<int(Session &)> &use);

/// Ends the process without freeing its objects one by one or waiting for the JIT. Under a
/// sanitizer it returns `status` instead, so that whatever is not freed shows as a leak.
int exitAtOnce(int status);

} // namespace rpl
