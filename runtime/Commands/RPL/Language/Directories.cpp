// Commands on directories and on the set of global variables.
#include "Families.h"
#include "rpl/Object/Directory.h"
#include "rpl/Object/List.h"

#include <algorithm>

namespace rpl {
namespace {

const Value &globalValue(Machine &machine, Symbol &name) {
  return machine.locals.globalCell(name).value;
}

bool isFullDirectory(const Value &contents) {
  return contents.is(Kind::Directory) && !contents.as<Directory>().variables.empty();
}

void purge(Machine &machine, Symbol &name) {
  if (isFullDirectory(globalValue(machine, name)) && machine.globals.isHere(name))
    fail(ErrorCode::NonEmptyDirectory, "PGDIR removes it");
  machine.globals.purge(name);
}

void purgeDirectory(Machine &machine, Symbol &name) {
  if (!machine.globals.isHere(name))
    fail(ErrorCode::UndefinedName, name.name);
  if (!globalValue(machine, name).is(Kind::Directory))
    fail(ErrorCode::BadArgumentType);
  machine.globals.purge(name);
}

void createDirectory(Machine &machine, Symbol &name) {
  if (machine.globals.isHere(name))
    fail(ErrorCode::DirectoryNotAllowed, name.name + " exists");
  machine.globals.create(name, Value::of(Directory()));
}

void renameVariable(Machine &machine, Symbol &name, Symbol &newName) {
  if (!machine.globals.isHere(name))
    fail(ErrorCode::UndefinedName, name.name);
  if (machine.globals.isHere(newName))
    fail(ErrorCode::BadArgumentValue, newName.name + " exists");
  machine.globals.create(newName, globalValue(machine, name));
  machine.globals.purge(name);
}

void clearVariables(Machine &machine) {
  for (Symbol *name : machine.globals.names())
    if (!isFullDirectory(globalValue(machine, *name)))
      machine.globals.purge(*name);
}

List variables(Machine &machine) {
  List names;
  for (Symbol *name : machine.globals.names())
    names.push_back(Value::name(*name));
  names.reverse();
  return names;
}

void order(Machine &machine, const List &names) {
  for (const Value &name : names) {
    if (!name.is(Kind::Name))
      fail(ErrorCode::BadArgumentType);
    if (!machine.globals.isHere(name.asName()))
      fail(ErrorCode::UndefinedName, name.asName().name);
  }
  for (size_t index = names.size(); index-- != 0;)
    machine.globals.moveToFront(names[index].asName());
}

List path(Machine &machine) {
  List names{Value::command(machine.commands.get("HOME"))};
  for (Symbol *name : machine.globals.path())
    names.push_back(Value::name(*name));
  return names;
}

/// { HOME D X } RCL
Value recallByPath(Machine &machine, const List &steps) {
  const std::vector<Symbol *> before = machine.globals.path();
  const Value home = Value::command(machine.commands.get("HOME"));
  Value found;
  for (size_t stepsLeft = steps.size(); const Value &step : steps) {
    const bool isLast = --stepsLeft == 0;
    found = step.is(Kind::Name) ? globalValue(machine, step.asName()) : Value();
    if (step.isIdenticalTo(home)) {
      machine.globals.leaveDownTo(0);
    } else if (!isLast && found.is(Kind::Directory)) {
      machine.globals.enter(step.asName());
    } else if (!isLast) {
      found = {};
      break;
    }
  }
  machine.globals.goTo(before);
  if (!found.isDefined())
    fail(ErrorCode::UndefinedName);
  return found;
}

} // namespace

void addDirectoryCommands(CommandTable &table) {
  table.beginFamily("Variables");
  table.extend("RCL").on(recallByPath);
  table.add("PURGE", "'name' ->", "Removes a variable of the current directory.", purge)
      .mapsOverLists()
      .reserved()
      .example("1 'X' STO 'X' PURGE X ==> 'X'");
  table
      .add("RENAME", "'old' 'new' ->", "Renames a variable of the current directory.",
           renameVariable)
      .example("1 'A' STO 'A' 'B' RENAME A B ==> 'A' ;; 1");
  table.add("VARS", "-> list", "The names in the current directory, newest first.", variables)
      .reserved()
      .example("1 'A' STO 2 'B' STO VARS ==> { B A }");
  table.add("ORDER", "list ->", "Puts those names first in VARS.", order)
      .reserved()
      .example("1 'A' STO 2 'B' STO { A } ORDER VARS ==> { A B }");
  table
      .add("CLUSR", "->",
           "Removes all in the current directory but directories that have contents.",
           clearVariables)
      .alias("CLVAR")
      .reserved()
      .example("1 'A' STO CLUSR VARS ==> { }");
  table.add("DIR", "-> directory", "Begins a directory: names, each with an object, up to END.")
      .keyword()
      .example("DIR N 21 END 'D' STO D N ==> 21");
  table.add("CRDIR", "'name' ->", "Makes an empty directory; its name enters it.", createDirectory)
      .mapsOverLists()
      .reserved()
      .example("'D' CRDIR D PATH ==> { HOME D }");
  table.add("PGDIR", "'name' ->", "Removes a directory with all that it holds.", purgeDirectory)
      .mapsOverLists()
      .example("DIR N 1 END 'D' STO 'D' PGDIR VARS ==> { }");
  table
      .add("UPDIR", "->", "Goes to the parent directory.",
           [](Machine &machine) {
             machine.globals.leaveDownTo(std::max<size_t>(machine.globals.pathLength(), 1) - 1);
           })
      .example("'D' CRDIR D UPDIR PATH ==> { HOME }");
  table
      .add("HOME", "->", "Goes to the top directory.",
           [](Machine &machine) { machine.globals.leaveDownTo(0); })
      .reserved()
      .example("'D' CRDIR D HOME PATH ==> { HOME }");
  table.add("PATH", "-> list", "The way from HOME to the current directory.", path)
      .reserved()
      .example("PATH ==> { HOME }");
}

} // namespace rpl
