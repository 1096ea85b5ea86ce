#include "../Support/Fixtures.h"
#include "rpl/Number/Utf8.h"
#include "rpl/Object/Decimals.h"
#include "rpl/Object/List.h"
#include "rpl/Object/String.h"
#include "rpl/Object/Unit.h"
#include "rpl/Saving/HomeFormat.h"

#include <random>

namespace rpl {
namespace {

constexpr std::string_view Start = "rplc-variables 1 rpl\nX = ";

class HomeFormatTest : public MachineTest {
protected:
  Value afterSaving(const Value &object) {
    const std::string text = writeHome(machine, {{{&machine.symbols.intern("X"), object}}});
    return readHome(machine, text).home.variables.at(0).contents;
  }

  std::string complaintAbout(std::string_view bytes) {
    try {
      readHome(machine, bytes);
      return "";
    } catch (const SyntaxError &error) {
      return error.message;
    }
  }

  // NOLINTNEXTLINE(cert-msc32-c,cert-msc51-cpp)
  std::mt19937_64 random{1};
};

TEST_F(HomeFormatTest, RealsKeepEveryBit) {
  std::vector<uint64_t> patterns = {0, 1, 1ULL << 63, 0x7FFULL << 52, 0xFFFULL << 52, UINT64_MAX};
  std::generate_n(std::back_inserter(patterns), 5000, random);
  machine.modes.notation = Notation::Fixed;
  machine.modes.style.hasDecimalComma = true;
  machine.modes.wordSize = 8;
  for (const uint64_t bits : patterns)
    for (const Kind kind : {Kind::Real, Kind::Int, Kind::Binary}) {
      const Value number = Value::adopt(kind, bits);
      ASSERT_TRUE(afterSaving(number).isIdenticalTo(number)) << bits;
    }
}

TEST_F(HomeFormatTest, DecimalsKeepEveryDigitAndTheMarkOfRounding) {
  for (const int precision : {1, 12, 32, 33, 200, NumberModel::MaxPrecision})
    for (const int exponent : {-90000, -40, -13, -12, -1, 0, 1, 12, 13, 14, 50, 90000}) {
      const Arithmetic arithmetic{.model = NumberModel::decimal(precision)};
      for (const int divisor : {-7, 8}) {
        const Value number =
            toValue(arithmetic, roundedQuotient({1, exponent}, {divisor}, precision));
        const Value back = afterSaving(number);
        ASSERT_TRUE(back.is(kinds::Decimal));
        EXPECT_EQ(toDecimal(back), toDecimal(number));
        EXPECT_EQ(toDecimal(back).isRounded, toDecimal(number).isRounded);
      }
    }
}

TEST_F(HomeFormatTest, StringsAndNamesKeepEveryCharacter) {
  String text;
  for (char32_t character = 0; character <= MaxCodePoint; character += character < 0x10000 ? 1 : 97)
    text.append(character);
  EXPECT_EQ(afterSaving(Value::of(text)).as<String>(), text);
  for (const char *name : {"", "$", "a b", "'", "\"", ")", "=", "\n", "DUP", "1", "«"})
    for (Symbol *symbol : {&machine.symbols.intern(name), &machine.symbols.internPrivate(name)})
      for (const Value &each : {Value::name(*symbol), Value::quotedName(*symbol)})
        EXPECT_TRUE(afterSaving(each).isIdenticalTo(each)) << name;
}

TEST_F(HomeFormatTest, NoCommandIsTakenForSomethingElse) {
  for (const Command &command : commands().all())
    EXPECT_TRUE(afterSaving(Value::command(command)).isIdenticalTo(Value::command(command)))
        << command.name;
}

TEST_F(HomeFormatTest, UnitsKeepTheirExponents) {
  const Unit root{Value::integer(2), Units(findUnit("km")).power(1.0 / 3)};
  EXPECT_EQ(afterSaving(root.toValue()).as<Unit>().units.parts().front().exponent, 1.0 / 3);
}

TEST_F(HomeFormatTest, WhatEveryExampleLeavesCanBeSaved) {
  for (const Command &command : commands().all()) {
    if (command.family == "Console" || command.family == "System")
      continue;
    Machine fresh(commands());
    RPLFrontend reader(fresh);
    try {
      fresh.evaluate(reader.read(command.example.substr(0, command.example.find(" ==>"))));
    } catch (const Error &) {
      continue;
    }
    const Value stack = Value::of(List(fresh.stack.top(fresh.stack.depth())));
    const std::string text = writeHome(fresh, {{{&fresh.symbols.intern("X"), stack}}});
    EXPECT_EQ(writeHome(fresh, readHome(fresh, text).home), text);
  }
}

TEST_F(HomeFormatTest, RefusesWhatIsNoObject) {
  for (const char *text : {"",
                           "{ 1",
                           "NOPE",
                           "1e999",
                           "1e999999d",
                           "1.2.3",
                           "#1",
                           "nan#0",
                           "\"a",
                           R"("\q")",
                           R"("\u{110000}")",
                           "[ ]",
                           "[[ 1 ] [ 1 2 ]]",
                           "[ 1 ]]",
                           "( + 1 )",
                           "( 1 )",
                           "$",
                           "complex( 1. 1d )",
                           "unit( 1 nope^1 )",
                           "unit( 1 m^1e9 )",
                           "angle( 1 x )",
                           "tagged( 1 1 )",
                           "1 X = 2",
                           "\"\xFF\""})
    EXPECT_NE(complaintAbout(std::string(Start) + text), "") << text;
  EXPECT_NE(complaintAbout("#!/bin/sh"), "");
  EXPECT_NE(complaintAbout(std::string(9, '\0')), "");
  EXPECT_EQ(complaintAbout(""), "");
  EXPECT_EQ(complaintAbout("\xEF\xBB\xBFrplc-variables 1 rpl\r\n\r\nX =\t1\r\n"), "");
}

TEST_F(HomeFormatTest, EveryCutIsNoticed) {
  Directory home;
  for (const char *name : {"end", "(end)", "(", "N"})
    home.variables.push_back({&machine.symbols.intern(name), Value::integer(123)});
  const std::string whole = writeHome(machine, home);
  EXPECT_EQ(readHome(machine, whole).home.variables.size(), 4U);
  for (size_t length = 1; length + 1 < whole.size(); ++length) {
    EXPECT_NE(complaintAbout(whole.substr(0, length)), "") << length;
    EXPECT_NE(complaintAbout(whole.substr(0, length) + std::string(512, '\0')), "") << length;
  }
  EXPECT_EQ(complaintAbout(whole + "X = 1\n"), "nothing may follow (end)");
}

TEST_F(HomeFormatTest, SharedPartsStayShared) {
  Value doubled = Value::of(String("leaf"));
  for (int count = 0; count < 60; ++count)
    doubled = Value::of(List{doubled, doubled});
  Value part = afterSaving(doubled);
  for (int count = 0; count < 60; ++count) {
    ASSERT_TRUE(part.as<List>()[0].isIdenticalTo(part.as<List>()[1]));
    part = Value(part.as<List>()[0]);
  }
  EXPECT_EQ(part.as<String>().toUtf8(), "leaf");
}

TEST_F(HomeFormatTest, ALabelStandsForOneEarlierObject) {
  EXPECT_EQ(complaintAbout(std::string(Start) + "{ #7= { } #7# } Y = #7#"), "");
  for (const char *text : {"#1#", "#1= { #1# }", "{ #1= 1 #1= 2 }", "#1= #2= 1", "#1=", "#x#"})
    EXPECT_NE(complaintAbout(std::string(Start) + text), "") << text;
}

TEST_F(HomeFormatTest, NestingCountsThroughLabels) {
  std::string text = std::string(Start) + "{ #0= 0";
  Value nested = Value::integer(0);
  List steps;
  for (unsigned depth = 1; depth <= MaxHomeNesting; ++depth) {
    text += " #" + std::to_string(depth) + "= { #" + std::to_string(depth - 1) + "# }";
    nested = Value::of(List{nested});
    steps.push_back(nested);
  }
  EXPECT_EQ(complaintAbout(text + " }"), "objects nest more than 10,000 deep");
  EXPECT_THROW(afterSaving(Value::of(steps)), Error);
}

TEST_F(HomeFormatTest, DamagedFilesAreReadOrRefused) {
  const std::string whole = std::string(Start) + R"(directory( A = { 1.5 2d~ #fh "a\n" 'B' $C } )
M = [[ 1 2 ] [ 3. complex( 1. 2. ) ]] P = « ( + $X unit( 1 m^2 ) ) tagged( "t" angle( 1 r ) ) »)";
  ASSERT_EQ(complaintAbout(whole), "");
  size_t refusals = 0;
  for (int count = 0; count < 3000; ++count) {
    std::string text = whole;
    text.replace(random() % text.size(), random() % 8, whole, random() % whole.size(),
                 random() % 8);
    refusals += complaintAbout(text).empty() ? 0 : 1;
  }
  EXPECT_GT(refusals, 1500U);
}

} // namespace
} // namespace rpl
