#include "rpl/Commands/RPL.h"
#include "rpl/VM/CommandTable.h"

#include <gtest/gtest.h>

namespace rpl {
namespace {

Effect effectOf(std::string_view name, std::vector<KindSet> arguments) {
  CommandTable table(*findDialect("rpl"));
  addRPLCommands(table);
  return table.get(name).effectOn(arguments);
}

TEST(Effect, AnOverloadThatMustRunDecidesAlone) {
  const Effect effect = effectOf("GET", {Kind::RealArray, Kind::Int});
  EXPECT_EQ(effect.effects, Effects::OnOperands);
  EXPECT_EQ(effect.results, std::vector<KindSet>{Kind::Real});
}

TEST(Effect, AnOverloadWithAConditionMayGiveWayToTheNext) {
  EXPECT_EQ(effectOf("GET", {Kind::RealArray, Kind::List}).effects, Effects::OnEverything);
}

TEST(Effect, AListIsMappedOver) {
  EXPECT_EQ(effectOf("NUM", {Kind::List}).results, std::vector<KindSet>{Kind::List});
}

TEST(Effect, AnythingMayLieBeneathATag) {
  EXPECT_EQ(effectOf("NUM", {Kind::Tagged}).results, std::vector{Kind::Int | Kind::List});
  EXPECT_EQ(effectOf("GET", {Kind::Tagged, Kind::Int}).effects, Effects::OnEverything);
}

TEST(Effect, ACommandThatCanOnlyFailIsNotDescribed) {
  EXPECT_EQ(effectOf("NUM", {Kind::Real}).effects, Effects::OnStack);
}

} // namespace
} // namespace rpl
