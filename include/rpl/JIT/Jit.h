#pragma once

#include "rpl/VM/Tiering.h"

#include <memory>
#include <string>

namespace rpl {

class Profile;
class Sampler;

enum class Dump : uint8_t { Nothing, IR, LLVM, Assembly };

struct JitOptions {
  /// It compiles nothing, and only tells the profile what runs.
  bool isOff = false;
  /// Compiles every region at its first entry, and waits for it.
  bool isEager = false;
  /// If not 0, compiles a region after that many entries, and waits for it.
  int64_t threshold = 0;
  /// See LiftRequest.
  uint64_t stressSeed = 0;
  bool fastMath = false;
  /// Compiled code notices Ctrl-C, at the cost of a test in each iteration and call.
  bool isInterruptible = false;
  bool printsRemarks = false;
  bool keepsStatistics = false;
  bool writesPerfMap = false;
  /// For tests, which must not pass by interpreting: a failure of the JIT ends the process.
  bool mustNotFail = false;
  Dump dump = Dump::Nothing;
  /// The library that holds LLVM.
  std::string backEnd;
  /// Statistics need the first of these, and a profile both.
  Sampler *sampler = nullptr;
  Profile *profile = nullptr;
};

/// Compiles what is hot in the background, and again with less speculation when guards keep
/// failing.
class Jit : public Tiering {
public:
  /// For --stats.
  [[nodiscard]] virtual std::string statistics() const = 0;
};

std::unique_ptr<Jit> makeJit(JitOptions options);

} // namespace rpl
