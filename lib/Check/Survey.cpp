#include "Survey.h"

#include "rpl/Object/Dictionary.h"
#include "rpl/Object/Directory.h"
#include "rpl/Object/List.h"
#include "rpl/VM/Command.h"

namespace rpl::checking {
namespace {

/// Whether a command or a store takes the program that `push` pushes.
bool isUsedAtOnce(const Instruction *push) {
  return push[1].op == Op::Command || startsStore(push + 1) ||
         (push[1].op == Op::Push && primitiveOf(push[2]) == Primitive::IfThenElse);
}

bool countsTheStack(const Instruction *instruction) {
  switch (primitiveOf(*instruction)) {
  case Primitive::Depth:
    // The loop that stands for MAP has one too, which it binds to a hidden name.
    return instruction[1].op != Op::Bind || !instruction[1].names[0]->isHidden;
  case Primitive::MakeList:
  case Primitive::DropMany:
    return instruction[-1].op != Op::Push;
  default:
    return false;
  }
}

} // namespace

Survey::Survey(std::span<const Value> objects) {
  const auto noteItem = [&](const Value &item) {
    passesPrograms |= item.is(Kind::Program);
    if (item.is(Kind::Name))
      names[&item.asName()].isQuoted = true;
  };
  for (const Value &object : objects) {
    if (object.is(Kind::Code)) {
      for (const Instruction &instruction : object.as<Code>().instructions)
        note(object.as<Code>(), instruction);
    } else if (object.is(Kind::Directory)) {
      for (const auto &[name, contents] : object.as<Directory>().variables)
        noteStore(*name, contents);
    } else if (object.is(Kind::List)) {
      std::ranges::for_each(object.as<List>(), noteItem);
    } else if (object.is(Kind::Dictionary)) {
      for (const Dictionary::Entry &entry : object.as<Dictionary>().entries()) {
        noteItem(entry.key);
        noteItem(entry.value);
      }
    }
  }
}

NameUse Survey::useOf(const Symbol &name) const {
  const auto found = names.find(&name);
  return found == names.end() ? NameUse() : found->second;
}

void Survey::noteStore(const Symbol &name, const Value &contents) {
  NameUse &use = names[&name];
  ++use.stores;
  if (contents.isDefined() && contents.is(kinds::RunByName))
    use.runnable = contents;
}

void Survey::note(const Code &code, const Instruction &instruction) {
  const Instruction *here = &instruction;
  if (countsTheStack(here))
    countingCodes.insert(&code);
  if (here->op == Op::Bind)
    for (const Symbol *name : std::span(here->names, here->number))
      names[name].isLocal = true;
  if (here->op == Op::BeginCount)
    names[here->region->counting.counter].isLocal = true;
  if (here->op != Op::Push)
    return;
  passesPrograms |= here->value.is(Kind::Program) && !isUsedAtOnce(here);
  if (!here->value.is(Kind::Name))
    return;
  const Symbol &name = here->value.asName();
  names[&name].isQuoted = true;
  names[&name].isLocal |= primitiveOf(here[1]) == Primitive::StoreLocal;
  if (startsStore(here))
    noteStore(name, here[-1].op == Op::Push ? here[-1].value : Value());
}

} // namespace rpl::checking
