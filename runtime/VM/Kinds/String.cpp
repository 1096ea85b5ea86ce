#include "Walks.h"
#include "rpl/VM/Print.h"

namespace rpl {
namespace {

void printString(Printer &out, const Value &string) {
  const auto &characters = string.as<String>();
  out.requireRoom(characters.size() / 4);
  const std::string contents = characters.toUtf8();
  const size_t quote = contents.find('"');
  // Where \" could be taken for a backslash that ends the string, a counted string cannot.
  if (quote != std::string::npos &&
      (contents.find('\\') != std::string::npos || mayFollowString(contents[quote + 1]))) {
    out.text += "C$ " + std::to_string(characters.size()) + " " + contents;
    return;
  }
  out.text += '"';
  for (const char byte : contents) {
    if (byte == '"')
      out.text += '\\';
    out.text += byte;
  }
  out.text += '"';
}

bool equalStrings(Comparison & /*comparison*/, const Value &left, const Value &right) {
  return left.as<String>() == right.as<String>();
}

/// A wide string may hold only narrow characters, and then equals a narrow one.
uint64_t hashString(Hasher & /*hasher*/, const Value &string) {
  const auto &characters = string.as<String>();
  if (!characters.isWide())
    return Hasher::ofText(characters.bytes());
  String narrowest;
  narrowest.append(characters);
  return Hasher::ofText(narrowest.bytes());
}

void saveString(Saver &out, const Value &string) { out.word(savedString(string.as<String>())); }

} // namespace

constinit const KindDescriptor stringDescriptor = {
    .noun = "a string",
    .print = printString,
    .equal = equalStrings,
    .hash = hashString,
    .save = saveString,
    .hpType = fixedType<2>,
    .newRPLType = 24,
};

} // namespace rpl
