// From the IR to machine code, through LLVM. This header itself needs none of LLVM's.
#pragma once

#include "rpl/IR/IR.h"
#include "rpl/IR/SourceMap.h"
#include "rpl/VM/Layout.h"

#include <atomic>
#include <memory>
#include <stdexcept>

namespace rpl::codegen {

struct Options {
  Layout layout{};
  unsigned optimizationLevel = 2;
  /// Lets sums and products of reals be regrouped.
  bool fastMath = false;
  /// Empty for any processor of this architecture, or "native", or a name that LLVM knows.
  std::string cpu;
};

struct Failure : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// What the JIT shares with the baseline code of a unit, which is its `is_best` instructions.
struct Progress {
  /// Counts those instructions as they run. They give false once it has reached the limit.
  std::atomic<uint64_t> count = 0;
  std::atomic<uint64_t> limit = UINT64_MAX;
};

/// For a profiler, which finds no frames of compiled code to walk: the origins of its last calls.
struct CallMarks {
  /// Of the runtime.
  std::atomic<int32_t> runtime = ir::Place::NoOrigin;
  /// Of a function, by the region itself.
  std::atomic<int32_t> function = ir::Place::NoOrigin;
};

/// A module that has been through ir::finish, with what its code needs beside it.
struct Unit {
  ir::Module module;
  /// For each site, a number that stands just before the steps of its exits.
  std::vector<int64_t> siteTags;
  /// For the JIT, each pool entry's payload. For an executable, its place among reachableObjects.
  std::vector<uint64_t> pool;
  /// Null unless better code will follow.
  Progress *progress = nullptr;
  /// Null unless the code is profiled. It then keeps these, and gets NativeCode::origins.
  CallMarks *callMarks = nullptr;
};

/// An executable's unit, and the region that it is for.
struct PlacedUnit {
  Unit unit;
  uint64_t codeIndex = 0;
  uint64_t regionIndex = 0;
  /// Empty unless there is to be debug information.
  ir::SourceMap sourceMap;
  /// As UnitImage has them.
  std::vector<std::string> recipes;
};

/// The C functions of a shared library.
struct Library {
  struct Entry {
    std::string name;
    /// A letter each: i integer, r real, p pointer.
    std::string parameters;
    std::string declaration;
  };

  std::string errorFunction;
  std::vector<Entry> entries;
};

enum class Output : uint8_t { LLVM, Assembly, Object };

/// A `main` that hands an ExecutableImage (see Executable.h) to the runtime. `texts` are
/// that image's, and the first is the source's name. With a `library`, its functions take the
/// place of `main`. Throws Failure.
std::string compileExecutable(const std::vector<PlacedUnit> &units,
                              const std::vector<std::string> &texts, const Options &options,
                              Output output, const Library *library = nullptr);

} // namespace rpl::codegen
