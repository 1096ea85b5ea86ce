// What rplc puts in an executable beside the machine code; lib/CodeGen/Executable.cpp writes it.
//
// An executable carries its source and reads it at the start, which gives it the bytecode that side
// exits go back to. Its units find their objects by position among reachableObjects.
#pragma once

#include "rpl/Session/Session.h"
#include "rpl/VM/Tiering.h"

#include <vector>

namespace rpl {

template <typename T>
struct Table {
  const T *items;
  uint64_t size;

  [[nodiscard]] std::span<const T> all() const { return {items, size}; }
};

struct UnitImage {
  uint64_t codeIndex;
  uint64_t regionIndex;
  int64_t (*run)(Machine *);
  uint64_t *poolPayloads;
  /// A position past the reachable objects stands for the next of `recipes`.
  Table<uint64_t> poolObjects;
  Table<Table<char>> recipes;
  /// Each exit is tagged with its ExitReason.
  Table<int64_t> deoptSteps;
};

struct ExecutableImage {
  /// As textsOf gives them.
  Table<Table<char>> texts;
  /// A region's units are in the order in which to try them.
  Table<UnitImage> units;
};

struct LibraryImage {
  ExecutableImage program;
  /// As parseExport reads them.
  Table<Table<char>> exports;
};

std::vector<std::string> textsOf(const Script &script);
Script scriptOf(std::span<const Table<char>> texts);

/// Gives the regions that `root` leads to their compiled code, for as long as the result lives.
std::unique_ptr<Tiering> installUnits(Machine &machine, const Value &root,
                                      std::span<const UnitImage> units);

extern "C" int rplMain(const ExecutableImage *image, int argc, char **argv);

/// Runs a shared library's export. `words` are its arguments, and then its results' addresses.
extern "C" int rplCall(const LibraryImage *image, uint64_t index, const uint64_t *words) noexcept;
extern "C" const char *rplLastMessage() noexcept;

} // namespace rpl
