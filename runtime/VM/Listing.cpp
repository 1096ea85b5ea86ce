#include "rpl/VM/Listing.h"
#include "rpl/VM/Screen.h"

#include "rpl/Object/Dictionary.h"
#include "rpl/Object/Directory.h"
#include "rpl/Object/List.h"
#include "rpl/Object/Unit.h"
#include "rpl/VM/Equations.h"
#include "rpl/VM/Machine.h"
#include "rpl/VM/Print.h"

#include <unordered_set>

namespace rpl {
namespace {

const char *opName(Op op) {
  switch (op) {
#define OP(NAME, TEXT)                                                                             \
  case Op::NAME:                                                                                   \
    return TEXT;
#include "rpl/VM/Ops.def"
  }
  return "";
}

std::vector<Symbol *> symbolsOf(const Instruction &instruction) {
  switch (instruction.op) {
  case Op::Name:
  case Op::Local:
  case Op::Apply:
    return {instruction.symbol};
  case Op::Command:
    return instruction.symbol != nullptr ? std::vector{instruction.symbol}
                                         : std::vector<Symbol *>();
  case Op::Bind:
    return {instruction.names, instruction.names + instruction.number};
  case Op::BeginCount: {
    const Counting &counting = instruction.region->counting;
    std::vector<Symbol *> symbols = {counting.counter, counting.end, counting.start, counting.sign};
    std::erase(symbols, nullptr);
    return symbols;
  }
  default:
    return {};
  }
}

/// Whether it pushes a list for an EVAL, an IFT or an IFTE just ahead.
bool isListToRun(const Machine &machine, const Instruction *instruction) {
  if (instruction->op != Op::Push || !instruction->value.is(Kind::List) ||
      machine.dialect.listEvaluation != ListEvaluation::Run)
    return false;
  const Instruction &user = instruction[instruction[1].op == Op::Push ? 2 : 1];
  const Primitive primitive = primitiveOf(user);
  return primitive == Primitive::Evaluate || primitive == Primitive::IfThen ||
         primitive == Primitive::IfThenElse;
}

Value codeOrNothing(Machine &machine, const Value &list) {
  try {
    return machine.codeOfList(list);
  } catch (const Error &) {
    return {};
  }
}

std::string operandsOf(const Instruction &instruction) {
  std::string text;
  for (const Symbol *symbol : symbolsOf(instruction))
    text += " " + symbol->name;
  switch (instruction.op) {
  case Op::Push:
  case Op::Command:
    return " " + describe(instruction);
  case Op::Apply:
  case Op::Jump:
  case Op::JumpIfFalse:
  case Op::Next:
  case Op::Step:
    return text + " " + std::to_string(instruction.number);
  case Op::Entry:
  case Op::Name:
  case Op::Local:
  case Op::Bind:
  case Op::OpenScope:
  case Op::CloseScope:
  case Op::BeginCount:
  case Op::Return:
    break;
  }
  return text;
}

} // namespace

std::optional<Definition> definitionAt(Machine &machine, const Instruction *instruction) {
  if (instruction->op != Op::Push)
    return std::nullopt;
  if (startsStore(instruction + 1))
    return Definition{&instruction[1].value.asName(), instruction->value};
  const bool isDefined = primitiveOf(instruction[1]) == Primitive::Define;
  return isDefined ? findDefinitionIn(machine, instruction->value) : std::nullopt;
}

std::vector<Value> reachableObjects(Machine &machine, const Value &code) {
  std::vector<Value> found;
  std::unordered_set<uint64_t> seen;
  const auto add = [&](const Value &object) {
    if (object.is(kinds::Heap | Kind::Name | Kind::Command | Kind::Code) &&
        seen.insert(object.rawPayload()).second)
      found.push_back(object.is(Kind::Name) ? Value::name(object.asName()) : object);
  };
  add(code);
  // NOLINTNEXTLINE(modernize-loop-convert): the vector grows.
  for (size_t next = 0; next < found.size(); ++next) {
    const Value object = found[next]; // NOLINT(performance-unnecessary-copy-initialization)
    if (object.is(Kind::Program | Kind::Algebraic)) {
      add(machine.codeOf(object));
      if (isEquation(object))
        add(differenceOfSides(machine.commands, object));
    } else if (object.is(Kind::Name) && object.asName().fallback != nullptr) {
      add(Value::command(*object.asName().fallback));
    } else if (object.is(Kind::List)) {
      for (const Value &item : object.as<List>())
        add(item);
    } else if (object.is(Kind::Dictionary)) {
      for (const Dictionary::Entry &entry : object.as<Dictionary>().entries()) {
        add(entry.key);
        add(entry.value);
      }
    } else if (object.is(Kind::Directory)) {
      for (const Directory::Variable &variable : object.as<Directory>().variables)
        add(variable.contents);
    } else if (object.is(Kind::Code)) {
      for (const Instruction &instruction : object.as<Code>().instructions) {
        add(instruction.value);
        if (const std::optional<Definition> defined = definitionAt(machine, &instruction)) {
          add(Value::name(*defined->name));
          add(defined->contents);
        }
        if (isListToRun(machine, &instruction))
          add(codeOrNothing(machine, instruction.value));
        for (Symbol *symbol : symbolsOf(instruction))
          add(Value::name(*symbol));
      }
    }
  }
  return found;
}

std::optional<std::string> recipeFor(Machine &machine, const Value &object) {
  if (object.is(Kind::Unit) && object.as<Unit>().number.isIdenticalTo(Value::integer(1))) {
    const std::optional<std::string> units = object.as<Unit>().units.encode();
    return units ? std::optional("u" + *units) : std::nullopt;
  }
  if (object.is(Kind::Command) &&
      machine.commands.find(object.asCommand().name) == &object.asCommand())
    return "c" + std::string(object.asCommand().name);
  if (object.is(Kind::Name) && object.asName().name.starts_with('#'))
    return (object.asName().isHidden ? "h" : "p") + object.asName().name;
  if (object.is(Kind::Name) && &object.asName() == &machine.symbols.intern(PlotParametersName))
    return "n" + object.asName().name;
  return std::nullopt;
}

Value fromRecipe(Machine &machine, std::string_view recipe) {
  const std::string_view text = recipe.substr(1);
  if (recipe.front() == 'u')
    return Value::of(Unit{Value::integer(1), Units::decode(text)});
  if (recipe.front() == 'c')
    return Value::command(machine.commands.get(text));
  if (recipe.front() == 'n')
    return Value::name(machine.symbols.intern(text));
  return Value::name(recipe.front() == 'h' ? machine.symbols.internHidden(text)
                                           : machine.symbols.internPrivate(text));
}

bool isWord(const Instruction &instruction) {
  switch (instruction.op) {
  case Op::Entry:
  case Op::Jump:
  case Op::OpenScope:
  case Op::CloseScope:
  case Op::Return:
    return false;
  case Op::Command:
    return !instruction.value.asCommand().isHidden;
  case Op::Push:
  case Op::Name:
  case Op::Local:
  case Op::Apply:
  case Op::JumpIfFalse:
  case Op::Bind:
  case Op::BeginCount:
  case Op::Next:
  case Op::Step:
    break;
  }
  return true;
}

std::string describe(const Instruction &instruction) {
  if (instruction.op == Op::Name || instruction.op == Op::Local || instruction.op == Op::Apply)
    return instruction.symbol->name;
  return instruction.value.isDefined() ? toSource(instruction.value, {}) : "";
}

std::string listing(const Code &code) {
  constexpr size_t NumberWidth = 5;
  std::string text;
  for (const Instruction &instruction : code.instructions) {
    const std::string pc = std::to_string(code.pcOf(&instruction));
    text += std::string(NumberWidth - std::min(NumberWidth, pc.size()), ' ') + pc + "  " +
            opName(instruction.op) + operandsOf(instruction) + "\n";
  }
  for (const Handler &handler : code.handlers)
    text += "  errors from " + std::to_string(handler.begin) + " up to " +
            std::to_string(handler.end) + " go to " + std::to_string(handler.target) + "\n";
  return text;
}

} // namespace rpl
