// The walks over an object, as its descriptor sees them.
#pragma once

#include "rpl/Object/Modes.h"
#include "rpl/VM/Equality.h"
#include "rpl/VM/KindDescriptor.h"
#include "rpl/VM/Saving.h"

#include <functional>
#include <map>
#include <set>
#include <span>
#include <string>
#include <vector>

namespace rpl {

class Printer {
public:
  Printer(const Modes &modes, size_t maxLength) : modes(modes), maxLength(maxLength) {}
  std::string print(const Value &object) &&;

  void element(const Value &object);
  /// Where a bare name would be run on reading it back.
  void alone(const Value &object);
  /// Objects share their parts, so a small one can have an enormous text.
  void requireRoom(size_t coming = 0);
  [[nodiscard]] const char *separator() const { return modes.style.hasDecimalComma ? ";" : ","; }

  const Modes &modes;
  std::string text;

private:
  size_t maxLength;
  /// What is being printed, until its size has been checked.
  const Value *whole = nullptr;
};

/// Keeps the pairs of parts that remain in a list, since objects may nest a million deep.
class Comparison {
public:
  explicit Comparison(Likeness likeness) : likeness(likeness) {}
  bool run(const Value &left, const Value &right);

  /// False if they are seen to differ now. The objects must outlive the comparison.
  bool parts(const Value &left, const Value &right);
  bool parts(std::span<const Value> left, std::span<const Value> right);

  const Likeness likeness;

private:
  bool compare(const Value &left, const Value &right);
  bool wasCompared(const Value &left, const Value &right);

  std::vector<std::pair<Borrowed, Borrowed>> pending;
  size_t pairCount = 0;
  std::set<std::pair<uint64_t, uint64_t>> compared;
};

/// See Keys.h.
class Hasher {
public:
  uint64_t of(const Value &object);
  /// Of a container whose order counts. `partOf` gives the object in each of its `parts`.
  template <typename Range, typename Projection = std::identity>
  uint64_t ofParts(uint64_t hash, const Range &parts, Projection partOf = {}) {
    for (const auto &part : parts)
      hash = combine(hash, of(std::invoke(partOf, part)));
    return hash;
  }

  static uint64_t ofWord(uint64_t word);
  static uint64_t ofText(std::string_view text);
  static uint64_t combine(uint64_t first, uint64_t second);

private:
  size_t containerCount = 0;
  /// By the addresses of shared parts.
  std::map<uint64_t, uint64_t> known;
};

/// A fraction without its quotes.
void printQuotient(Printer &out, const Value &fraction);

/// Writes the polar coordinates of two or three numbers, if the modes ask for those and the numbers
/// are finite reals. Gives whether it has.
bool printPolar(Printer &out, std::vector<Value> coordinates, const char *separator);

constexpr KindSet NumberFamily = kinds::Number | kinds::Fraction;
bool areEqualNumbers(const Value &left, const Value &right, Likeness likeness);
uint64_t hashNumber(Hasher &hasher, const Value &number);

constexpr KindSet BinaryNumber = Kind::Real | Kind::Complex;

/// KindDescriptor::makeDecimal for an object that holds one other.
template <typename Holder, Value Holder::*Part>
void makePartDecimal(const Arithmetic &arithmetic, Value &object) {
  if (const Value &number = object.as<Holder>().*Part; number.is(BinaryNumber)) {
    Value converted = arithmetic.inexact(number);
    object.edit<Holder>().*Part = std::move(converted);
  }
}

} // namespace rpl
