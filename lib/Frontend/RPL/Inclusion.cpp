#include "Inclusion.h"

#include "rpl/Object/Dictionary.h"
#include "rpl/Object/String.h"
#include "rpl/VM/KindDescriptor.h"

namespace rpl {
namespace {

constexpr std::string_view IncludeWord = "INCLUDE";
constexpr size_t MaxInclusions = 10'000;

bool isInclude(const Value &object) {
  return object.is(Kind::Command) && object.asCommand().name == IncludeWord;
}

/// A file that is included within a clause of a structure has run only until that clause ends.
class Clauses {
public:
  explicit Clauses(std::vector<const SourceFile *> &included) : included(included) {}

  void follow(Keyword keyword) {
    using enum Keyword;
    if (keyword == None || keyword == Arrow || keyword == Exit)
      return;
    const bool opens = keyword == If || keyword == IfError || keyword == Case || keyword == Start ||
                       isFor(keyword) || keyword == Do || keyword == While || keyword == Block ||
                       (keyword == Then && !open.empty() && open.back().first == Case);
    if (opens)
      open.emplace_back(keyword, included.size());
    if (opens || open.empty())
      return;
    included.resize(open.back().second);
    if (isCloser(keyword))
      open.pop_back();
  }

private:
  std::vector<const SourceFile *> &included;
  /// Each with the number of files at its start.
  std::vector<std::pair<Keyword, size_t>> open;
};

void adoptWarnings(std::vector<Diagnostic> &taker, std::vector<Diagnostic> &warnings,
                   const std::shared_ptr<const SourceFile> &source) {
  for (Diagnostic &warning : warnings) {
    warning.source = warning.source ? warning.source : source;
    taker.push_back(std::move(warning));
  }
}

} // namespace

ParsedText Inclusion::read(const std::shared_ptr<const SourceFile> &source) {
  const size_t before = included.size();
  ParsedText parsed = parseWithIncluded(source);
  if (std::exchange(count, 0) == 0)
    return parsed;
  // A variable in one of the files may hide a command that another has been read with.
  included.resize(before);
  return parseWithIncluded(source);
}

ParsedText Inclusion::parseWithIncluded(const std::shared_ptr<const SourceFile> &source) {
  ParsedText parsed;
  try {
    parsed = parse(environment, source->text(), source, options);
  } catch (const SyntaxError &error) {
    parsed.program.source = source;
    parsed.errors.push_back({error.offset, error.message, source});
  }
  open.push_back(source.get());
  if (source->text().find(IncludeWord) != std::string_view::npos)
    resolve(parsed.program, parsed);
  open.pop_back();
  return parsed;
}

void Inclusion::resolve(Program &program, ParsedText &whole) {
  Clauses clauses(included);
  std::vector<Word> words;
  for (Word &word : program.words) {
    clauses.follow(keywordOf(word.object));
    if (!isInclude(word.object) || words.empty() || !words.back().object.is(Kind::String)) {
      resolveWithin(word.object, whole);
      words.push_back(std::move(word));
    } else if (Value file = programFor(program, words.back(), whole); file.isDefined()) {
      words.back().object = std::move(file);
      words.push_back({Value::command(environment.commands.get("EVAL")), word.offset});
    } else {
      words.pop_back();
    }
  }
  program.words = std::move(words);
}

void Inclusion::resolveWithin(const Value &object, ParsedText &whole) {
  requireNativeStack();
  if (object.is(Kind::Program)) {
    const size_t before = included.size();
    resolve(object.shared<Program>(), whole);
    included.resize(before);
  } else if (object.is(Kind::List | Kind::Directory | Kind::Tagged)) {
    forEachPart(object, [&](const Value &part) { resolveWithin(part, whole); });
  } else if (object.is(Kind::Dictionary)) {
    // A key must stay as it was hashed.
    for (const Dictionary::Entry &entry : object.as<Dictionary>().entries())
      resolveWithin(entry.value, whole);
  }
}

void Inclusion::refuseCycle(const SourceFile &file, uint32_t offset) const {
  const auto first = std::ranges::find(open, &file);
  if (first == open.end())
    return;
  std::string chain;
  for (const SourceFile *each : std::span(first, open.end()))
    chain += each->name() + " → ";
  throw SyntaxError(offset, "these files include one another: " + chain + file.name());
}

std::shared_ptr<const SourceFile> Inclusion::fileFor(const SourceFile &includer, const Word &path) {
  if (!findFile)
    throw SyntaxError(path.offset, "no file can be included here");
  std::shared_ptr<const SourceFile> file =
      findFile(includer, path.object.as<String>().toUtf8(), path.offset);
  refuseCycle(*file, path.offset);
  if (std::ranges::count(included, file.get()) != 0)
    return {};
  if (++count > MaxInclusions)
    throw SyntaxError(path.offset, "files are included in more than 10,000 places");
  included.push_back(file.get());
  return file;
}

Value Inclusion::programFor(const Program &includer, const Word &path, ParsedText &whole) {
  std::shared_ptr<const SourceFile> file;
  try {
    file = fileFor(*includer.source, path);
  } catch (const SyntaxError &error) {
    if (whole.errors.size() < MaxSyntaxErrors)
      whole.errors.push_back({error.offset, error.message, includer.source});
  }
  if (!file)
    return {};

  ParsedText parsed = parseWithIncluded(file);
  Value program = Value::of(std::move(parsed.program));
  whole.literals.insert(whole.literals.end(), parsed.literals.begin(), parsed.literals.end());
  whole.literals.push_back({program});
  whole.hasLastArgumentsInList |= parsed.hasLastArgumentsInList;
  for (FileMentions &each : parsed.mentions)
    if (std::ranges::count(whole.mentions, each.source, &FileMentions::source) == 0)
      whole.mentions.push_back(std::move(each));
  if (whole.errors.size() < MaxSyntaxErrors)
    adoptWarnings(whole.errors, parsed.errors, file);
  adoptWarnings(whole.suppliedClosers, parsed.suppliedClosers, file);
  adoptWarnings(whole.unprovidedCommands, parsed.unprovidedCommands, file);
  return program;
}

} // namespace rpl
