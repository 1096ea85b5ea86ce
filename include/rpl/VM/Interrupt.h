// Ctrl-C at the prompt. Elsewhere nobody catches the signal, and it ends the process.
//
// The handler sets the stack's limit to null. The interpreter checks that limit at each iteration
// and call anyway, so watching for Ctrl-C costs it nothing. Until the interrupt is cleared, any
// error becomes "Interrupted" and no IFERR catches it.
#pragma once

#include "rpl/Number/Error.h"

namespace rpl {

class Stack;

/// From now on, SIGINT interrupts the machine that has this stack.
void catchInterrupts(Stack &stack);
bool isInterrupted();
void clearInterrupt();

// These two raise "Interrupted" if that comes first.
/// Returns when a read of standard input would not wait, or at once if interrupts are not caught.
void awaitInput();
void sleepForSeconds(double seconds);

/// Lets Ctrl-C end a loop that runs no bytecode.
inline void stopIfInterrupted() {
  if (isInterrupted())
    fail(ErrorCode::Interrupted);
}

} // namespace rpl
