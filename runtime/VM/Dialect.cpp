#include "rpl/VM/Dialect.h"

#include <array>

namespace rpl {
namespace {

constexpr Dialect calculator(std::string_view name, int64_t wholeLimit, AngleMode angleMode,
                             uint8_t base, uint8_t integerType) {
  return {.name = name,
          .arithmetic = {.model = NumberModel::decimal(12, wholeLimit),
                         .saturates = true,
                         .maxExponent = 499},
          .stepDirection = Direction::EachStep,
          .angleMode = angleMode,
          .calleeSeesLocals = false,
          .testsMustBeReal = true,
          .storeReachesParents = false,
          .constantsMayBeSymbolic = true,
          .evaluationMayBeNumeric = true,
          .writesLeadingZero = false,
          .suppliesParentheses = true,
          .base = base,
          .integerType = integerType,
          .hasHPCharacterCodes = true,
          .sameComparesValues = true,
          .localNameType = 7,
          .hasExceptionFlags = true,
          .hasCoordinateFlags = true,
          .keepsArraysComplex = true,
          .capitalizesErrors = true,
          .algebraicsStopAtNames = true,
          .listOfTests = ListOfTests::Always,
          .hasCalculatorConstants = true,
          .transformsMayBeReal = true};
}

constexpr Dialect hp48() {
  Dialect dialect = calculator("hp48", 1'000'000'000'000, AngleMode::Degrees, 10, 0);
  dialect.groupsPowersFromLeft = true;
  dialect.algebra = AlgebraStyle::HP48;
  dialect.hasProportionalFont = true;
  return dialect;
}

constexpr Dialect hp50() {
  Dialect dialect = calculator("hp50", NumberModel::Unbounded, AngleMode::Radians, 16, 28);
  dialect.escapesQuotes = true;
  dialect.readsBackquotes = true;
  dialect.countsInBinary = true;
  dialect.augmentStacksVectors = true;
  dialect.exactness = Exactness::ExactWithRealCounts;
  dialect.hasSignedResidues = true;
  return dialect;
}

} // namespace

std::span<const Dialect> allDialects() {
  static constexpr std::array Dialects = {
      Dialect{.name = "rpl", .arithmetic = {}, .exactness = Exactness::Exact},
      Dialect{.name = "halcyon",
              .arithmetic = {.model = NumberModel::binary(MaxExactInReal)},
              .stepDirection = Direction::EachStep,
              .listEvaluation = ListEvaluation::Leave,
              .calleeSeesLocals = false,
              .testsMustBeReal = true,
              .failureMayDropArguments = true,
              .storeReachesParents = false,
              .constantsMayBeSymbolic = true,
              .evaluationMayBeNumeric = true,
              .suppliesParentheses = true,
              .flagLayout = FlagLayout::Word,
              .plainFlagCount = 30,
              .base = 10,
              .tagsResults = false,
              .localNameType = 7,
              .roundsAsDisplayed = true,
              .algebraicsStopAtNames = true,
              .listOfTests = ListOfTests::Always,
              .algebra = AlgebraStyle::HP28},
      Dialect{.name = "newrpl",
              .arithmetic = {.model = NumberModel::decimal(32),
                             .marksRounding = true,
                             .maxExponent = 30000},
              .stepDirection = Direction::Bounds,
              .angleMode = AngleMode::Degrees,
              .listEvaluation = ListEvaluation::ByElement,
              .plusJoinsLists = false,
              .constantsMayBeSymbolic = true,
              .refusesMissingClosers = true,
              .sameComparesValues = true,
              .typeNumbering = TypeNumbering::NewRPL,
              .hasLongComments = true,
              .listOfTests = ListOfTests::Never,
              .exactness = Exactness::Exact},
      hp48(),
      hp50(),
  };
  return Dialects;
}

const Dialect *findDialect(std::string_view name) {
  for (const Dialect &dialect : allDialects())
    if (dialect.name == name)
      return &dialect;
  return nullptr;
}

} // namespace rpl
