#include "rpl/Report/Speller.h"

#include <gtest/gtest.h>

namespace rpl {
namespace {

TEST(Speller, TellsSlipsApart) {
  EXPECT_EQ(slipBetween("swap", "SWAP"), Slip::Case);
  EXPECT_EQ(slipBetween("SWPA", "SWAP"), Slip::Exchange);
  for (const char *typed : {"SWP", "SWAPP", "SWOP", "→SWAP"})
    EXPECT_EQ(slipBetween(typed, "SWAP"), Slip::Letter) << typed;
  EXPECT_EQ(slipBetween("SPAW", "SWAP"), Slip::More);
  EXPECT_EQ(slipBetween("LM", "LN"), Slip::More);
}

TEST(Speller, PrefersTheLeastSlip) {
  Speller speller;
  for (const char *name : {"counts", "Count", "mount"})
    speller.add(name);
  EXPECT_EQ(speller.nearest("count").name, "Count");
  EXPECT_EQ(speller.nearest("muont").name, "mount");
  EXPECT_EQ(speller.nearest("total").name, "");
}

} // namespace
} // namespace rpl
