#include "rpl/Driver/Repl.h"

#include "LineEditor.h"
#include "ObjectEditor.h"
#include "Words.h"
#include "rpl/Commands/Console.h"
#include "rpl/Number/Memory.h"
#include "rpl/Report/Report.h"
#include "rpl/VM/Interrupt.h"

#include <algorithm>
#include <cstdio>
#include <deque>

namespace rpl {
namespace {

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
  return text.substr(0, text.find_last_not_of(" \t\n") + 1);
}

std::string_view firstWordOf(std::string_view line) {
  return line.substr(0, line.find_first_of(" \t"));
}

/// The stack before each of the last lines that changed it. Objects are shared, not copied.
class EarlierStacks {
public:
  explicit EarlierStacks(Stack &stack) : stack(stack) {}

  void beginLine() {
    if (stack.depth() > MaxDepth)
      return stacks.clear();
    stacks.emplace_back(stack.base, stack.end);
  }

  void endLine() {
    if (!stacks.empty() &&
        std::ranges::equal(stacks.back(), stack.top(stack.depth()), &Value::isIdenticalTo))
      stacks.pop_back();
    if (stacks.size() > MaxCount)
      stacks.pop_front();
    // What the user has dropped must not keep a program from running.
    try {
      memory::measure(memory::limit() / 2);
    } catch (const Error &) {
      stacks.clear();
    }
  }

  bool undo() {
    if (stacks.empty())
      return false;
    stack.drop(stack.depth());
    for (Value &object : stacks.back())
      stack.push(std::move(object));
    stacks.pop_back();
    return true;
  }

private:
  static constexpr size_t MaxCount = 20;
  static constexpr size_t MaxDepth = 1'000'000;

  Stack &stack;
  std::deque<std::vector<Value>> stacks;
};

class Repl {
public:
  Repl(Session &session, Home &home, LineEditor &editor)
      : session(session), machine(session.machine()), home(home), earlier(machine.stack),
        editor(editor) {}

  void run() {
    using enum LineEditor::Outcome;
    catchInterrupts(machine.stack);
    std::string text;
    for (std::string line;;) {
      home.save();
      if (isInterrupted())
        editor.dropPaste();
      clearInterrupt();
      const auto outcome = editor.read(text.empty() ? session.prompt() : "… ", line);
      if (outcome == Entered)
        text += line + "\n";
      if (outcome == Entered && isUnfinished(text))
        continue;
      // Even lines that are dropped may be wanted again.
      editor.remember(text);
      if (outcome == EndOfInput)
        return tellUser("\n");
      if (outcome == Entered && answerSafely(text) == Session::Reply::Quit)
        return;
      text.clear();
    }
  }

private:
  bool isUnfinished(const std::string &text) {
    try {
      return !isOwnLine(text) && session.isUnfinished(text);
    } catch (const Error &) {
      return false;
    } catch (const std::bad_alloc &) {
      return false;
    }
  }

  /// A session reports its programs' errors, but even showing the stack can run out of memory.
  Session::Reply answerSafely(const std::string &text) {
    try {
      return isOwnLine(text) ? answerItself(trimmed(text)) : runText(text);
    } catch (const Error &error) {
      tellUser(describeError(machine, error, "rpli"));
    } catch (const std::bad_alloc &) {
      tellUser(describeError(machine, Error(ErrorCode::InsufficientMemory), "rpli"));
    }
    return Session::Reply::Done;
  }

  /// A variable hides such a word.
  bool isOwnLine(std::string_view text) {
    const std::string_view line = trimmed(text);
    if (session.hasOwnHelp() || line.find('\n') != line.npos)
      return false;
    const std::string_view word = firstWordOf(line);
    return objectEditor.parse(line) ||
           ((word == "help" || line == "quit" || line == "UNDO" || line == "undo") &&
            !machine.symbols.intern(word).value.isDefined());
  }

  Session::Reply answerItself(std::string_view line) {
    if (const std::optional<std::string> variable = objectEditor.parse(line)) {
      earlier.beginLine();
      objectEditor.edit(*variable);
      earlier.endLine();
      return session.answer("\n");
    }
    const std::string_view word = firstWordOf(line);
    if (line == "quit")
      return Session::Reply::Quit;
    if (word == "help")
      std::fputs(helpOn(session, trimmed(line.substr(word.size()))).c_str(), stdout);
    else if (earlier.undo())
      session.answer("\n"); // An empty line shows the stack, as the language writes it.
    else
      tellUser("There is nothing to undo.\n");
    return Session::Reply::Done;
  }

  Session::Reply runText(const std::string &text) {
    // After an overflow not even CLEAR could start.
    Stack &stack = machine.stack;
    stack.drop(stack.depth() - std::min(stack.depth(), stackCapacity));
    earlier.beginLine();
    const Session::Reply reply = session.answer(text);
    earlier.endLine();
    return reply;
  }

  Session &session;
  Machine &machine;
  Home &home;
  size_t stackCapacity = machine.stack.limit - machine.stack.base;
  EarlierStacks earlier;
  LineEditor &editor;
  ObjectEditor objectEditor{session};
};

} // namespace

int converse(Session &session, Home &home, std::span<const std::string> arguments) {
  LineEditor editor(session, stateFile(session.machine().dialect, ".history"));
  if (const int status = session.run(arguments); status != Success || session.isOver())
    return status;
  if (const std::string modes = session.modes(); !session.hasOwnHelp())
    tellUser("The dialect is " + std::string(session.machine().dialect.name) +
             (modes.empty() ? "" : " (" + modes + ")") +
             ". Type help for help, and Ctrl-D to end.\n");
  Repl(session, home, editor).run();
  return session.machine().exitStatus.value_or(Success);
}

int runScript(Session &session, std::span<const std::string> arguments) {
  std::optional<LineEditor> editor;
  if (session.hasOwnKeys() && isInputTerminal())
    editor.emplace(session, "");
  return session.run(arguments);
}

} // namespace rpl
