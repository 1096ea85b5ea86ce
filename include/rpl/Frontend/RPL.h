// The frontend for all dialects of RPL.
#pragma once

#include "rpl/Source/Diagnostic.h"
#include "rpl/VM/Machine.h"
#include "rpl/VM/Reader.h"

#include <functional>
#include <memory>
#include <span>

namespace rpl {

struct ParsedText;

/// Whether a calculator's transfer software has put its %%HP line on the text.
bool hasTransferHeader(std::string_view text);

/// Gives a name that comes from elsewhere than a source the meaning that it would have in one: it
/// hides the command of that name, which runs in its place while it is undefined.
void adoptName(Environment &environment, Symbol &symbol);

/// Pairs of an ASCII spelling and its character. A character's shortest spelling comes first.
std::vector<std::pair<std::string, std::string>> asciiSpellings();

class RPLFrontend final : public Reader {
public:
  /// Becomes the machine's reader.
  explicit RPLFrontend(Machine &machine);
  ~RPLFrontend() override;

  /// Gives the file that a source means by a path, or throws a SyntaxError at that offset.
  using FileFinder = std::function<std::shared_ptr<const SourceFile>(
      const SourceFile &includer, const std::string &path, uint32_t offset)>;
  /// For INCLUDE.
  FileFinder findFile;

  /// A file that is exactly one program is run; a command line pushes it.
  enum class Form : uint8_t { File, CommandLine };

  struct Reading {
    Value code;
    /// One for each », END or the like that the text lacked.
    std::vector<Diagnostic> suppliedClosers;
    /// One for each HP command that it uses and that is not provided.
    std::vector<Diagnostic> unprovidedCommands;
  };
  /// Throws a SyntaxError.
  Reading readSource(const std::shared_ptr<const SourceFile> &source, Form form);
  /// Makes the next source begin by storing this file's object under the file's name, or by running
  /// the file if it is not one object. Throws a SyntaxError.
  Reading load(const std::shared_ptr<const SourceFile> &file);
  /// Lets a variable that any of these files names hide a command in all of them.
  void claimNames(std::span<const std::shared_ptr<const SourceFile>> loaded,
                  const std::shared_ptr<const SourceFile> &source);
  /// Whether it ends within a program, a structure, a string or the like.
  bool isUnfinished(std::string_view text);
  /// The object that a word of the shell's command line spells, or else the word as a string.
  Value readArgument(std::string_view word);

  Value read(std::string_view text) override;
  Value compile(const Program &program) override;
  Value readLiteral(std::string_view text) override;

private:
  /// Compiles the programs within the text, and gives the Code of the text itself.
  Value compileText(const ParsedText &parsed, Form form);
  Value compileKeeping(const Program &program, Form form);

  Machine &machine;
  /// What load() has gathered for the next source.
  std::unique_ptr<ParsedText> preamble;
  /// The files that it runs, which are not to be included again.
  std::vector<const SourceFile *> included;
  /// Some LASTARG can see the arguments of another program's command.
  bool keepsAllArguments = false;
  /// The last header had F(,), which also governs the text that is read at run time.
  bool hasDecimalComma = false;
};

} // namespace rpl
