// What holds for any object and any command, in every dialect.
#include "rpl/Commands/RPL.h"
#include "rpl/Frontend/RPL.h"
#include "rpl/VM/Equality.h"
#include "rpl/VM/Print.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>

namespace rpl {
namespace {

/// Each kind of object, with values at its edges.
constexpr std::array Samples = {"0",
                                "1",
                                "2",
                                "-3",
                                "9223372036854775807",
                                "-9223372036854775808",
                                "12345678901234567890123",
                                "0.",
                                "-2.5",
                                "1E300",
                                "1E-300",
                                "(1,-2)",
                                "(0,0)",
                                "#0h",
                                "#FFh",
                                R"("")",
                                R"("a→\"b")",
                                "{ }",
                                "{ 2 }",
                                "{ 2 2 }",
                                R"({ 1 "a" { X } })",
                                "[ 3 ]",
                                "[ 1 2 3 ]",
                                "[ 0.5 0. ]",
                                "[ (1,2) 3 ]",
                                "[[ 1 2 ][ 3 4 ]]",
                                "[[ 0. 0. ][ 0. 0. ]]",
                                "[[ 1 2 3 ]]",
                                "'X'",
                                "'X^2-2'",
                                "'X=SIN(Y)'",
                                "« »",
                                "« 1 + »",
                                ":tag:7",
                                "2_m",
                                "3_°C",
                                "∡90°",
                                "GROB 5 2 F111",
                                "{ #1h #1h }",
                                "DIR A 1 END"};

class PropertiesTest : public testing::TestWithParam<const char *> {
protected:
  Value objectOf(const std::string &text) {
    machine.call(
        frontend
            .readSource(std::make_shared<SourceFile>("test", text), RPLFrontend::Form::CommandLine)
            .code);
    EXPECT_EQ(machine.stack.depth(), 1) << text;
    return machine.stack.pop();
  }

  size_t below(size_t count) { return random() % count; }

  std::string randomObject(int depth) {
    const auto several = [&](const std::string &open, const std::string &close) {
      std::string text = open;
      for (size_t count = below(4); count != 0; --count)
        text += " " + randomObject(depth - 1);
      return text + " " + close;
    };
    switch (below(depth == 0 ? 3 : 8)) {
    case 0:
      return Samples[below(Samples.size())];
    case 1:
      return std::to_string(static_cast<int64_t>(random()) >> below(64)) + "." +
             std::to_string(below(1000)) + "E" + std::to_string(static_cast<int>(below(400)) - 200);
    case 2:
      return "'" + randomExpression(3) + "'";
    case 3:
      return ":t" + std::to_string(below(9)) + ":" + randomObject(depth - 1);
    case 4:
      return several("« DUP IF THEN", "END → a « a » »");
    case 5:
      return "DIR B " + randomObject(depth - 1) + " END";
    default:
      return several("{", "}");
    }
  }

  std::string randomExpression(int depth) {
    constexpr std::array Atoms = {"X", "Y1", "2", "-3", "0.5", "(1,2)", "π"};
    constexpr std::array Infixes = {"+", "-", "*", "/", "^", "<", "==", " AND ", " MOD "};
    constexpr std::array Prefixes = {"-", "√", "SIN", "NOT ", "F"};
    if (depth == 0 || below(4) == 0)
      return Atoms[below(Atoms.size())];
    const std::string operand = "(" + randomExpression(depth - 1) + ")";
    if (below(3) == 0)
      return Prefixes[below(Prefixes.size())] + operand;
    const char *infix = Infixes[below(Infixes.size())];
    return operand + infix + "(" + randomExpression(depth - 1) + ")";
  }

  /// A failure within a program or an expression that the command runs may leave anything.
  void expectWorksOrKeepsStack(const Command &command, const std::vector<Value> &arguments) {
    const Modes modes = machine.modes;
    const Arithmetic arithmetic = machine.arithmetic;
    for (const Value &argument : arguments)
      machine.stack.push(argument);
    try {
      machine.execute(command);
    } catch (const Error &error) {
      const bool isKept = std::ranges::equal(machine.stack.top(machine.stack.depth()), arguments,
                                             [](const Value &left, const Value &right) {
                                               return areEqual(left, right, Likeness::KindAndValue);
                                             });
      if (!isKept && machine.trace.empty()) {
        std::string shown;
        for (const Value &argument : arguments)
          shown += toSource(argument, modes) + " ";
        ADD_FAILURE() << shown << command.name << " changed the stack: " << error.message;
      }
      machine.catchError(error);
    }
    machine.stack.drop(machine.stack.depth());
    machine.modes = modes;
    machine.arithmetic = arithmetic;
    machine.call(purgeAll);
  }

  static CommandTable makeTable() {
    CommandTable made(*findDialect(GetParam()));
    addRPLCommands(made);
    return made;
  }

  const CommandTable table = makeTable();
  Machine machine{table};
  RPLFrontend frontend{machine};
  const Value purgeAll =
      frontend
          .readSource(std::make_shared<SourceFile>("test", "HOME CLUSR"), RPLFrontend::Form::File)
          .code;
  /// --gtest_random_seed=1 to 9 try the pairs of arguments that the default leaves out.
  const size_t seed = GTEST_FLAG_GET(random_seed);
  std::mt19937_64 random{seed};
};

TEST_P(PropertiesTest, AnObjectPrintsAndReadsBack) {
  Modes modes = machine.modes;
  if (!machine.arithmetic.model.isDecimal()) {
    modes.notation = Notation::Scientific;
    modes.digits = 16;
  }
  for (int count = 0; count < 1500; ++count) {
    const Value object = objectOf(randomObject(3));
    const std::string text = toSource(object, modes);
    EXPECT_TRUE(areEqual(objectOf(text), object, Likeness::Value)) << text;
  }
}

TEST_P(PropertiesTest, ACommandWorksOrLeavesTheStack) {
  constexpr size_t MostTrials = Samples.size() * Samples.size() / 10 + 1;
  constexpr size_t Stride = 601;
  std::vector<Value> samples;
  samples.reserve(Samples.size());
  for (const char *text : Samples)
    samples.push_back(objectOf(text));
  for (const Command &command : table.all()) {
    // These wait, read or write.
    if (command.isKeyword || command.family == "Console" || command.family == "System" ||
        command.primitive == Primitive::Interpreted)
      continue;
    // The others have the same algebra as one of these.
    if (command.needsAlgebraSystem && table.dialect().name != "rpl" &&
        table.dialect().name != "hp48")
      continue;
    std::vector<Value> arguments(command.argumentCount());
    const size_t trials = arguments.size() < 2 ? samples.size() : MostTrials;
    for (size_t trial = 0; trial < trials; ++trial) {
      size_t choice = (seed * trials + trial) * Stride;
      for (size_t level = 1; level <= arguments.size(); ++level, choice /= samples.size())
        arguments[arguments.size() - level] =
            samples[(level > 2 ? random() : choice) % samples.size()];
      expectWorksOrKeepsStack(command, arguments);
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Dialects, PropertiesTest,
                         testing::Values("rpl", "halcyon", "newrpl", "hp48", "hp50"));

} // namespace
} // namespace rpl
