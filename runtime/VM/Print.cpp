#include "rpl/VM/Print.h"

#include "Kinds/Walks.h"
#include "rpl/Object/Array.h"
#include "rpl/Object/String.h"
#include "rpl/VM/Expansion.h"
#include "rpl/VM/Machine.h"

namespace rpl {

std::string Printer::print(const Value &object) && {
  whole = &object;
  alone(object);
  return std::move(text);
}

void Printer::requireRoom(size_t coming) {
  constexpr size_t LongText = size_t{1} << 20;
  requireNativeStack();
  if (text.size() > LongText && whole != nullptr)
    requireRoomToExpand(*std::exchange(whole, nullptr), 4);
  if (text.size() + coming > maxLength)
    fail(ErrorCode::InsufficientMemory, "the object's text would be too long");
}

void Printer::alone(const Value &object) {
  element(object.is(Kind::Name) ? Value::quotedName(object.asName()) : object);
}

void Printer::element(const Value &object) {
  requireRoom();
  descriptorOf(object).print(*this, object);
}

std::string toSource(const Value &object, const Modes &modes) {
  return Printer(modes, std::min(String::MaxSize, memory::limit() / 4)).print(object);
}

std::optional<std::string> toShortSource(const Value &object, size_t maxLength) {
  try {
    std::string text = Printer({}, maxLength).print(object);
    return text.size() <= maxLength ? std::optional(std::move(text)) : std::nullopt;
  } catch (const Error &) {
    return std::nullopt;
  }
}

std::string toExcerpt(const Value &object) {
  constexpr size_t MostCharacters = 60;
  if (object.is(Kind::String) && object.as<String>().size() > MostCharacters)
    return toSource(Value::of(object.as<String>().slice(0, MostCharacters)), {}) + "…";
  // A character has at most four bytes.
  const std::optional<std::string> text = toShortSource(object, 4 * MostCharacters + 2);
  return text ? *text : "that is " + describeKind(object) + " too long to show";
}

std::string describeKind(const Value &object) {
  if (object.is(kinds::Array))
    return object.as<Array>().shape().isVector() ? "a vector" : "a matrix";
  return descriptorOf(object).noun;
}

} // namespace rpl
