#include "rpl/Object/TokenIndex.h"
#include "rpl/Object/String.h"

#include <gtest/gtest.h>

namespace rpl {
namespace {

Value repeated(std::string_view part, size_t count) {
  String text;
  for (size_t copy = 0; copy < count; ++copy)
    text.appendAscii(part);
  return Value::of(std::move(text));
}

TEST(TokenIndex, FindsWordsInAnyOrderInShortAndLongTexts) {
  TokenIndex index;
  const Value blank = Value::of(String(" "));
  for (const size_t count : {3, 2000}) {
    const Value text = repeated(" ab ", count);
    EXPECT_EQ(index.startOf(text, blank, 2), 9U);
    EXPECT_EQ(index.startOf(text, blank, 0), 1U);
    EXPECT_EQ(index.startOf(text, blank, count), 4 * count);
    EXPECT_EQ(index.count(text, blank), count);
  }
}

TEST(TokenIndex, NoticesOtherSeparatorsAndAChangedText) {
  TokenIndex index;
  Value text = repeated("a,b ", 1000);
  const Value blank = Value::of(String(" "));
  EXPECT_EQ(index.count(text, blank), 1000U);
  EXPECT_EQ(index.count(text, Value::of(String(" ,"))), 2000U);
  text.edit<String>().appendAscii("c");
  EXPECT_EQ(index.count(text, blank), 1001U);
}

} // namespace
} // namespace rpl
