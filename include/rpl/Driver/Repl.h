// The prompt, for any language.
#pragma once

#include "rpl/Driver/Home.h"
#include "rpl/Session/Session.h"

namespace rpl {

/// Runs the program, which may only load files, and then the lines that the user types. It saves
/// the variables after each. Returns the exit status.
int converse(Session &session, Home &home, std::span<const std::string> arguments);

/// Only runs the program. On a terminal, a language with keys of its own has them at its questions.
int runScript(Session &session, std::span<const std::string> arguments);

struct Completion {
  /// How many bytes before the cursor are the word that is being completed.
  size_t length = 0;
  /// What can stand in their place, as far as all candidates agree.
  std::string replacement;
  /// Sorted.
  std::vector<std::string> candidates;
};
/// Completes the command or variable that `line` ends with.
Completion complete(Session &session, std::string_view line);

/// What `help TOPIC` prints. The topic may be empty.
std::string helpOn(Session &session, std::string_view topic);

} // namespace rpl
