// Reads lines from the terminal, with libedit's editing, a history and completion.
#pragma once

#include "Paste.h"
#include "Scrolling.h"
#include "rpl/Driver/Repl.h"

#include <histedit.h>

namespace rpl {

/// While there is one, the questions of programs are answered in it too.
class LineEditor {
public:
  /// With an empty path, the history is not kept.
  LineEditor(Session &session, std::string historyPath);
  LineEditor(const LineEditor &) = delete;
  LineEditor &operator=(const LineEditor &) = delete;
  ~LineEditor();

  enum class Outcome : uint8_t { Entered, Cancelled, EndOfInput };
  /// `line` gets no line end.
  Outcome read(std::string prompt, std::string &line);
  /// Adds an entry, which may have several lines, to the history.
  void remember(std::string entry);
  /// Forgets the pasted lines that have not been entered yet.
  void dropPaste() { paste.drop(); }

private:
  static LineEditor &of(EditLine *editor);
  void bindKeys();
  void bindOwnKeys();
  int readCharacter(wchar_t &character);
  int readKey(wchar_t &key);
  unsigned char cancelLine();
  unsigned char completeWord();
  unsigned char pasteText();
  void loadHistory();
  Outcome edit(std::string prompt, std::string &line);
  std::optional<std::string> ask(std::string_view question);

  Session &session;
  std::string historyPath;
  /// Standard error with a buffer, so that a line is drawn at once.
  FILE *screen = nullptr;
  /// Null where standard error is no terminal.
  EditLine *editor = nullptr;
  History *entries = history_init();
  Paste paste;
  Scrolling scrolling{entries};
  /// What was read to tell the ESC key from the start of another key's sequence.
  std::optional<wchar_t> afterEscape;
  std::string currentPrompt;
  bool isCancelled = false;
  /// The line is the answer to a question, which is data and has nothing to complete.
  bool isAnswer = false;
};

} // namespace rpl
