#include "Workspace.h"

#include "rpl/Commands/RPL.h"
#include "rpl/Frontend/RPL.h"
#include "rpl/IO/Descriptor.h"

#include <algorithm>
#include <filesystem>

namespace rpl::lsp {
namespace {

namespace fs = std::filesystem;

/// These bound the time for a folder that is a whole home directory, and for a popular file.
constexpr size_t MaxEntries = 5'000;
constexpr size_t MaxRoots = 20;

File readSource(const std::string &path) {
  std::error_code ignored;
  if (!fs::is_regular_file(path, ignored))
    return nullptr;
  try {
    const std::string bytes = io::readFile(path, SourceFile::MaxBytes);
    return bytes.size() > SourceFile::MaxBytes ? nullptr
                                               : std::make_shared<const SourceFile>(path, bytes);
  } catch (const std::system_error &) {
    return nullptr;
  }
}

/// The strings before INCLUDE. One in a comment is among them, and an analysis then shows that.
std::vector<std::string_view> includedPaths(std::string_view text) {
  std::vector<std::string_view> paths;
  for (size_t word = text.find("INCLUDE", 2); word != text.npos;
       word = text.find("INCLUDE", word + 1)) {
    const size_t closer = text.find_last_not_of(" \t\n", word - 1);
    if (closer == text.npos || closer == 0 || text[closer] != '"')
      continue;
    if (const size_t opener = text.rfind('"', closer - 1); opener != text.npos)
      paths.push_back(text.substr(opener + 1, closer - opener - 1));
  }
  return paths;
}

} // namespace

void Workspace::addFolder(const std::string &path) {
  if (path.empty() || !searchedFolders.insert(identityOf(path)).second)
    return;
  // Breadth first, so that a large subfolder does not use up the limit.
  std::deque<fs::path> folders = {path};
  std::error_code problem;
  for (size_t count = 0; !folders.empty(); folders.pop_front())
    for (fs::directory_iterator entry(folders.front(), problem), end; entry != end;
         entry.increment(problem)) {
      if (++count > MaxEntries)
        return;
      if (entry->path().filename().string().starts_with('.'))
        continue;
      if (!entry->is_symlink(problem) && entry->is_directory(problem))
        folders.push_back(entry->path());
      else if (entry->path().extension() == ".rpl")
        if (const File file = fileAt(identityOf(entry->path())))
          noteInclusions(*file);
    }
}

void Workspace::noteInclusions(const SourceFile &file) {
  const fs::path identity = identityOf(file.name());
  inclusions.erase(identity);
  for (const std::string_view path : includedPaths(file.text()))
    inclusions[identity].insert(identityOf(identity.parent_path() / path));
}

void Workspace::forgetAnalysesWith(const std::string &identity) {
  std::erase_if(analyses, [&](const auto &entry) {
    return std::ranges::any_of(entry.second->files, [&](const FileMentions &each) {
      return identityOf(each.source->name()) == identity;
    });
  });
}

void Workspace::setText(const std::string &uri, std::string_view text) {
  const std::string path = pathOfUri(uri);
  if (text.size() > SourceFile::MaxBytes) {
    close(uri);
    throw std::runtime_error("this is larger than 32 MiB, the limit for a source");
  }
  const File &file = open[uri] =
      std::make_shared<const SourceFile>(path.empty() ? uri : path, text);
  noteInclusions(*file);
  forgetAnalysesWith(identityOf(file->name()));
  const std::string folder = fs::path(identityOf(path)).parent_path();
  if (std::ranges::none_of(searchedFolders, [&](const std::string &each) {
        return (folder + "/").starts_with(each + "/");
      }))
    addFolder(folder);
}

void Workspace::close(const std::string &uri) {
  const auto closed = open.extract(uri);
  if (closed.empty())
    return;
  const std::string identity = identityOf(closed.mapped()->name());
  forgetAnalysesWith(identity);
  inclusions.erase(identity);
  if (const File saved = fileAt(identity))
    noteInclusions(*saved);
}

std::string Workspace::uriOf(const File &file) const {
  for (const auto &[uri, document] : open)
    if (document == file)
      return uri;
  return uriOfPath(file->name());
}

File Workspace::fileAt(const std::string &identity) const {
  for (const auto &[uri, document] : open)
    if (identityOf(document->name()) == identity)
      return document;
  return readSource(identity);
}

std::vector<std::string> Workspace::rootsOf(const std::string &identity) const {
  std::vector<std::string> roots;
  std::set<std::string> seen = {identity};
  for (std::deque<std::string> waiting = {identity}; !waiting.empty() && roots.size() < MaxRoots;
       waiting.pop_front()) {
    bool isIncluded = false;
    for (const auto &[includer, files] : inclusions) {
      if (!files.contains(waiting.front()))
        continue;
      isIncluded = true;
      if (seen.insert(includer).second)
        waiting.push_back(includer);
    }
    if (!isIncluded)
      roots.push_back(waiting.front());
  }
  return roots;
}

const CommandTable &Workspace::commandsFor(const File &root, std::span<const File> loaded) {
  std::vector<File> sources(loaded.begin(), loaded.end());
  sources.push_back(root);
  const Dialect &dialect = *chooseDialect(settings.dialect, sources);
  for (const CommandTable &table : tables)
    if (&table.dialect() == &dialect)
      return table;
  addRPLCommands(tables.emplace_back(dialect));
  return tables.back();
}

std::shared_ptr<Analysis> Workspace::analyse(const std::string &root) {
  if (const auto known = analyses.find(root); known != analyses.end())
    return known->second;
  const File file = fileAt(root);
  if (!file)
    return nullptr;
  std::vector<File> loaded;
  for (const std::string &path : settings.loaded)
    if (File each = fileAt(identityOf(path)))
      loaded.push_back(std::move(each));
  std::vector<File> documents;
  documents.reserve(open.size());
  for (const auto &[uri, document] : open)
    documents.push_back(document);
  return analyses[root] =
             std::make_shared<Analysis>(commandsFor(file, loaded), file, loaded, documents);
}

std::shared_ptr<Analysis> Workspace::analysisOf(const File &document) {
  const std::string identity = identityOf(document->name());
  std::vector<std::string> roots = rootsOf(identity);
  roots.push_back(identity);
  for (const std::string &root : roots)
    if (std::shared_ptr<Analysis> analysis = analyse(root); analysis && analysis->find(*document))
      return analysis;
  // The client has opened one file under two names.
  return std::make_shared<Analysis>(commandsFor(document, {}), document, std::span<const File>(),
                                    std::span<const File>());
}

std::vector<std::shared_ptr<Analysis>> Workspace::analysesOf(const File &document) {
  std::vector<std::shared_ptr<Analysis>> all = {analysisOf(document)};
  for (const std::string &root : rootsOf(identityOf(document->name())))
    if (std::shared_ptr<Analysis> each = analyse(root); each && each != all.front())
      all.push_back(std::move(each));
  return all;
}

} // namespace rpl::lsp
