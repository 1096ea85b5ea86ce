// The stack, variables, control and debugging.
#include "Families.h"
#include "rpl/Commands/Debugging.h"
#include "rpl/VM/WholeQuotients.h"

#include <cmath>

namespace rpl::vc {
namespace {

void addStackWords(CommandTable &table) {
  table.beginFamily("Stack");
  table.add("dup", "a -> a a", "Copies the top item.").shuffle(1, "aa");
  table.add("pop", "a ->", "Removes the top item.").shuffle(1, "");
  table.add("exch", "a b -> b a", "Swaps the top two items.").shuffle(2, "ba");
  table.addHidden(hidden::Swap).shuffle(2, "ba");
  table.addHidden(hidden::Rotate).shuffle(3, "bca");
  table.addHidden(hidden::Duplicate).shuffle(1, "aa");
  table.addHidden(hidden::Drop).shuffle(1, "");
}

void addVariableWords(CommandTable &table) {
  table.beginFamily("Variables");
  const auto store = [](Machine &machine, const Value &item, Symbol &name) {
    machine.store(name, item);
  };
  table
      .add("def", "item @name ->", "Gives a variable, or a coordinate such as @v(2), a value.",
           store)
      .primitive(Primitive::Store)
      .reserved();
  table.add("local", "->", "Makes what is defined from here on last until endlocal.").keyword();
  table.add("endlocal", "->", "Gives the variables the values that they had at local.").keyword();
  table.addHidden(hidden::Store).on(store).primitive(Primitive::Store);
  table.addHidden(hidden::StoreLocal)
      .on([](Machine &machine, const Value &item, Symbol &name) {
        machine.locals.store(name, item);
      })
      .primitive(Primitive::StoreLocal);
  table.addHidden(hidden::DeclareLocal)
      .on([](Machine &machine, Symbol &name) { machine.locals.store(name, name.value); })
      .primitive(Primitive::DeclareLocal);
}

void addControlWords(CommandTable &table) {
  table.beginFamily("Control");
  table.add("true", "-> boolean", "The outcome of a test that holds.").keyword();
  table.add("false", "-> boolean", "The outcome of a test that does not hold.").keyword();
  table
      .add("ifelse", "boolean {yes} {no} -> …",
           "Runs the first procedure if true, else the second.")
      .keyword();
  table.add("if", "boolean {yes} -> …", "Runs the procedure if true.");
  table.add("repeat", "n {body} -> …", "Runs the procedure n times.").keyword();
  table.add("break", "->", "Leaves the innermost repeat.").keyword();
  const auto run = [](Machine &machine, const Value &item) { machine.beginEvaluation(item); };
  table.add("exec", "{body} -> …", "Runs the procedure.", run)
      .leavesVarying()
      .primitive(Primitive::Evaluate);
  table.addHidden(hidden::Run).on(run).primitive(Primitive::Evaluate);
  for (const std::string_view name : {hidden::Count, hidden::Index})
    table.addHidden(name).on(toWhole).primitive(Primitive::RequireInteger);
  table.addHidden(hidden::Increment)
      .on([](Integer left, Integer right) -> Result<kinds::Integer> {
        return TheDialect.arithmetic.add(left, right);
      })
      .primitive(Primitive::Add);
  table.addHidden(hidden::StrayBreak)
      .on([] { fail(ErrorCode::InvalidSyntax, "no repeat is running"); })
      .primitive(Primitive::Interpreted);
}

void addDebuggingWords(CommandTable &table) {
  table.beginFamily("Debugging");
  addHalting(table, "stop").reserved();
  addResuming(table, "cont", Debugger::Pace::Run).alias("CONT").alias("run");
  addResuming(table, "sst", Debugger::Pace::StepOver).alias("SST").alias("step");
  addResuming(table, "into", Debugger::Pace::StepInto).alias("SST↓");
  addKilling(table, "kill").alias("KILL");
}

} // namespace

int64_t toWhole(const Value &number) {
  if (!number.is(kinds::RealNumber) || std::trunc(toReal(number)) != toReal(number))
    fail(ErrorCode::BadArgumentType, "expected an integer");
  return toRoundedInt(number);
}

void addCommands(CommandTable &table) {
  addArithmetic(table);
  addVectorWords(table);
  addOutputWords(table);
  addStackWords(table);
  addVariableWords(table);
  addControlWords(table);
  addDebuggingWords(table);
  addWholeQuotients(table);
}

} // namespace rpl::vc
