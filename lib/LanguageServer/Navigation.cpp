#include "Queries.h"
#include "rpl/Frontend/RPL.h"
#include "rpl/Report/CommandHelp.h"
#include "rpl/Source/Excerpt.h"

#include <algorithm>
#include <filesystem>

namespace rpl::lsp {
namespace {

using Role = Mention::Role;

struct Found {
  const FileMentions *file;
  const Mention *mention;

  [[nodiscard]] Location location() const { return {file->source, mention->offset, mention->end}; }
};

/// The cursor may stand just after it.
const Mention *mentionAt(const FileMentions &file, uint32_t offset) {
  const auto after = std::ranges::upper_bound(file.mentions, offset, {}, &Mention::offset);
  return after != file.mentions.begin() && offset <= after[-1].end ? &after[-1] : nullptr;
}

template <typename Predicate>
std::vector<Found> mentionsWhere(const Analysis &analysis, Predicate holds) {
  std::vector<Found> found;
  for (const FileMentions &file : analysis.files)
    for (const Mention &mention : file.mentions)
      if (holds(mention))
        found.push_back({&file, &mention});
  return found;
}

bool storesProgram(const Mention &mention) {
  return mention.role == Role::Stored && mention.extentBegin != Mention::None;
}

/// For a name outside the scope of any local: where it gets a program, or else where it is stored,
/// or else where a caller may have bound it.
std::vector<Found> definitionsOf(const Analysis &analysis, std::string_view name) {
  std::vector<Found> stores = mentionsWhere(analysis, [&](const Mention &each) {
    return each.name == name && each.role == Role::Stored && each.binding == Mention::None;
  });
  if (std::ranges::any_of(stores, [](Found each) { return storesProgram(*each.mention); }))
    std::erase_if(stores, [](Found each) { return !storesProgram(*each.mention); });
  if (!stores.empty() || (!analysis.machine.dialect.calleeSeesLocals && !name.starts_with("←")))
    return stores;
  return mentionsWhere(
      analysis, [&](const Mention &each) { return each.name == name && each.role == Role::Bound; });
}

/// The lines of comment right above the one with `offset`.
std::string commentAbove(const SourceFile &file, uint32_t offset) {
  constexpr uint32_t MaxLines = 12;
  constexpr size_t MaxCharacters = 200;
  const uint32_t own = file.position(offset).line;
  std::string comment;
  for (uint32_t line = own - 1; line != 0 && own - line <= MaxLines; --line) {
    std::string_view text = file.lineAt(file.startOfLine(line));
    text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
    if (!text.starts_with('@'))
      break;
    text.remove_prefix(std::min(text.find_first_not_of("@ "), text.size()));
    comment.insert(0, "  " + printable(text, MaxCharacters) + "\n");
  }
  return comment;
}

std::string describeLine(const SourceFile &file, uint32_t offset) {
  return std::filesystem::path(file.name()).filename().string() + ":" +
         std::to_string(file.position(offset).line);
}

std::string describeProgram(Analysis &analysis, std::string_view name, const SourceFile &file,
                            uint32_t offset) {
  const std::string effect = analysis.effectAt(file, offset);
  return std::string(name) + (effect.empty() ? "" : "  " + effect) + "\n" +
         commentAbove(file, offset) + "  Defined at " + describeLine(file, offset) + "\n";
}

std::string describeName(Analysis &analysis, const FileMentions &file, const Mention &mention) {
  const std::string name(mention.name);
  const CommandTable &commands = analysis.machine.commands;
  if (mention.binding != Mention::None)
    return name + "\n  A local, bound at " +
           describeLine(*file.source, file.mentions[mention.binding].offset) + "\n";
  for (const FileMentions &loaded : analysis.files)
    if (loaded.variable == name)
      return describeProgram(analysis, name, *loaded.source, loaded.objectOffset);
  const std::vector<Found> definitions =
      storesProgram(mention) ? std::vector{Found{&file, &mention}} : definitionsOf(analysis, name);
  if (!definitions.empty()) {
    const auto [where, first] = definitions.front();
    if (storesProgram(*first))
      return describeProgram(analysis, name, *where->source, first->extentBegin);
    return name +
           (first->role == Role::Bound ? "\n  A local of a caller, bound at "
                                       : "\n  A variable, stored at ") +
           describeLine(*where->source, first->offset) + "\n";
  }
  if (const Command *command = commands.find(name))
    return describeCommand(commands, asciiSpellings(), *command);
  const std::string refusal = explainRefusal(commands, name);
  return refusal.empty() ? name + "\n  A name that nothing stores\n" : refusal + "\n";
}

/// What `search` finds in each program that has the document, without repeats.
template <typename Search>
std::vector<Location> inEachProgram(Workspace &workspace, const File &document, Search search) {
  std::vector<Location> all;
  std::set<std::pair<std::string, uint32_t>> seen;
  for (const std::shared_ptr<Analysis> &analysis : workspace.analysesOf(document)) {
    std::map<const FileMentions *, std::string> identities;
    for (const FileMentions &file : analysis->files)
      identities[&file] = identityOf(file.source->name());
    for (const Found found : search(*analysis))
      if (seen.emplace(identities[found.file], found.mention->offset).second)
        all.push_back(found.location());
  }
  return all;
}

/// The INCLUDE in the document that leads to `file`.
const Analysis::Inclusion *wayTo(const Analysis &analysis, const SourceFile &document,
                                 const SourceFile *file) {
  for (size_t steps = 0; steps < analysis.files.size(); ++steps) {
    const auto inclusion =
        std::ranges::find_if(analysis.inclusions, [&](const Analysis::Inclusion &each) {
          return each.file.get() == file;
        });
    if (inclusion == analysis.inclusions.end())
      break;
    if (inclusion->includer == &document)
      return &*inclusion;
    file = inclusion->includer;
  }
  return nullptr;
}

} // namespace

std::vector<Problem> problemsIn(Analysis &analysis, const File &document) {
  std::vector<Problem> problems;
  const auto add = [&](const Diagnostic &each, bool isError) {
    problems.push_back({{document, each.offset, endOf(*document, each)}, each.message, isError});
  };
  std::set<const SourceFile *> faulty;
  for (const Diagnostic &error : analysis.errors) {
    if (error.source == document)
      add(error, true);
    else if (faulty.insert(error.source.get()).second)
      if (const Analysis::Inclusion *way = wayTo(analysis, *document, error.source.get()))
        problems.push_back({{document, way->begin, way->end},
                            describeLine(*error.source, error.offset) + ": " + error.message,
                            true});
  }
  for (const Diagnostic &warning : analysis.warnings())
    if (warning.source == document)
      add(warning, false);
  return problems;
}

std::optional<Hover> hoverAt(Analysis &analysis, const File &document, uint32_t offset) {
  const FileMentions &file = *analysis.find(*document);
  const Mention *mention = mentionAt(file, offset);
  if (mention == nullptr) {
    const std::string_view rest = document->text().substr(offset);
    const bool opensProgram =
        rest.starts_with("«") || rest.starts_with("<<") || rest.starts_with("\\<<");
    const std::string effect = opensProgram ? analysis.effectAt(*document, offset) : "";
    if (effect.empty())
      return std::nullopt;
    return Hover{{document, offset, endOf(*document, {offset, ""})}, effect + "\n"};
  }
  const CommandTable &commands = analysis.machine.commands;
  return Hover{{document, mention->offset, mention->end},
               mention->role == Role::Command
                   ? describeCommand(commands, asciiSpellings(), commands.get(mention->name))
                   : describeName(analysis, file, *mention)};
}

std::vector<Location> definitionsAt(Workspace &workspace, const File &document, uint32_t offset) {
  const std::shared_ptr<Analysis> analysis = workspace.analysisOf(document);
  for (const Analysis::Inclusion &each : analysis->inclusions)
    if (each.includer == document.get() && offset >= each.begin && offset < each.end)
      return {{each.file, 0, 0}};
  const FileMentions &file = *analysis->find(*document);
  const Mention *mention = mentionAt(file, offset);
  if (mention == nullptr || mention->role == Role::Command)
    return {};
  if (mention->binding != Mention::None)
    return {Found{&file, &file.mentions[mention->binding]}.location()};
  for (const FileMentions &loaded : analysis->files)
    if (loaded.variable == mention->name)
      return {{loaded.source, loaded.objectOffset, loaded.objectOffset}};
  return inEachProgram(workspace, document,
                       [&](const Analysis &each) { return definitionsOf(each, mention->name); });
}

std::vector<Location> referencesAt(Workspace &workspace, const File &document, uint32_t offset,
                                   bool withDeclarations) {
  const std::shared_ptr<Analysis> analysis = workspace.analysisOf(document);
  const FileMentions &file = *analysis->find(*document);
  const Mention *wanted = mentionAt(file, offset);
  if (wanted == nullptr)
    return {};
  const auto isReference = [&](const Mention &each) {
    return each.name == wanted->name && each.binding == wanted->binding &&
           (each.role == Role::Command) == (wanted->role == Role::Command) &&
           (withDeclarations || (each.role != Role::Bound && !storesProgram(each)));
  };
  if (wanted->binding == Mention::None)
    return inEachProgram(workspace, document,
                         [&](const Analysis &each) { return mentionsWhere(each, isReference); });
  std::vector<Location> uses;
  for (const Mention &each : file.mentions)
    if (isReference(each))
      uses.push_back(Found{&file, &each}.location());
  return uses;
}

std::vector<NamedPlace> symbolsIn(const FileMentions &file) {
  std::vector<NamedPlace> symbols;
  std::set<std::string_view> seen;
  for (const Mention &each : file.mentions) {
    if (each.role != Role::Stored || each.binding != Mention::None)
      continue;
    const bool isFirst = seen.insert(each.name).second;
    if (storesProgram(each))
      symbols.push_back({each.name,
                         Sort::Program,
                         {file.source, std::min(each.offset, each.extentBegin),
                          std::max(each.end, each.extentEnd)}});
    else if (isFirst)
      symbols.push_back({each.name, Sort::Variable, {file.source, each.offset, each.end}});
  }
  return symbols;
}

} // namespace rpl::lsp
