// The frontend for all dialects of RPL.
#pragma once

#include "rpl/Source/Diagnostic.h"
#include "rpl/Source/Mentions.h"
#include "rpl/VM/Machine.h"
#include "rpl/VM/Reader.h"

#include <functional>
#include <memory>
#include <span>

namespace rpl {

struct ParsedText;

/// Without a name, it goes by whether a calculator's transfer software has put its %%HP line on a
/// source. Null for an unknown name.
const Dialect *chooseDialect(std::string_view name,
                             std::span<const std::shared_ptr<const SourceFile>> sources);

/// Gives a name that comes from elsewhere than a source the meaning that it would have in one: it
/// hides the command of that name, which runs in its place while it is undefined.
void adoptName(Environment &environment, Symbol &symbol);

/// Pairs of an ASCII spelling and its character. A character's shortest spelling comes first.
std::vector<std::pair<std::string, std::string>> asciiSpellings();

/// If it is an HP command that is not provided, a sentence that says why. Otherwise empty.
std::string explainRefusal(const CommandTable &commands, std::string_view name);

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
  bool keepsMentions = false;
  /// For an editor: a Reading holds the syntax errors, and none is thrown. Its Code must not run.
  bool toleratesErrors = false;

  /// A file that is exactly one program is run; a command line pushes it.
  enum class Form : uint8_t { File, CommandLine };

  struct Reading {
    Value code;
    /// One for each », END or the like that the text lacked.
    std::vector<Diagnostic> suppliedClosers;
    /// One for each HP command that it uses and that is not provided.
    std::vector<Diagnostic> unprovidedCommands;
    std::vector<Diagnostic> errors;
    /// Of the file, and then of those that it includes.
    std::vector<FileMentions> mentions;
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
  Value readLiteral(std::string_view text) override { return readLiteral(text, Comments::Refuse); }
  enum class Comments : uint8_t { Refuse, Allow };
  Value readLiteral(std::string_view text, Comments comments);
  /// For a file that must hold exactly one object, with all its closers. Throws a SyntaxError.
  Value readObject(const std::shared_ptr<const SourceFile> &file);

private:
  /// Compiles the programs within the text, and gives the Code of the text itself. A program with
  /// an error gets an empty Code.
  Value compileTolerantly(ParsedText &parsed, Form form);
  /// The same, but it throws the errors.
  Value compileText(ParsedText &parsed, Form form);
  Reading finishReading(Value code, ParsedText &parsed,
                        const std::shared_ptr<const SourceFile> &source) const;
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
