#include "rpl/Number/Blocks.h"

#include <cstring>
#include <gtest/gtest.h>

namespace rpl::memory {
namespace {

TEST(Blocks, KeepTheirContentsAsTheyGrowThroughAllSizes) {
  keepReleasedBlocks();
  size_t size = 1;
  auto *block = static_cast<unsigned char *>(allocate(size));
  block[0] = 0;
  for (; size < 3000; ++size) {
    block = static_cast<unsigned char *>(reallocate(block, size, size + 1));
    block[size] = static_cast<unsigned char>(size);
  }
  for (size_t index = 0; index < size; ++index)
    ASSERT_EQ(block[index], static_cast<unsigned char>(index));
  release(block, size);
  freeKeptBlocks();
}

TEST(Blocks, EachSizeClassHasRoomForItsSizes) {
  for (size_t bytes = 0; bytes < 2000; ++bytes) {
    EXPECT_GE(detail::bytesOfClass(detail::sizeClassOf(bytes)), std::max(bytes, sizeof(void *)));
    EXPECT_LT(detail::bytesOfClass(detail::sizeClassOf(bytes)), bytes + 16);
  }
}

} // namespace
} // namespace rpl::memory
