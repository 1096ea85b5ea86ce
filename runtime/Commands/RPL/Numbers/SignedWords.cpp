// newRPL's arithmetic on the bits of ordinary integers. A word has the word size's bits and a sign
// bit, 64 at most, and a result that does not fit wraps around.
#include "Families.h"

#include <algorithm>

namespace rpl {
namespace {

constexpr int64_t MaxWidth = 64;

using Operand = Arg<kinds::RealNumber | Kind::Binary>;
using WordResult = Result<kinds::RealNumber | Kind::Binary>;
using Operation = uint64_t (*)(int64_t a, int64_t b, int64_t width);

int64_t widthIn(const Modes &modes) { return std::min<int64_t>(modes.wordSize + 1, MaxWidth); }

uint64_t lowBits(uint64_t bits, int64_t width) { return bits & (UINT64_MAX >> (MaxWidth - width)); }

int64_t withSign(uint64_t bits, int64_t width) {
  return static_cast<int64_t>(bits << (MaxWidth - width)) >> (MaxWidth - width);
}

int64_t toBits(const Value &operand) {
  return operand.is(Kind::Binary) ? static_cast<int64_t>(operand.asBinary())
                                  : toRoundedInt(operand);
}

/// The result is of the first operand's kind.
Value apply(const Environment &environment, Operation operation, const Value &a, int64_t b) {
  const int64_t width = widthIn(environment.modes);
  const uint64_t bits = operation(withSign(toBits(a), width), b, width);
  return a.is(Kind::Binary) ? Value::binary(lowBits(bits, environment.modes.wordSize))
                            : environment.arithmetic.whole(withSign(bits, width));
}

/// A negative count shifts to the right.
uint64_t shiftLeft(int64_t a, int64_t count, int64_t width) {
  if (count >= width || count <= -width)
    return 0;
  return count >= 0 ? lowBits(a, width) << count : lowBits(a, width) >> -count;
}

uint64_t shiftRight(int64_t a, int64_t count, int64_t width) {
  return shiftLeft(a, -std::max(count, -width), width);
}

uint64_t shiftWithSign(int64_t a, int64_t count, int64_t width) {
  return count < 0 ? shiftRight(a, count, width) : a >> std::min(count, width - 1);
}

uint64_t rotateLeft(int64_t a, int64_t count, int64_t width) {
  count = (count % width + width) % width;
  return shiftLeft(a, count, width) | shiftLeft(a, count - width, width);
}

uint64_t divide(int64_t a, int64_t b, int64_t /*width*/) {
  if (b == 0)
    fail(a == 0 ? ErrorCode::UndefinedResult : ErrorCode::InfiniteResult);
  return b == -1 ? -static_cast<uint64_t>(a) : a / b;
}

} // namespace

void addSignedWordCommands(CommandTable &table) {
  table.beginFamily("Binary");
  const auto ofTwo = [&](const char *name, const char *help, const char *example,
                         Operation operation) {
    table.add(name, "a b -> c", help)
        .on([operation](Environment &environment, Operand a, Operand b) -> WordResult {
          return apply(environment, operation, a, toBits(b));
        })
        .mapsOverLists()
        .example(example);
  };
  const auto ofOne = [&](const char *name, const char *help, const char *example,
                         Operation operation) {
    table.add(name, "a -> b", help)
        .on([operation](Environment &environment, Operand a) -> WordResult {
          return apply(environment, operation, a, 0);
        })
        .mapsOverLists()
        .example(example);
  };
  ofTwo("BADD", "Adds integers in a word of the word size and a sign bit.",
        "7 STWS 127 1 BADD ==> -128",
        [](int64_t a, int64_t b, int64_t) { return static_cast<uint64_t>(a) + b; });
  ofTwo("BSUB", "Subtracts likewise.", "3 5 BSUB ==> -2",
        [](int64_t a, int64_t b, int64_t) { return static_cast<uint64_t>(a) - b; });
  ofTwo("BMUL", "Multiplies likewise.", "7 STWS 16 17 BMUL ==> 16",
        [](int64_t a, int64_t b, int64_t) { return static_cast<uint64_t>(a) * b; });
  ofTwo("BDIV", "Divides likewise, and drops the fraction.", "-7 2 BDIV ==> -3", divide);
  ofTwo("BLSL", "Shifts such a word left by b bits.", "3 4 BLSL ==> 48", shiftLeft);
  ofTwo("BLSR", "Shifts it right, and fills with zeros.", "7 STWS -1 4 BLSR ==> 15", shiftRight);
  ofTwo("BASR", "Shifts it right, and keeps the sign.", "-16 2 BASR ==> -4", shiftWithSign);
  ofTwo("BRL", "Rotates it left by b bits.", "7 STWS 65 2 BRL ==> 5", rotateLeft);
  ofTwo("BRR", "Rotates it right by b bits.", "7 STWS 5 2 BRR ==> 65",
        [](int64_t a, int64_t b, int64_t width) { return rotateLeft(a, -(b % width), width); });
  ofOne("BNOT", "Inverts its bits.", "5 BNOT ==> -6",
        [](int64_t a, int64_t, int64_t) { return ~static_cast<uint64_t>(a); });
  ofOne("BNEG", "Negates it.", "5 BNEG ==> -5",
        [](int64_t a, int64_t, int64_t) { return -static_cast<uint64_t>(a); });
}

} // namespace rpl
