#include "rpl/IR/Text.h"

#include "rpl/IR/Verifier.h"

#include <gtest/gtest.h>

namespace rpl::ir {
namespace {

constexpr std::string_view Sample = R"(region @main() {
^entry:
  %x: any = var.load @X
  %p = is %x: int
  guard %p  exit [list(%x, 0.1), scope, bind @X = #7, at 2]
  br.if %p, ^then, ^else
^then:
  %ok = call @"f g"(%x)
  %y: any = result %ok, 0
  br ^join(%y)
^else:
  br ^join(-1)
^join(%z: any):
  stack.push %z
  leave 3
}

program @"f g"(%a: any) -> (any) {
^entry:
  return %a
}

link @X: name
)";

/// A text is refused with a place within it, or by the verifier, or else prints and reads back.
void expectCleanOutcome(const std::string &text) {
  const auto parsed = parse(text);
  if (const auto *error = std::get_if<ParseError>(&parsed)) {
    EXPECT_LE(error->offset, text.size()) << text;
  } else if (const auto &module = std::get<Module>(parsed); !verify(module)) {
    EXPECT_TRUE(std::holds_alternative<Module>(parse(print(module)))) << text;
  }
}

TEST(TextTest, PrintsWhatItRead) {
  const auto module = std::get<Module>(parse(Sample));
  EXPECT_EQ(verify(module), std::nullopt);
  EXPECT_EQ(print(module), Sample);
  EXPECT_EQ(module.functions[1]->name, "f g");
}

TEST(TextTest, SurvivesBeingCutAnywhere) {
  for (size_t length = 0; length < Sample.size(); ++length)
    expectCleanOutcome(std::string(Sample.substr(0, length)));
}

TEST(TextTest, SurvivesTheLossOfAnyCharacter) {
  for (size_t position = 0; position < Sample.size(); ++position)
    expectCleanOutcome(std::string(Sample).erase(position, 1));
}

TEST(TextTest, RefusesAnExitThatNestsWithoutEnd) {
  std::string text = "region @main() {\n^entry:\n  bail exit [";
  for (int depth = 0; depth < 100'000; ++depth)
    text += "list(";
  EXPECT_TRUE(std::holds_alternative<ParseError>(parse(text)));
}

TEST(Module, AClonePrintsTheSameAfterTheOriginalHasGone) {
  auto original = std::make_unique<Module>(std::get<Module>(parse(R"(
region @main() {
^entry:
  %done = call @twice(21)
  guard %done  exit [at 0]
  br ^end
^end:
  leave 1
}
program @twice(%n: int) -> (int) {
^entry:
  %sum = add.int %n, %n  exit [%n, at 2]
  return %sum
})")));
  const std::string text = print(*original);
  const Module copy = original->clone();
  original.reset();
  EXPECT_EQ(print(copy), text);
  EXPECT_EQ(copy.functions[0]->blocks[0]->nodes[0]->callee, copy.functions[1].get());
}

} // namespace
} // namespace rpl::ir
