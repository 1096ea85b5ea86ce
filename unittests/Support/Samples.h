// A machine of any language and number model, with objects of each kind at their edges.
#pragma once

#include "rpl/Commands/Calculon.h"
#include "rpl/Commands/Hypatia.h"
#include "rpl/Commands/RPL.h"
#include "rpl/Commands/VC.h"
#include "rpl/Frontend/RPL.h"
#include "rpl/Object/List.h"

#include <gtest/gtest.h>

#include <cmath>
#include <limits>
#include <sstream>

namespace rpl {

struct Setting {
  std::string language;
  /// Replaces the language's own, unless it is negative.
  int precision = -1;
  bool isExact = false;

  friend std::ostream &operator<<(std::ostream &stream, const Setting &model) {
    return stream << model.language << (model.precision < 0 ? "" : std::to_string(model.precision))
                  << (model.isExact ? "exact" : "");
  }
};

inline auto allNumberModels() {
  return testing::Values(Setting{"rpl"}, Setting{"rpl", 7}, Setting{"rpl", 40}, Setting{"halcyon"},
                         Setting{"newrpl"}, Setting{"hp48"}, Setting{"hp50"}, Setting{"vc"},
                         Setting{"calculon"}, Setting{"hypatia"}, Setting{"rpl", -1, true},
                         Setting{"hp50", -1, true});
}

class SampleTest : public testing::TestWithParam<Setting> {
protected:
  SampleTest() {
    if (GetParam().precision >= 0)
      machine.arithmetic.model = machine.arithmetic.model.withPrecision(GetParam().precision);
    if (GetParam().isExact) {
      machine.modes.systemFlags[flag::Approximate] = false;
      machine.updateExactness();
    }
    if (isRPL())
      frontend.emplace(machine);
  }

  static bool isRPL() { return findDialect(GetParam().language) != nullptr; }

  /// Runs RPL's text, in another language on a machine of its own.
  Values objectsOf(const std::string &text) {
    Machine &reading = isRPL() ? machine : rplMachine;
    reading.call(
        (isRPL() ? *frontend : rplFrontend)
            .readSource(std::make_shared<SourceFile>("test", text), RPLFrontend::Form::CommandLine)
            .code);
    Values objects(reading.stack.top(reading.stack.depth()));
    reading.stack.drop(objects.size());
    return objects;
  }

  /// Of each kind, the plainest comes first.
  Values makeSamples() {
    if (machine.arithmetic.model.isExtended())
      return extendedSamples();
    Values samples = objectsOf(R"(
        2 0 1 -1 3 -7 64 1000000000000 -999999999999 3037000500 9007199254740992 9007199254740993
        -9007199254740995 9223372036854775807 -9223372036854775808
        9223372036854775808 -12345678901234567890123
        2.5 0. -0. 1. -1. 0.5 -2.5 3. 1E15 9007199254740992. 9.223372036854775807E18 1E300 -1E-300
        "a" "" "b" "ab→" { 1 2 } { } { 2 } { 0.5 "a" { 3 } })");
    if (machine.arithmetic.model.isDecimal()) {
      samples.append(objectsOf("1E-400 -1E400 9.99999999999E499 1E-499 0.1 1 3. /"));
    } else {
      for (const double edge : {HUGE_VAL, -HUGE_VAL, std::numeric_limits<double>::quiet_NaN(),
                                std::numeric_limits<double>::denorm_min()})
        samples.push_back(Value::real(edge));
      samples.append(machine.arithmetic.model.hasExactIntegers() ? objectsOf("10 400 ^")
                                                                 : Values());
    }
    if (GetParam().isExact)
      samples.append(objectsOf(R"(
          1 3 / -7 2 / -9223372036854775808 3 / 9223372036854775807 72057594037927935 /
          1 72057594037927936 / 1 2 / 2 2 →ARRY)"));
    if (GetParam().language == "vc") {
      samples.append(Values{Value::boolean(true), Value::boolean(false)});
      return samples;
    }
    samples.append(objectsOf("[ 1 2 3 ] [ 0.5 0. ] 2_m 0_s"));
    if (isRPL())
      samples.append(objectsOf(R"(
          (1,-2) (0,0) (1E200,1E200) (1E-200,0) #5h #0h #1h #FFFFFFFFFFFFFFFFh #8000000000000000h
          [[ 1 2 ][ 3 4 ]] [[ 1.5 2.5 ]] [ (1,2) 3 ] 'U' 'U+1' « 1 + » « » :tag:7 ∡90° DIR A 1 END
          GROB 5 2 F111 { #1h #1h } PICT { NEG } 1 GET #{ 2 "b" "a" 0.5 { 1 2 } 7 } #{ })"));
    return samples;
  }

  /// Those that a frontend emits by themselves are included, unless they trust it for their
  /// operands.
  std::vector<const Command *> allCommands() const {
    std::vector<const Command *> commands;
    for (const Command &command : table.all())
      if (!command.overloads.empty() && !command.isKeyword)
        commands.push_back(&command);
    for (const Command &command : table.hidden())
      if (!command.overloads.empty() && command.overloads.front().effects != Effects::OnStack &&
          command.primitive != Primitive::Collect && command.name != "#shorten")
        commands.push_back(&command);
    return commands;
  }

  const CommandTable table = makeTable(GetParam().language);
  Machine machine{table};

private:
  static Values extendedSamples() {
    Values samples;
    for (const int64_t whole :
         {2L, 0L, 1L, -1L, 3L, -7L, 3037000500L, 9007199254740993L, INT64_MAX, INT64_MIN})
      samples.push_back(Value::integer(whole));
    for (const long double real : {2.5L, 0.0L, 1.0L, -1.0L, 0.5L, -2.5L, 3.0L, 1 + 1e-18L, 0x1p63L,
                                   -0x1p63L, 1e-17L, 1e999L, -1e-999L})
      samples.push_back(Value::extended(real));
    samples.push_back(Value::of(List{Value::integer(1), Value::extended(0.5L)}));
    return samples;
  }

  static CommandTable makeTable(const std::string &language) {
    const Dialect *rpl = findDialect(language);
    CommandTable made(rpl != nullptr           ? *rpl
                      : language == "vc"       ? vc::TheDialect
                      : language == "calculon" ? calculon::TheDialect
                                               : hypatia::dialect());
    if (rpl != nullptr)
      addRPLCommands(made);
    else if (language == "vc")
      vc::addCommands(made);
    else if (language == "calculon")
      calculon::addCommands(made);
    else
      hypatia::addOperators(made);
    return made;
  }

  std::optional<RPLFrontend> frontend;
  const CommandTable rplTable = makeTable("rpl");
  Machine rplMachine{rplTable};
  RPLFrontend rplFrontend{rplMachine};
};

} // namespace rpl
