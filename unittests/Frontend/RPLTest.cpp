#include "rpl/Frontend/RPL.h"

#include "../Support/Fixtures.h"
#include "rpl/VM/Listing.h"
#include "rpl/VM/Print.h"

#include <gtest/gtest.h>
#include <random>

namespace rpl {
namespace {

class RPLFrontendTest : public MachineTest {
protected:
  /// How often the bytecode of `text` mentions `word`.
  int count(std::string_view word, std::string_view text) {
    const std::string lines = listing(compile(text).as<Code>());
    int found = 0;
    for (size_t at = lines.find(word); at != lines.npos; at = lines.find(word, at + 1))
      ++found;
    return found;
  }
};

TEST_F(RPLFrontendTest, OpensAScopeOnlyWhereLSTOIsWritten) {
  EXPECT_EQ(count("open_scope", ":: DO 1 'X' STO UNTIL 1 END ;"), 0);
  EXPECT_EQ(count("open_scope", ":: DO IF 1 THEN 1 'X' LSTO END UNTIL 1 END ;"), 1);
  EXPECT_EQ(count("open_scope", "1 2 FOR k 1 'X' LSTO NEXT « 1 'X' LSTO » 1"), 0);
}

TEST_F(RPLFrontendTest, CompilesBodiesAndTestsInline) {
  EXPECT_EQ(count("local x", "→ x « IF 'x<5' THEN 'x+1' EVAL → y 'x*y' END »"), 3);
}

TEST_F(RPLFrontendTest, NamesAProgramAfterItsVariable) {
  const Value code = compile("« 1 » 'ONE' STO");
  const Value &literal = code.as<Code>().instructions[1].value;
  EXPECT_EQ(literal.as<Program>().code.as<Code>().name, "ONE");
}

TEST_F(RPLFrontendTest, KeepsOnlyTheArgumentsThatLASTARGCanSee) {
  EXPECT_EQ(count("#keep", "1 2 + 3 *"), 0);
  EXPECT_EQ(count("#keep", "1 2 + 3 * 4 LASTARG -"), 1);
  EXPECT_EQ(count("#keep", "1 NEG IFERR 2 + 3 * THEN LASTARG END -"), 2);
  EXPECT_EQ(count("#keep", "1 2 + P LASTARG -"), 2);
}

TEST_F(RPLFrontendTest, ReadsOrRejectsAnyTextAndPrintsWhatReadsBack) {
  constexpr auto Pieces = std::to_array<std::string_view>(
      {"«", "»",  "{",    "}",    "[",   "]",    "(",   ")",     "'", "'",   "\"",    "#",
       ":", "::", ";",    ",",    " ",   " ",    " ",   " ",     "1", "2.5", "E",     "X",
       "+", "-",  "^",    "!",    "√",   "→ ",   "\\",  "\\GS",  "@", "SIN", " IF ",  " THEN ",
       "*", "<",  " END", " DO ", "DIR", " FOR", "NOT", " NEXT", "∞", "\n",  " EXIT", " UNTIL "});
  std::mt19937 random(1);
  int readable = 0;
  for (int round = 0; round < 20'000; ++round) {
    std::string text = "« ";
    for (size_t length = random() % 8; length != 0; --length)
      text += Pieces[random() % Pieces.size()];
    std::string printed;
    try {
      printed = toSource(frontend.read(text).as<Program>().words[0].object, {});
    } catch (const Error &error) {
      EXPECT_EQ(error.code, ErrorCode::InvalidSyntax) << text;
      continue;
    }
    ++readable;
    EXPECT_EQ(toSource(frontend.readArgument(printed), {}), printed) << text;
  }
  EXPECT_GT(readable, 1000);
}

} // namespace
} // namespace rpl
