// Binary integers. Every operation cuts its operands and its result to the word size, and takes a
// real number as R→B does.
#include "Families.h"
#include "Numeric.h"
#include "rpl/Number/HPCharacters.h"
#include "rpl/Object/String.h"

#include <algorithm>

namespace rpl {
namespace {

using Bits = Arg<Kind::Binary>;
using BitsOrReal = Arg<kinds::RealNumber | Kind::Binary>;
using BitsResult = Result<Kind::Binary>;

constexpr unsigned MaxWordSize = 64;

uint64_t cut(uint64_t bits, const Modes &modes) { return bits & modes.wordMask(); }

/// Rounds a real number, and brings it within 0 to 2^64-1.
uint64_t saturate(const Value &number) {
  const double real = std::round(toReal(number));
  if (number.is(kinds::Decimal) && std::isfinite(real))
    return saturate(Value::integer(toDecimal(number).toInteger(DecimalRounding::HalfUp)));
  if (!(real > 0))
    return 0;
  if (number.is(Kind::Int))
    return number.asInt();
  if (number.is(Kind::BigInt) && number.as<BigInt>().bitCount() <= MaxWordSize)
    return number.as<BigInt>().lowWord();
  return real < 0x1p64 ? static_cast<uint64_t>(real) : UINT64_MAX;
}

uint64_t wordOf(const Value &operand, const Modes &modes) {
  return cut(operand.is(Kind::Binary) ? operand.asBinary() : saturate(operand), modes);
}

template <typename Function>
void extendToWords(CommandTable &table, std::string_view name, Function function) {
  // Both come first, so neither may take two real numbers.
  table.extend(name)
      .on([function](Environment &environment, Bits a, BitsOrReal b) {
        return function(environment.modes, a, b);
      })
      .first()
      .on([function](Environment &environment, RealNumber a, Bits b) {
        return function(environment.modes, a, b);
      })
      .first();
}

void extendOperator(CommandTable &table, std::string_view name,
                    uint64_t (*operation)(uint64_t, uint64_t)) {
  extendToWords(table, name, [operation](const Modes &modes, const Value &a, const Value &b) {
    return BitsResult(Value::binary(cut(operation(wordOf(a, modes), wordOf(b, modes)), modes)));
  });
}

void extendTest(CommandTable &table, std::string_view name, bool (*test)(uint64_t, uint64_t)) {
  extendToWords(table, name, [test](const Modes &modes, const Value &a, const Value &b) {
    return test(wordOf(a, modes), wordOf(b, modes));
  });
}

/// Strings of one length combine as rows of bytes.
String combineBytes(const Dialect &dialect, const String &a, const String &b,
                    uint64_t (*operation)(uint64_t, uint64_t)) {
  if (a.size() != b.size())
    fail(ErrorCode::BadArgumentValue, "the strings differ in length");
  String result;
  for (size_t index = 0; index < a.size(); ++index) {
    const char32_t left = dialect.hasHPCharacterCodes ? hpCode(a[index]) : a[index];
    const char32_t right = dialect.hasHPCharacterCodes ? hpCode(b[index]) : b[index];
    if (std::max(left, right) > String::MaxNarrow)
      fail(ErrorCode::BadArgumentValue, "a character does not fit a byte");
    const char32_t byte = static_cast<uint8_t>(operation(left, right));
    result.append(dialect.hasHPCharacterCodes ? hpCharacter(byte) : byte);
  }
  return result;
}

void extendLogic(CommandTable &table, std::string_view name,
                 uint64_t (*operation)(uint64_t, uint64_t)) {
  extendOperator(table, name, operation);
  table.extend(name).on([operation](Environment &environment, const String &a, const String &b) {
    return combineBytes(environment.dialect, a, b, operation);
  });
}

using Unary = uint64_t (*)(uint64_t bits, unsigned wordSize);

auto onWord(Unary operation) {
  return [operation](Environment &environment, Bits a) -> BitsResult {
    const Modes &modes = environment.modes;
    return Value::binary(cut(operation(wordOf(a, modes), modes.wordSize), modes));
  };
}

void extendOperators(CommandTable &table) {
  extendOperator(table, "+", [](uint64_t a, uint64_t b) { return a + b; });
  extendOperator(table, "-", [](uint64_t a, uint64_t b) { return a - b; });
  extendOperator(table, "*", [](uint64_t a, uint64_t b) { return a * b; });
  extendOperator(table, "/", [](uint64_t a, uint64_t b) {
    if (b == 0)
      fail(a == 0 ? ErrorCode::UndefinedResult : ErrorCode::InfiniteResult);
    return a / b;
  });
  extendLogic(table, "AND", [](uint64_t a, uint64_t b) { return a & b; });
  extendLogic(table, "OR", [](uint64_t a, uint64_t b) { return a | b; });
  extendLogic(table, "XOR", [](uint64_t a, uint64_t b) { return a ^ b; });
  table.extend("NEG").on(onWord([](uint64_t a, unsigned) { return -a; }));
  table.extend("NOT")
      .on(onWord([](uint64_t a, unsigned) { return ~a; }))
      .on([](Environment &environment, const String &a) {
        return combineBytes(environment.dialect, a, a,
                            [](uint64_t byte, uint64_t) { return ~byte; });
      });

  extendTest(table, "==", [](uint64_t a, uint64_t b) { return a == b; });
  extendTest(table, "≠", [](uint64_t a, uint64_t b) { return a != b; });
  extendTest(table, "<", [](uint64_t a, uint64_t b) { return a < b; });
  extendTest(table, ">", [](uint64_t a, uint64_t b) { return a > b; });
  extendTest(table, "≤", [](uint64_t a, uint64_t b) { return a <= b; });
  extendTest(table, "≥", [](uint64_t a, uint64_t b) { return a >= b; });
  table.extend("SAME")
      .on([](Environment &environment, Bits a, Bits b) {
        return wordOf(a, environment.modes) == wordOf(b, environment.modes);
      })
      .first();
}

/// newRPL's logic, which works on the bits of ordinary integers too.
void addIntegerLogic(CommandTable &table) {
  const auto add = [&](std::string_view name, std::string_view help,
                       uint64_t (*operation)(uint64_t, uint64_t)) {
    CommandBuilder builder =
        table.add(name, "a b -> c", help)
            .on([operation](int64_t a, int64_t b) { return static_cast<int64_t>(operation(a, b)); })
            .mapsOverLists();
    extendOperator(table, name, operation);
    return builder;
  };
  add("BAND", "Combines the bits of two integers by AND.", [](uint64_t a, uint64_t b) {
    return a & b;
  }).example("12 10 BAND ==> 8");
  add("BOR", "Combines the bits of two integers by OR.", [](uint64_t a, uint64_t b) {
    return a | b;
  }).example("12 10 BOR ==> 14");
  add("BXOR", "Combines the bits of two integers by XOR.", [](uint64_t a, uint64_t b) {
    return a ^ b;
  }).example("12 10 BXOR ==> 6");
}

uint64_t rotateLeft(uint64_t bits, unsigned count, unsigned wordSize) {
  count %= wordSize;
  return count == 0 ? bits : bits << count | bits >> (wordSize - count);
}

uint64_t rotateRight(uint64_t bits, unsigned count, unsigned wordSize) {
  return rotateLeft(bits, wordSize - count % wordSize, wordSize);
}

void addShifts(CommandTable &table) {
  const auto add = [&](std::string_view name, Primitive primitive, std::string_view help,
                       Unary operation) {
    return table.add(name, "#a -> #b", help, onWord(operation))
        .primitive(primitive)
        .mapsOverLists()
        .reserved();
  };
  add("SL", Primitive::ShiftLeft, "Shifts one bit left.", [](uint64_t a, unsigned) {
    return a << 1;
  }).example("HEX #81h SL ==> # 102h");
  add("SR", Primitive::ShiftRight, "Shifts one bit right.", [](uint64_t a, unsigned) {
    return a >> 1;
  }).example("HEX #81h SR ==> # 40h");
  add("SLB", Primitive::ShiftLeftByte, "Shifts one byte left.", [](uint64_t a, unsigned) {
    return a << 8;
  }).example("HEX #81h SLB ==> # 8100h");
  add("SRB", Primitive::ShiftRightByte, "Shifts one byte right.", [](uint64_t a, unsigned) {
    return a >> 8;
  }).example("HEX #8100h SRB ==> # 81h");
  add("ASR", Primitive::ShiftRightSigned, "Shifts one bit right and keeps the top bit.",
      [](uint64_t a, unsigned size) { return a >> 1 | (a & uint64_t{1} << (size - 1)); })
      .example("HEX 8 STWS #81h ASR ==> # C0h");
  add("RL", Primitive::RotateLeft, "Rotates one bit left.", [](uint64_t a, unsigned size) {
    return rotateLeft(a, 1, size);
  }).example("HEX 8 STWS #81h RL ==> # 3h");
  add("RR", Primitive::RotateRight, "Rotates one bit right.", [](uint64_t a, unsigned size) {
    return rotateRight(a, 1, size);
  }).example("HEX 8 STWS #3h RR ==> # 81h");
  add("RLB", Primitive::RotateLeftByte, "Rotates one byte left.", [](uint64_t a, unsigned size) {
    return rotateLeft(a, 8, size);
  }).example("HEX 24 STWS #123456h RLB ==> # 345612h");
  add("RRB", Primitive::RotateRightByte, "Rotates one byte right.", [](uint64_t a, unsigned size) {
    return rotateRight(a, 8, size);
  }).example("HEX 24 STWS #123456h RRB ==> # 561234h");
}

void addSettings(CommandTable &table) {
  const auto addBase = [&](std::string_view name, std::string_view help, uint8_t base) {
    return table.add(name, "->", help)
        .on([base](Environment &environment) { environment.modes.base = base; })
        .reserved();
  };
  addBase("HEX", "Shows binary integers in base 16.", 16).example("HEX #26d ==> # 1Ah");
  addBase("DEC", "Shows binary integers in base 10.", 10).example("DEC #1Ah ==> # 26d");
  addBase("OCT", "Shows binary integers in base 8.", 8).example("OCT #26d ==> # 32o");
  addBase("BIN", "Shows binary integers in base 2.", 2).example("BIN #26d ==> # 11010b");
  table.add("STWS", "n ->", "Sets the word size, which is kept within 1 to 64 bits.")
      .on([](Environment &environment, BitsOrReal size) {
        const uint64_t bits = size->is(Kind::Binary) ? size->asBinary() : saturate(size);
        environment.modes.wordSize = std::clamp<uint64_t>(bits, 1, MaxWordSize);
      })
      .reserved()
      .example("HEX 8 STWS #0h NOT ==> # FFh");
  table.add("RCWS", "-> n", "Gives the word size.")
      .on([](Environment &environment) { return int64_t{environment.modes.wordSize}; })
      .reserved()
      .example("RCWS ==> 64");
}

} // namespace

void addBinaryCommands(CommandTable &table) {
  table.beginFamily("Binary");
  extendOperators(table);
  addSettings(table);
  table.add("R→B", "x -> #n", "Rounds a number to a binary integer; a negative one gives 0.")
      .on([](Environment &environment, RealNumber number) -> BitsResult {
        return Value::binary(wordOf(number, environment.modes));
      })
      .primitive(Primitive::ToBinary)
      .mapsOverLists()
      .reserved()
      .example("HEX 255 R→B ==> # FFh");
  table.add("B→R", "#n -> n", "Converts a binary integer to a number.")
      .on([](Environment &environment, Bits bits) -> RealResult {
        const uint64_t word = wordOf(bits, environment.modes);
        return word <= INT64_MAX ? environment.arithmetic.whole(static_cast<int64_t>(word))
                                 : environment.arithmetic.whole(BigInt::fromWord(word));
      })
      .primitive(Primitive::FromBinary)
      .mapsOverLists()
      .reserved()
      .example("#FFh B→R ==> 255");
  addShifts(table);
  addIntegerLogic(table);
}

} // namespace rpl
