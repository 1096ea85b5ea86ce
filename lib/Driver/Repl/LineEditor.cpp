#include "LineEditor.h"

#include "Words.h"
#include "rpl/Commands/Console.h"
#include "rpl/IO/Descriptor.h"
#include "rpl/IO/WriteFile.h"
#include "rpl/Number/Utf8.h"
#include "rpl/Object/String.h"
#include "rpl/VM/Interrupt.h"

#include <algorithm>
#include <clocale>
#include <csignal>
#include <deque>
#include <fcntl.h>
#include <fstream>
#include <poll.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

namespace rpl {
namespace {

constexpr size_t HistoryLength = 1000;
/// In the history's file an entry is one line, so this stands for its own line ends.
constexpr char LineEndInFile = 0x1E;
constexpr wchar_t Escape = 0x1B;
/// Ctrl-], which stands for an ESC that begins no sequence.
constexpr wchar_t LoneEscape = 0x1D;

bool isKeyWaiting(int milliseconds) {
  pollfd input{STDIN_FILENO, POLLIN, 0};
  return poll(&input, 1, milliseconds) > 0;
}

bool knowsEscapeSequences() {
  const char *terminal = std::getenv("TERM");
  return terminal != nullptr && *terminal != '\0' && std::string_view(terminal) != "dumb";
}

/// libedit would miss a signal that came between two of its reads. It puts the terminal's settings
/// back when the line ends.
void makeInterruptAKey() {
  termios settings{};
  if (tcgetattr(STDIN_FILENO, &settings) != 0 || (settings.c_lflag & ICANON) != 0)
    return;
  settings.c_cc[VINTR] = _POSIX_VDISABLE;
  tcsetattr(STDIN_FILENO, TCSANOW, &settings);
}

} // namespace

LineEditor::LineEditor(Session &session, std::string historyPath)
    : session(session), historyPath(std::move(historyPath)) {
  // What a program's question leaves unread must stay in the terminal, for the next prompt.
  std::setvbuf(stdin, nullptr, _IONBF, 0);
  if (isatty(STDERR_FILENO) == 0)
    return;
  // The languages are written in UTF-8 whatever the locale, and libedit follows the locale.
  if (std::setlocale(LC_CTYPE, "C.UTF-8") == nullptr)
    std::setlocale(LC_CTYPE, "");
  screen = fdopen(dup(STDERR_FILENO), "w");
  if (screen != nullptr)
    editor = el_init_fd("rpli", stdin, screen, stderr, STDIN_FILENO, fileno(screen), STDERR_FILENO);
  if (editor == nullptr)
    return;
  el_set(editor, EL_CLIENTDATA, this);
  el_set(editor, EL_PROMPT, +[](EditLine *each) { return of(each).currentPrompt.data(); });
  el_set(editor, EL_SIGNAL, 1);
  el_set(editor, EL_HIST, history, entries);
  el_wset(editor, EL_GETCFN, +[](EditLine *each, wchar_t *key) { return of(each).readKey(*key); });
  bindKeys();
  if (session.hasOwnKeys())
    bindOwnKeys();
  el_source(editor, nullptr);
  loadHistory();
  setLineEditor([this](std::string_view question) { return ask(question); });
}

LineEditor::~LineEditor() {
  setLineEditor(nullptr);
  if (editor != nullptr)
    el_end(editor);
  if (screen != nullptr)
    std::fclose(screen);
  history_end(entries);
}

LineEditor &LineEditor::of(EditLine *editor) {
  void *self = nullptr;
  el_get(editor, EL_CLIENTDATA, &self);
  return *static_cast<LineEditor *>(self);
}

void LineEditor::bindKeys() {
  el_set(editor, EL_EDITOR, "emacs");
  el_wset(
      editor, EL_ADDFN, L"rpl-complete", L"Complete a command or a variable",
      +[](EditLine *each, wint_t) { return of(each).completeWord(); });
  el_wset(
      editor, EL_ADDFN, L"rpl-cancel", L"Drop the line",
      +[](EditLine *each, wint_t) { return of(each).cancelLine(); });
  el_wset(
      editor, EL_ADDFN, L"rpl-paste", L"Insert pasted text as it is",
      +[](EditLine *each, wint_t) { return of(each).pasteText(); });

  for (const auto &[keys, function] : {std::pair{"^I", "rpl-complete"},
                                       {"^C", "rpl-cancel"},
                                       {Paste::StartMark, "rpl-paste"},
                                       {"^R", "em-inc-search-prev"},
                                       {"^W", "ed-delete-prev-word"},
                                       {"\\e[1~", "ed-move-to-beg"},
                                       {"\\e[3~", "ed-delete-next-char"},
                                       {"\\e[4~", "ed-move-to-end"},
                                       {"\\e[1;5C", "em-next-word"},
                                       {"\\e[1;5D", "ed-prev-word"}})
    el_set(editor, EL_BIND, keys, function, nullptr);
}

void LineEditor::bindOwnKeys() {
  el_wset(
      editor, EL_ADDFN, L"rpl-older", L"Show the line before",
      +[](EditLine *each, wint_t) { return of(each).scrolling.older(each); });
  el_wset(
      editor, EL_ADDFN, L"rpl-newer", L"Show the line after",
      +[](EditLine *each, wint_t) { return of(each).scrolling.newer(each); });
  el_wset(
      editor, EL_ADDFN, L"rpl-escape", L"Go to the start, or back to the current line",
      +[](EditLine *each, wint_t) { return of(each).scrolling.escape(each); });

  el_set(editor, EL_BIND, "-k", "up", "rpl-older", nullptr);
  el_set(editor, EL_BIND, "-k", "down", "rpl-newer", nullptr);
  for (const auto &[keys, function] : {std::pair{"^]", "rpl-escape"},
                                       {"^P", "rpl-older"},
                                       {"\\e[A", "rpl-older"},
                                       {"\\eOA", "rpl-older"},
                                       {"^N", "rpl-newer"},
                                       {"\\e[B", "rpl-newer"},
                                       {"\\eOB", "rpl-newer"}})
    el_set(editor, EL_BIND, keys, function, nullptr);
}

/// With libedit's own reader, which decodes and attends to signals.
int LineEditor::readCharacter(wchar_t &character) {
  el_rfunc_t ours = nullptr;
  el_wget(editor, EL_GETCFN, &ours);
  el_wset(editor, EL_GETCFN, static_cast<el_rfunc_t>(nullptr));
  int count = el_wgetc(editor, &character);
  while (count < 0 && errno == EAGAIN) {
    io::awaitReady(STDIN_FILENO, POLLIN);
    count = el_wgetc(editor, &character);
  }
  el_wset(editor, EL_GETCFN, ours);
  return count;
}

int LineEditor::readKey(wchar_t &key) {
  constexpr int SequenceMilliseconds = 50;
  if (afterEscape)
    key = *std::exchange(afterEscape, std::nullopt);
  else if (const int count = readCharacter(key); count != 1)
    return count;
  if (key != Escape || !session.hasOwnKeys() || paste.isReceiving())
    return 1;
  if (wchar_t next = 0; isKeyWaiting(SequenceMilliseconds) && readCharacter(next) == 1)
    afterEscape = next;
  if (afterEscape != L'[' && afterEscape != L'O')
    key = LoneEscape;
  return 1;
}

unsigned char LineEditor::pasteText() {
  if (!paste.receive(editor))
    return cancelLine();
  paste.insertLine(editor);
  return CC_REFRESH;
}

unsigned char LineEditor::cancelLine() {
  isCancelled = true;
  paste.drop();
  const LineInfoW *line = el_wline(editor);
  el_cursor(editor, static_cast<int>(line->lastchar - line->cursor));
  el_insertstr(editor, "^C");
  el_push(editor, "\n");
  return CC_REFRESH;
}

unsigned char LineEditor::completeWord() {
  if (isAnswer) {
    el_insertstr(editor, "\t");
    return CC_REFRESH;
  }
  const LineInfoW *line = el_wline(editor);
  std::string before;
  for (const wchar_t character : std::wstring_view(line->buffer, line->cursor))
    appendUtf8(before, character);
  // A tab before any word is indentation, as in a program that is pasted.
  if (before.find_first_not_of(' ') == std::string::npos) {
    el_insertstr(editor, "  ");
    return CC_REFRESH;
  }
  const Completion completion = complete(session, before);
  const std::string typed = before.substr(before.size() - completion.length);
  if (completion.replacement != typed) {
    el_deletestr(editor, static_cast<int>(String(typed).size()));
    el_insertstr(editor, completion.replacement.c_str());
    return CC_REFRESH;
  }
  // Nobody types that fast, so it is pasted, on a terminal that does not say so.
  if (completion.candidates.empty() && isKeyWaiting(0)) {
    el_insertstr(editor, "\t");
    return CC_REFRESH;
  }
  if (completion.candidates.size() < 2)
    return CC_REFRESH_BEEP;
  std::fprintf(screen, "\n%s", wrapped(completion.candidates).c_str());
  el_set(editor, EL_REFRESH);
  return CC_NORM;
}

void LineEditor::loadHistory() {
  HistEvent event;
  history(entries, &event, H_SETSIZE, static_cast<int>(HistoryLength));
  history(entries, &event, H_SETUNIQUE, 1);
  std::deque<std::string> lines;
  size_t count = 0;
  std::ifstream file(historyPath);
  for (std::string line; std::getline(file, line); ++count) {
    lines.push_back(std::move(line));
    if (lines.size() > HistoryLength)
      lines.pop_front();
  }
  std::string kept;
  for (std::string &line : lines) {
    kept += line + "\n";
    std::ranges::replace(line, LineEndInFile, '\n');
    history(entries, &event, H_ENTER, line.c_str());
  }
  try {
    if (count > 2 * HistoryLength)
      io::writeFile(historyPath, kept, {.permissions = S_IRUSR | S_IWUSR, .isDurable = true});
  } catch (const std::system_error &) { // NOLINT(bugprone-empty-catch): it only stays long.
  }
}

// Each is appended at once, so that sessions side by side keep each other's.
void LineEditor::remember(std::string entry) {
  HistEvent event;
  entry.erase(entry.find_last_not_of('\n') + 1);
  if (editor == nullptr || entry.find_first_not_of(' ') == std::string::npos ||
      history(entries, &event, H_ENTER, entry.c_str()) <= 0)
    return;
  const int file = open(historyPath.c_str(), O_WRONLY | O_APPEND | O_CREAT, S_IRUSR | S_IWUSR);
  if (file < 0)
    return;
  std::ranges::replace(entry, '\n', LineEndInFile);
  entry += '\n';
  if (write(file, entry.data(), entry.size()) < 0)
    historyPath.clear();
  close(file);
}

LineEditor::Outcome LineEditor::edit(std::string prompt, std::string &line) {
  std::fflush(stdout);
  currentPrompt = std::move(prompt);
  scrolling.beginLine();
  // Keys that are pressed as soon as the prompt shows must already be the editor's.
  el_set(editor, EL_PREP_TERM, 1);
  makeInterruptAKey();
  // A program that reads the terminal meanwhile must not get the marks.
  const bool marksPastes = knowsEscapeSequences();
  std::fputs(marksPastes ? Paste::TurnOn : "", screen);
  if (paste.isWaiting())
    el_push(editor, Paste::EmptyPaste);
  int count = 0;
  const char *typed = el_gets(editor, &count);
  std::fputs(marksPastes ? Paste::TurnOff : "", screen);
  std::fflush(screen);
  if (isInterrupted())
    tellUser("\n");
  if (std::exchange(isCancelled, false) || isInterrupted())
    return Outcome::Cancelled;
  if (typed == nullptr)
    return Outcome::EndOfInput;
  line = typed;
  line.erase(line.find_last_not_of("\r\n") + 1);
  return Outcome::Entered;
}

std::optional<std::string> LineEditor::ask(std::string_view question) {
  // The editor draws only a prompt of one line.
  const size_t lastLine = question.rfind('\n') + 1;
  tellUser(question.substr(0, lastLine));
  std::string line;
  isAnswer = true;
  const Outcome outcome =
      isInterrupted() ? Outcome::Cancelled : edit(std::string(question.substr(lastLine)), line);
  if (outcome == Outcome::Cancelled) {
    // Ctrl-C was a key to the editor. It now does what it does to any running program.
    std::raise(SIGINT);
    fail(ErrorCode::Interrupted);
  }
  return outcome == Outcome::Entered ? std::optional(line) : std::nullopt;
}

LineEditor::Outcome LineEditor::read(std::string prompt, std::string &line) {
  if (editor == nullptr) {
    try {
      const std::optional<std::string> answer = askUser(prompt);
      line = answer.value_or("");
      return answer ? Outcome::Entered : Outcome::EndOfInput;
    } catch (const Error &) {
      return Outcome::Cancelled;
    }
  }
  isAnswer = false;
  return edit(std::move(prompt), line);
}

} // namespace rpl
