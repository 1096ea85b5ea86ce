#include "Compiler.h"
#include "Inclusion.h"
#include "LastArguments.h"
#include "Parser.h"
#include "rpl/Frontend/RPL.h"
#include "rpl/Object/String.h"
#include "rpl/Source/SourceFile.h"
#include "rpl/VM/Code.h"

#include <algorithm>

namespace rpl {
namespace {

/// Null unless the text is exactly one object that a variable can hold.
const Value *soleObject(const ParsedText &parsed) {
  const std::vector<Word> &words = parsed.program.words;
  if (words.size() != 1)
    return nullptr;
  const Value &object = words[0].object;
  return object.isQuoted() || !object.is(Kind::Name | Kind::Command) ? &object : nullptr;
}

/// The file's name without its folder and its ending.
std::string_view variableNameOf(const SourceFile &file) {
  std::string_view name = file.name();
  name.remove_prefix(name.rfind('/') + 1);
  return name.substr(0, name.rfind('.'));
}

/// Null if the file's name cannot be a variable's, which is then among `errors`.
Symbol *claimVariableOf(Environment &environment, const std::shared_ptr<const SourceFile> &file,
                        std::vector<Diagnostic> &errors) {
  try {
    return &Names(environment).claim(variableNameOf(*file), 0);
  } catch (const SyntaxError &error) {
    errors.push_back({0, "cannot store this under the file's name: " + error.message, file});
    return nullptr;
  }
}

void takeLiterals(ParsedText &taker, const ParsedText &giver) {
  taker.literals.insert(taker.literals.end(), giver.literals.begin(), giver.literals.end());
  taker.hasLastArgumentsInList |= giver.hasLastArgumentsInList;
}

/// Whether a dot touches a digit, outside strings.
bool hasDecimalPoint(std::string_view text) {
  const auto isDigitAt = [&](size_t index) { return index < text.size() && isDigit(text[index]); };
  bool isInString = false;
  for (size_t index = 0; index < text.size(); ++index) {
    isInString = isInString != (text[index] == '"');
    if (text[index] == '.' && !isInString && (isDigitAt(index - 1) || isDigitAt(index + 1)))
      return true;
  }
  return false;
}

/// For a text made at run time. Output has a dot whatever the header says, and must read back.
ParsedText parseWithEitherMark(Environment &environment, std::string_view text) {
  try {
    return parse(environment, text, nullptr, {.hasDecimalComma = !hasDecimalPoint(text)});
  } catch (const SyntaxError &) {
    return parse(environment, text, nullptr);
  }
}

} // namespace

const Dialect *chooseDialect(std::string_view name,
                             std::span<const std::shared_ptr<const SourceFile>> sources) {
  if (!name.empty())
    return findDialect(name);
  const auto hasHeader = [](const auto &source) {
    Scanner scanner(source->text());
    scanner.skipBlanks();
    return scanner.rest().starts_with("%%HP");
  };
  return std::ranges::any_of(sources, hasHeader) ? findDialect("hp50") : &allDialects().front();
}

void adoptName(Environment &environment, Symbol &symbol) { Names(environment).adopt(symbol.name); }

RPLFrontend::RPLFrontend(Machine &machine) : machine(machine) { machine.reader = this; }

RPLFrontend::~RPLFrontend() = default;

Value RPLFrontend::compileKeeping(const Program &program, Form form) {
  Value plain = compileProgram(machine, program);
  ArgumentsSeen seen = findArgumentsSeen(plain.as<Code>(), form == Form::CommandLine);
  keepsAllArguments |= seen.reachesOtherPrograms;
  if (keepsAllArguments)
    seen.instructions.assign(plain.as<Code>().instructions.size(), true);
  return seen.instructions.empty() ? plain : compileProgram(machine, program, seen.instructions);
}

Value RPLFrontend::compileText(ParsedText &parsed, Form form) {
  Value code = compileTolerantly(parsed, form);
  if (!parsed.errors.empty())
    throw SyntaxError(std::move(parsed.errors));
  return code;
}

Value RPLFrontend::compileTolerantly(ParsedText &parsed, Form form) {
  const auto codeOf = [&](const Program &program, Form ownForm) {
    try {
      return compileKeeping(program, ownForm);
    } catch (const SyntaxError &error) {
      for (const Diagnostic &each : error.all())
        parsed.errors.push_back({each.offset, each.message, program.source});
      return compileProgram(machine, {});
    }
  };
  keepsAllArguments |= parsed.hasLastArgumentsInList;
  while (true) {
    const bool keptAll = keepsAllArguments;
    for (const auto &[literal, name] : parsed.literals) {
      const auto &program = literal.as<Program>();
      program.code = codeOf(program, Form::File);
      if (name != nullptr)
        program.code.shared<Code>().name = name->name;
    }
    Value code = codeOf(parsed.program, form);
    if (keptAll == keepsAllArguments)
      return code;
  }
}

RPLFrontend::Reading
RPLFrontend::finishReading(Value code, ParsedText &parsed,
                           const std::shared_ptr<const SourceFile> &source) const {
  if (!parsed.errors.empty() && !toleratesErrors)
    throw SyntaxError(std::move(parsed.errors));
  for (std::vector<Diagnostic> *each :
       {&parsed.suppliedClosers, &parsed.unprovidedCommands, &parsed.errors})
    for (Diagnostic &diagnostic : *each)
      diagnostic.source = diagnostic.source ? diagnostic.source : source;
  return {std::move(code), std::move(parsed.suppliedClosers), std::move(parsed.unprovidedCommands),
          std::move(parsed.errors), std::move(parsed.mentions)};
}

RPLFrontend::Reading RPLFrontend::readSource(const std::shared_ptr<const SourceFile> &source,
                                             Form form) {
  std::vector<const SourceFile *> earlier = std::exchange(included, {});
  ParsedText parsed =
      Inclusion(machine, findFile, earlier, {.keepsMentions = keepsMentions}).read(source);
  hasDecimalComma = parsed.headerHasDecimalComma.value_or(hasDecimalComma);
  Value code = compileTolerantly(parsed, form);
  const std::vector<Word> &words = parsed.program.words;
  const bool isOneProgram =
      form == Form::File && words.size() == 1 && words[0].object.is(Kind::Program);
  if (isOneProgram)
    code = words[0].object.as<Program>().code;
  if (const std::unique_ptr<ParsedText> whole = std::move(preamble)) {
    const std::vector<Word> &own = isOneProgram ? words[0].object.as<Program>().words : words;
    whole->program.words.insert(whole->program.words.end(), own.begin(), own.end());
    whole->program.source = source;
    takeLiterals(*whole, parsed);
    // Its errors have been found in its parts.
    code = compileTolerantly(*whole, form);
  }
  return finishReading(std::move(code), parsed, source);
}

RPLFrontend::Reading RPLFrontend::load(const std::shared_ptr<const SourceFile> &file) {
  // The other files of a folder may have included it.
  const bool hasRun = std::ranges::count(included, file.get()) != 0;
  ParsedText parsed =
      Inclusion(machine, findFile, included, {.keepsMentions = keepsMentions}).read(file);
  hasDecimalComma = parsed.headerHasDecimalComma.value_or(hasDecimalComma);
  Value code = compileTolerantly(parsed, Form::File);
  if (!preamble)
    preamble = std::make_unique<ParsedText>();
  std::vector<Word> &words = preamble->program.words;
  if (const Value *object = soleObject(parsed)) {
    Symbol *claimed = claimVariableOf(machine, file, parsed.errors);
    if (claimed == nullptr)
      return finishReading(std::move(code), parsed, file);
    Symbol &name = *claimed;
    parsed.mentions.front().variable = name.name;
    parsed.mentions.front().objectOffset = parsed.program.words.front().offset;
    for (ParsedText::Literal &literal : parsed.literals)
      if (literal.program.isIdenticalTo(*object))
        literal.name = &name;
    words.insert(
        words.end(),
        {{*object}, {Value::quotedName(name)}, {Value::command(machine.commands.get("STO"))}});
  } else if (!hasRun) {
    included.push_back(file.get());
    const Value program = Value::of(std::move(parsed.program));
    parsed.literals.push_back({program});
    words.insert(words.end(), {{program}, {Value::command(machine.commands.get("EVAL"))}});
  }
  takeLiterals(*preamble, parsed);
  return finishReading(std::move(code), parsed, file);
}

void RPLFrontend::claimNames(std::span<const std::shared_ptr<const SourceFile>> loaded,
                             const std::shared_ptr<const SourceFile> &source) {
  const auto claimIn = [&](const std::shared_ptr<const SourceFile> &file) {
    std::vector<const SourceFile *> none;
    // Reading the file reports its errors.
    ParsedText parsed = Inclusion(machine, findFile, none).read(file);
    if (soleObject(parsed) != nullptr && file != source)
      claimVariableOf(machine, file, parsed.errors);
  };
  std::ranges::for_each(loaded, claimIn);
  claimIn(source);
}

bool RPLFrontend::isUnfinished(std::string_view text) { return endsTooSoon(machine, text); }

Value RPLFrontend::readArgument(std::string_view word) {
  Value text = Value::of(String(word));
  try {
    ParsedText parsed = parse(machine, word, nullptr);
    if (parsed.program.words.size() != 1 || parsed.hasComment || !parsed.suppliedClosers.empty())
      return text;
    compileText(parsed, Form::File);
    const Value &object = parsed.program.words[0].object;
    if (object.isQuoted())
      return Value::name(object.asName());
    return object.is(Kind::Name | Kind::Command) ? text : object;
  } catch (const SyntaxError &) {
    return text;
  }
}

Value RPLFrontend::read(std::string_view text) {
  try {
    ParsedText parsed =
        hasDecimalComma ? parseWithEitherMark(machine, text) : parse(machine, text, nullptr);
    parsed.program.code = compileText(parsed, Form::File);
    return Value::of(std::move(parsed.program));
  } catch (const SyntaxError &error) {
    fail(ErrorCode::InvalidSyntax, error.message);
  }
}

Value RPLFrontend::readObject(const std::shared_ptr<const SourceFile> &file) {
  std::vector<const SourceFile *> none;
  ParsedText parsed = Inclusion(machine, findFile, none).read(file);
  for (const Diagnostic &closer : parsed.suppliedClosers)
    parsed.errors.push_back({closer.offset, closer.message.substr(0, closer.message.rfind(", ")),
                             closer.source ? closer.source : file});
  const std::vector<Word> &words = parsed.program.words;
  if (parsed.errors.empty() && words.size() != 1)
    parsed.errors.push_back(
        {words.empty() ? 0 : words[1].offset, "expected exactly one object", file});
  compileText(parsed, Form::File);
  return words[0].object.isQuoted() ? Value::name(words[0].object.asName()) : words[0].object;
}

Value RPLFrontend::readLiteral(std::string_view text, Comments comments) {
  // The parser passes over separators, and a header would set the angle mode.
  const size_t first = text.find_first_not_of(" \t\r\n");
  const size_t last = text.find_last_not_of(" \t\r\n");
  if (first == text.npos || text[first] == ';' || text[last] == ';' ||
      (!hasDecimalComma && !machine.modes.style.hasDecimalComma &&
       (text[first] == ',' || text[last] == ',')))
    return {};
  const std::unique_ptr<Modes, std::function<void(Modes *)>> restorer(
      &machine.modes, [angle = machine.modes.angle](Modes *modes) { modes->angle = angle; });
  try {
    ParsedText parsed =
        hasDecimalComma ? parseWithEitherMark(machine, text) : parse(machine, text, nullptr);
    const Value *sole = soleObject(parsed);
    if (sole == nullptr || (parsed.hasComment && comments == Comments::Refuse) ||
        !parsed.suppliedClosers.empty() || parsed.headerHasDecimalComma)
      return {};
    if (!parsed.literals.empty())
      compileText(parsed, Form::File);
    return sole->isQuoted() ? Value::name(sole->asName()) : *sole;
  } catch (const SyntaxError &) {
    return {};
  }
}

Value RPLFrontend::compile(const Program &program) {
  try {
    return compileKeeping(program, Form::File);
  } catch (const SyntaxError &error) {
    fail(ErrorCode::InvalidSyntax, error.message);
  }
}

} // namespace rpl
