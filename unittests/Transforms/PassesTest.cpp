// The pipeline as a whole. test/Transforms has each pass.
#include "rpl/Transforms/Passes.h"

#include "rpl/IR/Text.h"
#include "rpl/IR/Verifier.h"

#include <algorithm>
#include <gtest/gtest.h>

namespace rpl::ir {
namespace {

Module sample() {
  return std::get<Module>(parse(R"(program @f(%items: list, %x: int) -> (int) {
^entry:
  %count = size %items
  %twice = mul.int %count, 2  exit [at 1]
  %unused = add.int %x, 1
  br ^loop(%x, %twice)
^loop(%n: int, %end: int):
  %small = lt.int %n, %end
  br.if %small, ^then, ^else
^then:
  %more = add.int %n, %x  exit [%items, at 2]
  br ^loop(%more, %end)
^else:
  return %n
}
)"));
}

bool has(const Module &module, std::string_view text) {
  return print(module).find(text) != std::string::npos;
}

TEST(PassesTest, AnyPassMayFollowAnyOther) {
  for (const Pass &first : allPasses())
    for (const Pass &second : allPasses()) {
      const Module module = sample();
      first.run(*module.functions[0]);
      second.run(*module.functions[0]);
      EXPECT_EQ(verify(module), std::nullopt) << first.name << "," << second.name;
    }
}

TEST(PassesTest, OnlyAThoroughRunRemovesChecks) {
  Module module = sample();
  optimize(module, Effort::Tidy);
  EXPECT_FALSE(has(module, "%unused"));
  EXPECT_TRUE(has(module, "at 1"));
  optimize(module);
  EXPECT_FALSE(has(module, "at 1"));
}

TEST(PassesTest, ReferencesAreCountedOnlyAtTheEnd) {
  Module module = sample();
  optimize(module);
  EXPECT_FALSE(has(module, "release"));
  finish(module);
  EXPECT_TRUE(has(module, "release %items"));
}

} // namespace
} // namespace rpl::ir
