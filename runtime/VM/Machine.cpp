#include "rpl/VM/Machine.h"

#include "rpl/Object/String.h"
#include "rpl/VM/Code.h"

namespace rpl {

Environment::Environment(const CommandTable &commands)
    : dialect(commands.dialect()), commands(commands), arithmetic(dialect.arithmetic) {
  modes.angle = dialect.angleMode;
  modes.base = dialect.base;
  modes.heedsPolarFlag = dialect.hasCoordinateFlags;
  modes.systemFlags[flag::Approximate] = dialect.hasExactMode();
  if (dialect.hasExceptionFlags)
    arithmetic.exceptionFlags = &modes.systemFlags;
  modes.style = {!arithmetic.model.hasExactIntegers(), dialect.writesLeadingZero};
  modes.style.marksRounding = arithmetic.marksRounding;
}

Value Environment::character(char32_t code) {
  if (code < characters.size() && characters[code].isDefined())
    return characters[code];
  // The fast paths call this, and cannot raise an error.
  const memory::NonThrowingAllocation nonThrowing;
  String text;
  text.append(code);
  Value result = Value::of(std::move(text));
  if (code < characters.size())
    characters[code] = result;
  return result;
}

Machine::Machine(const CommandTable &commands)
    : Environment(commands), frameMemory(MaxCallDepth * sizeof(Frame)) {
  frameEnd = frameMemory.as<Frame>();
}

Machine::~Machine() { std::destroy(frameMemory.as<Frame>(), frameEnd); }

void Machine::pushFrame(Value code) {
  if (callRoom <= 0)
    fail(ErrorCode::RecursionTooDeep, "calls nest at most 1,000,000 deep");
  --callRoom;
  Instruction *first = code.shared<Code>().instructions.data();
  new (frameEnd++) Frame{std::move(code), first};
}

const Value &Machine::recall(const Symbol &symbol) {
  if (!symbol.value.isDefined())
    fail(ErrorCode::UndefinedName, symbol.name);
  return symbol.value;
}

void Machine::settleFailure(const Command &command, const Error &error) {
  if (dialect.failureMayDropArguments && !modes.keepsLastArguments && trace.empty() &&
      error.code != ErrorCode::TooFewArguments)
    stack.drop(std::min(command.argumentCount(), stack.depth()));
}

void Machine::catchError(const Error &error) {
  lastError = error.code;
  if (error.code == ErrorCode::User)
    lastUserMessage = error.message;
  if (error.code == ErrorCode::Unsupported && onUnprovidedCaught != nullptr)
    onUnprovidedCaught(*this, error);
  trace.clear();
  untracedFrames = 0;
  locals.releaseRoom();
}

} // namespace rpl
