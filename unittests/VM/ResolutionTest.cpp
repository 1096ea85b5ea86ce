#include "rpl/VM/Resolution.h"
#include "rpl/Commands/RPL.h"
#include "rpl/VM/CommandTable.h"

#include <gtest/gtest.h>

namespace rpl {
namespace {

const Command &named(std::string_view name) {
  static CommandTable table(*findDialect("rpl"));
  if (table.all().empty())
    addRPLCommands(table);
  return table.get(name);
}

Prediction predictionOf(std::string_view name, std::vector<KindSet> arguments) {
  return predict(named(name), arguments);
}

TEST(Resolution, NoRuleAppliesToAValueThatCannotBeReached) {
  EXPECT_TRUE(predictionOf("*", {KindSet(), Kind::Int}).results.empty());
}

TEST(Resolution, AGeneralRuleAcceptsWhatNoOverloadTakes) {
  const std::array<KindSet, 2> symbolic = {Kind::Name, Kind::Int};
  EXPECT_FALSE(mayHaveOverload(named("MOD"), symbolic));
  EXPECT_TRUE(mayAccept(named("MOD"), symbolic));
}

TEST(Resolution, AStringIsNoOperandOfAnAlgebraic) {
  EXPECT_FALSE(mayAccept(named("MOD"), std::array<KindSet, 2>{Kind::Name, Kind::String}));
  EXPECT_TRUE(
      mayAccept(named("MOD"), std::array<KindSet, 2>{Kind::Name, Kind::String | Kind::Int}));
}

TEST(Resolution, AnythingMayLieBelowTheKnownTypes) {
  EXPECT_TRUE(mayHaveOverload(named("MOD"), std::array<KindSet, 1>{Kind::Int}));
  EXPECT_FALSE(mayHaveOverload(named("MOD"), std::array<KindSet, 1>{Kind::String}));
}

TEST(Resolution, AnOverloadThatMustRunDecidesAlone) {
  const Prediction prediction = predictionOf("GET", {Kind::RealArray, Kind::Int});
  EXPECT_EQ(prediction.effects, Effects::OnOperands);
  EXPECT_EQ(prediction.results, std::vector<KindSet>{Kind::Real});
}

TEST(Resolution, AnOverloadWithAConditionMayGiveWayToTheNext) {
  EXPECT_EQ(predictionOf("GET", {Kind::RealArray, Kind::List}).effects, Effects::OnEverything);
}

TEST(Resolution, AListIsMappedOver) {
  EXPECT_EQ(predictionOf("NUM", {Kind::List}).results, std::vector<KindSet>{Kind::List});
}

TEST(Resolution, AnythingMayLieBeneathATag) {
  EXPECT_EQ(predictionOf("NUM", {Kind::Tagged}).results, std::vector{Kind::Int | Kind::List});
  EXPECT_EQ(predictionOf("GET", {Kind::Tagged, Kind::Int}).effects, Effects::OnEverything);
}

TEST(Resolution, ACommandThatCanOnlyFailIsNotDescribed) {
  EXPECT_EQ(predictionOf("NUM", {Kind::Real}).effects, Effects::OnStack);
}

} // namespace
} // namespace rpl
