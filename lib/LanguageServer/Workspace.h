// The open documents, and the programs that they are part of.
//
// A file that another includes may use that one's names. So it is analysed within a *root*: a file
// that leads to it and that none includes. Roots are looked for among the open documents and the
// .rpl files of the client's folders.
#pragma once

#include "Analysis.h"
#include "rpl/LanguageServer/Server.h"

#include <deque>
#include <map>
#include <set>

namespace rpl::lsp {

class Workspace {
public:
  explicit Workspace(Settings settings) : settings(std::move(settings)) {}

  void addFolder(const std::string &path);
  void setText(const std::string &uri, std::string_view text);
  void close(const std::string &uri);
  /// Files on the disk may have changed.
  void forgetAnalyses() { analyses.clear(); }

  /// By URI.
  [[nodiscard]] const std::map<std::string, File> &documents() const { return open; }
  [[nodiscard]] std::string uriOf(const File &file) const;

  /// One that has the open document. It is the same object for as long as it holds.
  std::shared_ptr<Analysis> analysisOf(const File &document);
  /// One for each root of the document, with the one above first.
  std::vector<std::shared_ptr<Analysis>> analysesOf(const File &document);

private:
  void noteInclusions(const SourceFile &file);
  void forgetAnalysesWith(const std::string &identity);
  [[nodiscard]] std::vector<std::string> rootsOf(const std::string &identity) const;
  /// Null if it is not open and cannot be read.
  [[nodiscard]] File fileAt(const std::string &identity) const;
  std::shared_ptr<Analysis> analyse(const std::string &root);
  const CommandTable &commandsFor(const File &root, std::span<const File> loaded);

  Settings settings;
  std::map<std::string, File> open;
  std::set<std::string> searchedFolders;
  /// What each file seems to include. These two go by identityOf().
  std::map<std::string, std::set<std::string>> inclusions;
  std::deque<CommandTable> tables;
  std::map<std::string, std::shared_ptr<Analysis>> analyses;
};

} // namespace rpl::lsp
