// IFERR. An error whose handler is compiled too is a branch, since a program may meet it in every
// iteration. Any other error deoptimises, and the interpreter raises it.
#pragma once

#include "Variables.h"

namespace rpl::lifting {

class ErrorHandlers {
public:
  ErrorHandlers(Compilation &job, Cursor &cursor, Guards &guards, Variables &variables)
      : job(job), cursor(cursor), guards(guards), variables(variables) {}

  /// Whether the innermost IFERR around this point is compiled too.
  [[nodiscard]] bool areInReach() const { return innermost().second != nullptr; }
  /// `error` emits the error's number.
  void raiseUnless(Node *test, const std::function<Node *()> &error);
  /// Hands the current path to the handler that is in reach.
  void jumpToHandler();

private:
  [[nodiscard]] std::pair<Activation *, const Handler *> innermost() const;

  Compilation &job;
  Cursor &cursor;
  Guards &guards;
  Variables &variables;
};

} // namespace rpl::lifting
