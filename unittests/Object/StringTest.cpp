#include "rpl/Object/String.h"

#include <gtest/gtest.h>

namespace rpl {
namespace {

TEST(String, WidensAtTheFirstCharacterBeyondLatin1) {
  String text("aé");
  text.append(String("→b"));
  EXPECT_EQ(text.size(), 4U);
  EXPECT_EQ(text[2], U'→');
  EXPECT_EQ(text.toUtf8(), "aé→b");
}

TEST(String, ReadsStrayBytesAsLatin1) { EXPECT_EQ(String("\xAB").toUtf8(), "«"); }

TEST(String, ComparesByCharactersWhateverTheirWidth) {
  EXPECT_EQ(String("a→").slice(0, 1), String("a"));
  EXPECT_LT(String("az"), String("a→"));
  EXPECT_LT(String("a"), String("ab"));
}

TEST(String, AppendsItself) {
  String text("ab");
  text.append(text);
  EXPECT_EQ(text, String("abab"));
}

TEST(String, PrependsOfEitherWidth) {
  String text("b");
  text.prepend(U'a');
  text.prepend(U'→');
  text.prepend(String("xy"));
  EXPECT_EQ(text.toUtf8(), "xy→ab");
}

TEST(String, AChangeDoesNotReachASliceThatSharesItsBlock) {
  String whole(std::string(1000, 'a'));
  const String slice = whole.slice(100, 800);
  EXPECT_TRUE(slice.sharesStorage());
  whole.overwrite(500, String("b"));
  EXPECT_EQ(slice, String(std::string(800, 'a')));
  EXPECT_EQ(whole[500], U'b');
}

TEST(String, SpellsANumberOnlyWithPlainDigits) {
  EXPECT_EQ(String("007").asPlainDigits(), 7);
  for (const char *other : {"", "-1", "1.", "1 ", "1234567890123456789"})
    EXPECT_FALSE(String(other).asPlainDigits()) << other;
}

TEST(String, FindsFromAStart) {
  EXPECT_EQ(String("abab").find(String("ab"), 1), 2U);
  EXPECT_EQ(String("→ab→").find(String("b→"), 0), 2U);
  EXPECT_FALSE(String("→a").find(String("ab"), 0));
  EXPECT_FALSE(String("ab").find(String(), 0));
}

} // namespace
} // namespace rpl
