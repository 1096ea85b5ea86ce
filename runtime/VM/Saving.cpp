#include "rpl/VM/Saving.h"

#include "rpl/Number/Utf8.h"

namespace rpl {
namespace {

bool needsEscape(char32_t character) {
  return character < ' ' || (character >= 0x7F && character < 0xA0) || isSurrogate(character);
}

} // namespace

std::string savedString(const String &characters) {
  std::string text = "\"";
  for (size_t index = 0; index < characters.size(); ++index) {
    const char32_t character = characters[index];
    if (character == '"' || character == '\\')
      text += '\\';
    if (character == '\n')
      text += "\\n";
    else if (needsEscape(character))
      text += "\\u{" + toChars(uint32_t{character}, 16) + "}";
    else
      appendUtf8(text, character);
  }
  return text + "\"";
}

bool Loader::accept(std::string_view expected) {
  if (peek() != expected)
    return false;
  advance();
  return true;
}

void Loader::expect(std::string_view expected) {
  if (!accept(expected))
    refuse("expected " + std::string(expected));
}

Value Loader::objectOf(KindSet allowed, const char *description) {
  const size_t offset = place();
  Value value = object();
  if (!value.is(allowed))
    refuseAt(offset, std::string("expected ") + description);
  return value;
}

Loader::Elements Loader::objectsUpTo(std::string_view closer) {
  Elements objects;
  while (!accept(closer))
    objects.push_back(object());
  return objects;
}

} // namespace rpl
