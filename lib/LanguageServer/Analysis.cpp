#include "Analysis.h"

#include "rpl/Frontend/RPL.h"
#include "rpl/Session/IncludedFiles.h"

#include <algorithm>

namespace rpl::lsp {
namespace {

template <typename Item>
void moveInto(std::vector<Item> &all, std::vector<Item> items) {
  std::ranges::move(items, std::back_inserter(all));
}

} // namespace

Analysis::Analysis(const CommandTable &commands, const File &root, std::span<const File> loaded,
                   std::span<const File> open)
    : machine(commands) {
  try {
    read(root, loaded, open);
  } catch (const Error &error) {
    errors.push_back({0, error.message, root});
  }
  if (find(*root) == nullptr)
    files.push_back({root, {}});
  sortByPlace(errors);
}

void Analysis::read(const File &root, std::span<const File> loaded, std::span<const File> open) {
  std::vector<File> known(open.begin(), open.end());
  known.insert(known.end(), loaded.begin(), loaded.end());
  known.push_back(root);
  IncludedFiles disk(known, {}, Purpose::Compile);
  RPLFrontend frontend(machine);
  frontend.keepsMentions = frontend.toleratesErrors = true;
  frontend.findFile = [&](const SourceFile &includer, const std::string &path, uint32_t offset) {
    File file = disk.find(includer, path, offset);
    inclusions.push_back({&includer, offset, endOf(includer, {offset, ""}), file});
    return file;
  };
  const auto adopt = [&](RPLFrontend::Reading reading) {
    code = std::move(reading.code);
    moveInto(errors, std::move(reading.errors));
    moveInto(report.warnings, std::move(reading.suppliedClosers));
    moveInto(report.warnings, std::move(reading.unprovidedCommands));
    for (FileMentions &each : reading.mentions)
      if (find(*each.source) == nullptr)
        files.push_back(std::move(each));
  };
  if (!loaded.empty())
    frontend.claimNames(loaded, root);
  for (const File &file : loaded)
    if (file != root)
      adopt(frontend.load(file));
  adopt(frontend.readSource(root, RPLFrontend::Form::File));
  machine.reader = nullptr;
}

const FileMentions *Analysis::find(const SourceFile &file) const {
  const auto found = std::ranges::find_if(
      files, [&](const FileMentions &each) { return each.source.get() == &file; });
  return found == files.end() ? nullptr : &*found;
}

void Analysis::checkOnce() {
  if (std::exchange(isChecked, true) || !code.isDefined())
    return;
  RPLFrontend frontend(machine);
  try {
    CheckReport checked = check(machine, code);
    report.effects = std::move(checked.effects);
    if (errors.empty())
      moveInto(report.warnings, findSlips(machine, code, files));
    moveInto(report.warnings, std::move(checked.warnings));
  } catch (const Error &error) {
    report.warnings.push_back(
        {0, "this cannot be checked: " + error.message, files.front().source});
  }
  machine.reader = nullptr;
  if (!errors.empty())
    report.warnings.clear();
  sortByPlace(report.warnings);
}

const std::vector<Diagnostic> &Analysis::warnings() {
  if (errors.empty())
    checkOnce();
  else
    report.warnings.clear();
  return report.warnings;
}

std::string Analysis::effectAt(const SourceFile &file, uint32_t offset) {
  checkOnce();
  // A file that begins with a program has its own effect at that place too, which takes nothing.
  std::string effect;
  for (const ProgramEffect &each : report.effects)
    if (each.source.get() == &file && each.offset == offset &&
        (effect.empty() || !each.name.empty()))
      effect = each.effect;
  return effect;
}

} // namespace rpl::lsp
