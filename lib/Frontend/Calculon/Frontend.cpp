#include "Compiler.h"
#include "rpl/Frontend/Cursor.h"
#include "rpl/Object/Program.h"
#include "rpl/VM/Code.h"

#include <algorithm>

namespace rpl::calculon {
namespace {

Body bodyOf(const SourceFile &source) { return {std::string(source.text()), {{0, {0, true}}}}; }

bool isName(std::string_view text) { return !text.empty() && Cursor(text, "").name() == text; }

std::string attributeOf(const Element &element, const std::string &name) {
  const auto found = element.attributes.find(lowerCase(name));
  return found == element.attributes.end() ? "" : found->second;
}

std::vector<Symbol *> parametersOf(const Element &element, SymbolTable &symbols) {
  const std::string list = attributeOf(element, "Parameters");
  std::vector<Symbol *> parameters;
  Cursor cursor(list, "");
  while (!cursor.isAtEnd()) {
    if (cursor.accept(" ") || cursor.accept(","))
      continue;
    Symbol &parameter = symbols.internPrivate(cursor.name());
    if (parameter.name.empty())
      throw SyntaxError(element.offset, "Parameters must be names, with blanks between them");
    if (std::ranges::count(parameters, &parameter) != 0)
      throw SyntaxError(element.offset, "two parameters are named " + parameter.name);
    parameters.push_back(&parameter);
  }
  return parameters;
}

Value codeOf(Machine &machine, const Source &source, const Expression &expression) {
  CodeBuilder builder(machine.symbols, source, expression.front().offset);
  emitExpression(builder, machine, expression);
  return builder.finish();
}

Value valueOf(Machine &machine, const Source &source, const Expression &expression) {
  if (expression.size() == 1 && expression.front().action == Step::Action::Push)
    return expression.front().value;
  machine.call(codeOf(machine, source, expression));
  return machine.stack.pop();
}

const Definition &define(Machine &machine, Library &library, const Source &source,
                         const Element &element) {
  const std::string name = attributeOf(element, "Name");
  if (name.empty())
    throw SyntaxError(element.offset, "this element needs a Name");
  Program program{
      {{Value::name(machine.symbols.intern(name)), element.offset}}, source, {}, element.offset};
  const Definition &definition = library.definitions.emplace_back(
      Definition{name, parametersOf(element, machine.symbols), Value::of(std::move(program))});

  const Context context{machine.commands, library, &definition};
  CodeBuilder builder(machine.symbols, source, element.offset);
  builder.bind(definition.parameters);
  if (element.tag == Element::Tag::Program)
    emitProgram(builder, machine, parseProgram(context, element.body));
  else
    emitExpression(builder, machine, parseExpression(context, element.body));
  builder.closeScope();
  Value &code = definition.program.as<Program>().code;
  code = builder.finish();
  code.shared<Code>().name = name;
  library.byName.insert_or_assign(name, &definition);
  return definition;
}

void defineUnit(Machine &machine, Library &library, const Source &source, const Element &element) {
  const std::string name = attributeOf(element, "Name");
  std::string symbol = attributeOf(element, "Symbol");
  if (!isName(symbol) && isName(name))
    symbol = name;
  if (!isName(symbol))
    throw SyntaxError(element.offset, "a Unit needs a Symbol that is made of letters");

  // The first unit of a quantity may be written as nothing, or as 1 of itself.
  Body body = element.body;
  const size_t end = body.text.find_last_not_of(" \t\n") + 1;
  if (end == 0)
    body.text = '1';
  else if (!library.units.find(symbol) && body.text.substr(0, end).ends_with("1 " + symbol))
    body.text.erase(end - symbol.size());
  try {
    const Value size = valueOf(machine, source, parseExpression({machine.commands, library}, body));
    library.units.define(symbol, name, element.quantity, size);
  } catch (const Error &error) {
    machine.trace.clear();
    machine.untracedFrames = 0;
    throw SyntaxError(element.offset, "the unit " + symbol + " has no size: " +
                                          (error.detail.empty() ? error.message : error.detail));
  }
}

} // namespace

Frontend::Frontend(Machine &machine) : machine(machine), library(std::make_unique<Library>()) {}

Frontend::~Frontend() {
  // A program that calls itself holds itself.
  for (const Definition &definition : library->definitions)
    definition.program.as<Program>().code = {};
}

bool Frontend::holdsDefinitions(std::string_view text) {
  const size_t first = text.find_first_not_of(" \t\n");
  return first == std::string_view::npos || text[first] == '<';
}

bool Frontend::isUnfinished(const SourceFile &source) {
  try {
    if (holdsDefinitions(source.text()))
      readElements(source.text());
  } catch (const UnclosedElement &) {
    return true;
  } catch (const SyntaxError &) {
    return false;
  }
  return false;
}

void Frontend::readDefinitions(const Source &source) {
  std::vector<Diagnostic> errors;
  decltype(Library::byName) sound;
  for (const Element &element : readElements(source->text())) {
    try {
      // A unit's size is computed, perhaps by a definition that has an error.
      if (element.tag == Element::Tag::Unit && !errors.empty())
        break;
      if (element.tag == Element::Tag::Unit)
        defineUnit(machine, *library, source, element);
      else if (const Definition &defined = define(machine, *library, source, element);
               element.tag == Element::Tag::Program)
        last = &defined;
    } catch (const SyntaxError &error) {
      if (errors.empty())
        sound = library->byName;
      std::ranges::copy(error.all(), std::back_inserter(errors));
      // The rest is read only for its errors, and a use of this definition is none.
      if (!library->definitions.empty())
        library->byName.try_emplace(library->definitions.back().name, &library->definitions.back());
    }
  }
  if (errors.empty())
    return;
  library->byName = std::move(sound);
  throw SyntaxError(std::move(errors));
}

Value Frontend::readExpression(const Source &source) {
  return codeOf(machine, source, parseExpression({machine.commands, *library}, bodyOf(*source)));
}

Value Frontend::evaluate(const Source &source) {
  return valueOf(machine, source, parseExpression({machine.commands, *library}, bodyOf(*source)));
}

std::vector<std::string> Frontend::definedNames() const {
  std::vector<std::string> names;
  for (const auto &[name, definition] : library->byName)
    names.push_back(name);
  return names;
}

const Definition *Frontend::find(std::string_view name) const {
  const auto found = library->byName.find(name);
  return found == library->byName.end() ? nullptr : found->second;
}

} // namespace rpl::calculon
