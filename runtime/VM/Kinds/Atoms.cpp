// The kinds without parts that are no numbers.
#include "Walks.h"
#include "rpl/Object/Symbol.h"
#include "rpl/VM/Code.h"
#include "rpl/VM/Command.h"

namespace rpl {
namespace {

void printBinary(Printer &out, const Value &binary) {
  constexpr unsigned MaxBits = 64;
  const Modes &modes = out.modes;
  std::array<char, MaxBits> digits{};
  const char *end =
      std::to_chars(digits.begin(), digits.end(), binary.asBinary() & modes.wordMask(), modes.base)
          .ptr;
  out.text += "# ";
  for (const char digit : std::string_view(digits.data(), end))
    out.text += digit >= 'a' ? static_cast<char>(digit - 'a' + 'A') : digit;
  out.text += modes.base == 16 ? 'h' : modes.base == 10 ? 'd' : modes.base == 8 ? 'o' : 'b';
}

void printName(Printer &out, const Value &name) {
  out.text += name.isQuoted() ? "'" + name.asName().name + "'" : name.asName().name;
}

bool equalNames(Comparison & /*comparison*/, const Value &left, const Value &right) {
  return left.asName().name == right.asName().name;
}

uint64_t hashName(Hasher & /*hasher*/, const Value &name) {
  return Hasher::combine(static_cast<uint64_t>(Kind::Name), Hasher::ofText(name.asName().name));
}

void saveName(Saver &out, const Value &name) {
  const std::string text = out.nameText(name.asName());
  out.word(name.isQuoted() ? "'" + text + "'" : "$" + text);
}

int64_t typeOfName(const Dialect &dialect, const Value &name) {
  return name.asName().isLocal() ? dialect.localNameType : 6;
}

int64_t typeOfCommand(const Dialect & /*dialect*/, const Value &command) {
  return command.asCommand().isFunction ? 18 : 19;
}

} // namespace

constinit const KindDescriptor undefinedDescriptor = {
    .noun = "nothing",
    .print = [](Printer &out, const Value &) { out.text += "External"; },
};

constinit const KindDescriptor booleanDescriptor = {
    .noun = "a truth value",
    .print = [](Printer &out,
                const Value &truth) { out.text += truth.asBoolean() ? "true" : "false"; },
};

constinit const KindDescriptor binaryDescriptor = {
    .noun = "a binary integer",
    .print = printBinary,
    .save = [](Saver &out,
               const Value &bits) { out.word("#" + toChars(bits.asBinary(), 16) + "h"); },
    .hpType = fixedType<10>,
    .newRPLType = 10,
};

constinit const KindDescriptor nameDescriptor = {
    .noun = "a name",
    .print = printName,
    .equal = equalNames,
    .hash = hashName,
    .save = saveName,
    .hpType = typeOfName,
    .newRPLType = 32,
};

constinit const KindDescriptor commandDescriptor = {
    .noun = "a command",
    .print = [](Printer &out, const Value &command) { out.text += command.asCommand().name; },
    .save = [](Saver &out, const Value &command) { out.word(command.asCommand().name); },
    .hpType = typeOfCommand,
    .newRPLType = 0,
};

constinit const KindDescriptor codeDescriptor = {
    .noun = "code",
    .print = [](Printer &out, const Value &code) { out.text += "code " + code.as<Code>().name; },
};

} // namespace rpl
