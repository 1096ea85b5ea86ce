#include "../../lib/LanguageServer/Addresses.h"
#include "rpl/LanguageServer/Server.h"

#include <gtest/gtest.h>

namespace rpl::lsp {
namespace {

TEST(MessageReader, FindsMessagesHoweverTheStreamIsCut) {
  const std::string stream =
      framed("{\"a\": \"«\"}") + "content-type: x\r\ncontent-length:2\r\n\r\n[]" + framed("");
  for (size_t step = 1; step <= stream.size(); ++step) {
    MessageReader reader;
    std::vector<std::string> bodies;
    for (size_t start = 0; start < stream.size(); start += step) {
      reader.append(stream.substr(start, step));
      while (const std::optional<std::string> body = reader.next())
        bodies.push_back(*body);
    }
    EXPECT_EQ(bodies, (std::vector<std::string>{"{\"a\": \"«\"}", "[]", ""})) << step;
    EXPECT_TRUE(reader.isEmpty());
  }
}

TEST(MessageReader, RefusesAHeaderWithoutEndOrLength) {
  for (const std::string &header :
       {std::string(5000, 'x'), std::string("Content-Length:\r\n\r\n"),
        std::string("Content-Length: 99999999999999999999999\r\n\r\n")}) {
    MessageReader reader;
    reader.append(header);
    EXPECT_THROW(reader.next(), std::runtime_error);
  }
}

TEST(Addresses, CountCodeUnitsOfUTF16) {
  const SourceFile file("", "a\r\n«😀b\n");
  const uint32_t offsetOfB = file.text().find('b');
  EXPECT_EQ(positionOf(file, offsetOfB).line, 1U);
  EXPECT_EQ(positionOf(file, offsetOfB).character, 3U);
  EXPECT_EQ(offsetOf(file, {1, 3}), offsetOfB);
  EXPECT_EQ(offsetOf(file, {1, 2}), offsetOf(file, {1, 1}));
  EXPECT_EQ(offsetOf(file, {1, 99}), offsetOfB + 1);
  EXPECT_EQ(offsetOf(file, {99, 0}), file.text().size());
}

TEST(Addresses, NameOnlyLocalFiles) {
  EXPECT_EQ(uriOfPath("/no such/é%.rpl"), "file:///no%20such/%C3%A9%25.rpl");
  EXPECT_EQ(pathOfUri("file:///no%20such/%c3%A9%25.rpl"), "/no such/é%.rpl");
  EXPECT_EQ(pathOfUri("file://localhost/a%2"), "/a%2");
  for (const char *uri : {"untitled:1", "file://elsewhere/a", "file:///a%00b", "file:"})
    EXPECT_EQ(pathOfUri(uri), "") << uri;
}

} // namespace
} // namespace rpl::lsp
