// Guards and their side exits.
//
// A check that can never pass ends the current path, so that no caller has to ask.
#pragma once

#include "Cursor.h"

namespace rpl::lifting {

class Guards {
public:
  using Exit = std::unique_ptr<ir::Exit>;

  Guards(Compilation &job, Cursor &cursor) : job(job), cursor(cursor) {}

  /// The interpreter redoes the current instruction.
  Exit exitBefore(const Site &site, ExitReason reason);
  /// It goes on after the instruction, or raises the error that the instruction has left.
  Exit exitAfter(const Site &site, ExitReason reason, const HeldArguments &held = {});
  /// A called function has deoptimised, and its frame goes on top of this one.
  Exit exitDuringCall();

  void deoptimizeUnless(Node *test, Exit exit);
  /// If it fails often, the region is compiled again with that in the history of `site`.
  void deoptimizeUnless(Node *test, const Site &site, ExitReason reason);
  /// For an error, or something else that only the interpreter does.
  void interpretUnless(Node *test);
  [[noreturn]] void deoptimize(ExitReason reason);

  /// SETPREC may have changed what the code was compiled for.
  void checkNumberModel();
  /// At a loop's header or a function's entry: looks for Ctrl-C, and for better code.
  void poll();
  /// Stress deoptimisation, for tests: at some places, adds a guard that fails now and then.
  void stress();

private:
  Exit makeExit(const Site &site, ExitReason reason, const HeldArguments &held);
  void describeFrames(ir::Exit &exit, const Activation &frame);

  Compilation &job;
  Cursor &cursor;
};

} // namespace rpl::lifting
