#include "ForeignValues.h"

#include "rpl/Object/Array.h"
#include "rpl/Object/List.h"
#include "rpl/Object/String.h"
#include "rpl/Object/Tagged.h"
#include "rpl/VM/Print.h"
#include "rpl/VM/Reader.h"

#include <cmath>

namespace rpl {
namespace {

Value readObject(Machine &machine, std::string_view text) {
  const Value program = machine.reader->read(text);
  const std::vector<Word> &words = program.as<Program>().words;
  if (words.size() != 1 || words[0].object.is(Kind::Command))
    fail(ErrorCode::InvalidSyntax, "an argument must be one object");
  const Value &object = words[0].object;
  return object.isQuoted() ? Value::name(object.asName()) : object;
}

[[noreturn]] void refuse(const Machine &machine, const Value &result, ErrorCode code,
                         std::string_view expected) {
  constexpr size_t MaxShown = 60;
  const String text(toSource(result, machine.modes));
  fail(code, "the result " +
                 (text.size() > MaxShown ? text.slice(0, MaxShown).toUtf8() + "…" : text.toUtf8()) +
                 " is not " + std::string(expected));
}

int64_t toMachineInteger(const Machine &machine, const Value &number) {
  if (number.is(Kind::Int | Kind::Binary))
    return number.asInt();
  if (!number.is(kinds::RealNumber))
    refuse(machine, number, ErrorCode::BadArgumentType, "an int");
  if (std::abs(toReal(number)) < 0x1p63) {
    const int64_t rounded = toRoundedInt(number);
    if (std::is_eq(compareNumbers(number, Value::integer(rounded))))
      return rounded;
  }
  refuse(machine, number, ErrorCode::BadArgumentValue, "a whole number of 64 bits");
}

ForeignType elementType(ForeignType array) {
  return array == ForeignType::Ints ? ForeignType::Int : ForeignType::Real;
}

Value numberFromForeign(const Machine &machine, ForeignType type, uint64_t word) {
  if (type == ForeignType::Int)
    return machine.arithmetic.whole(static_cast<int64_t>(word));
  const auto number = std::bit_cast<double>(word);
  if (std::isnan(number))
    fail(ErrorCode::BadArgumentValue, "an argument is NaN");
  return machine.arithmetic.real(number);
}

/// RPL has no empty vector, so that is an empty list.
Value vectorFromForeign(const Machine &machine, ForeignType type, const char *elements,
                        uint64_t length) {
  if (length == 0)
    return Value::of(List());
  if (length > Buffer<uint64_t>::MaxSize)
    refuseLargeBuffer();
  const auto element = [&](size_t index) {
    uint64_t word = 0;
    std::memcpy(&word, elements + index * sizeof word, sizeof word);
    return numberFromForeign(machine, elementType(type), word);
  };
  Value vector = Value::of(Array({0, length}, element(0)));
  for (size_t index = 1; index < length; ++index)
    Array::put(vector, index, element(index));
  return vector;
}

uint64_t numberToForeign(const Machine &machine, ForeignType type, const Value &number) {
  if (type == ForeignType::Int)
    return toMachineInteger(machine, number);
  if (!number.is(kinds::RealNumber | kinds::Fraction))
    refuse(machine, number, ErrorCode::BadArgumentType, "a real");
  return std::bit_cast<uint64_t>(toReal(number));
}

void gatherElements(const Machine &machine, ForeignType type, const Value &result,
                    std::vector<uint64_t> &words) {
  const auto gather = [&](const auto &elements) {
    words.resize(elements.size());
    for (size_t index = 0; index < words.size(); ++index)
      words[index] = numberToForeign(machine, elementType(type), untagged(elements[index]));
  };
  if (result.is(Kind::List))
    gather(result.as<List>());
  else if (result.is(kinds::Array))
    gather(result.as<Array>());
  else
    refuse(machine, result, ErrorCode::BadArgumentType, "an array or a list");
}

/// No mode of the display may cost it a digit.
std::string exactText(const Machine &machine, const Value &object) {
  Modes modes;
  modes.base = machine.modes.base;
  modes.style = machine.modes.style;
  modes.style.keepsEveryBit = true;
  return toSource(object, modes);
}

} // namespace

Value fromForeign(Machine &machine, ForeignType type, const uint64_t *&words) {
  const uint64_t word = *words++;
  if (type == ForeignType::Int || type == ForeignType::Real)
    return numberFromForeign(machine, type, word);
  const uint64_t length = isArray(type) ? *words++ : 1;
  const auto *bytes = std::bit_cast<const char *>(word);
  if (bytes == nullptr && length != 0)
    fail(ErrorCode::BadArgumentValue, "an argument is a null pointer");
  if (isArray(type))
    return vectorFromForeign(machine, type, bytes, length);
  return type == ForeignType::String ? Value::of(String(bytes)) : readObject(machine, bytes);
}

void toForeign(const Machine &machine, ForeignType type, const Value &result, ForeignStorage &kept,
               std::vector<uint64_t> &words) {
  const Value &bare = untagged(result);
  if (type == ForeignType::Int || type == ForeignType::Real)
    return words.push_back(numberToForeign(machine, type, bare));
  if (isArray(type)) {
    // Even an empty array gets an address.
    kept.elements.reserve(1);
    gatherElements(machine, type, bare, kept.elements);
    words.insert(words.end(),
                 {std::bit_cast<uint64_t>(kept.elements.data()), kept.elements.size()});
    return;
  }
  if (type == ForeignType::String && !bare.is(Kind::String))
    refuse(machine, bare, ErrorCode::BadArgumentType, "a string");
  kept.text = type == ForeignType::String ? bare.as<String>().toUtf8() : exactText(machine, result);
  if (kept.text.find('\0') != std::string::npos)
    fail(ErrorCode::BadArgumentValue, "a result holds the character 0, which would end it in C");
  words.push_back(std::bit_cast<uint64_t>(kept.text.c_str()));
}

} // namespace rpl
