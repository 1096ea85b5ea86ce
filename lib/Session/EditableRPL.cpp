#include "EditableRPL.h"

#include "rpl/Object/Program.h"
#include "rpl/Session/Languages.h"
#include "rpl/VM/Print.h"

namespace rpl {

std::string EditableRPL::textFor(const Value &object) {
  Modes exact = machine.modes;
  exact.notation = Notation::Standard;
  exact.style.keepsEveryBit = true;
  exact.heedsPolarFlag = false;
  exact.wordSize = Modes().wordSize;
  std::string printed = toSource(object, exact);
  if (!object.is(Kind::Program) || object.as<Program>().end == 0 || !object.as<Program>().source)
    return printed;
  // Its file may have had a header, or locals around it, that gave the text another meaning.
  const auto &program = object.as<Program>();
  const std::string_view written =
      program.source->text().substr(program.offset, program.end - program.offset);
  const Value again = frontend.readLiteral(written, RPLFrontend::Comments::Allow);
  return again.isDefined() && toSource(again, exact) == printed ? std::string(written) : printed;
}

Value EditableRPL::objectIn(const std::shared_ptr<const SourceFile> &text) {
  return frontend.readObject(text);
}

Symbol &EditableRPL::variableNamed(std::string_view word) {
  const std::string quoted =
      word.starts_with('\'') ? std::string(word) : "'" + std::string(word) + "'";
  const auto text = std::make_shared<const SourceFile>(std::string(TypedLineName), quoted);
  const Value name = frontend.readObject(text);
  if (!name.is(Kind::Name))
    throw SyntaxError(
        {{0, "this cannot name a variable", text, static_cast<uint32_t>(quoted.size())}});
  return name.asName();
}

} // namespace rpl
