// Standard output and error, for a process of our own. A shared library leaves its host's alone.
#pragma once

#include <functional>
#include <string_view>

namespace rpl::io {

/// Replaces `stdout` and `stderr` with streams that wait where the descriptor is non-blocking; the
/// C library's would drop what they hold. The new ones have no `fileno`.
void makeStandardStreamsWait();

/// From now on, what is written to those two streams goes to `sink`, with the descriptor's number.
void divertStandardStreams(std::function<void(int, std::string_view)> sink);

/// From now on a write to a pipe without a reader fails, and does not end the process at once.
void deferClosedPipe();
/// Whether there has been such a write.
bool hasMetClosedPipe();
/// If so, ends the process as that write would have.
void endIfPipeClosed();

} // namespace rpl::io
