#include "rpl/Graphics/Formats.h"
#include "rpl/Graphics/Tracing.h"

#include <gtest/gtest.h>

#include <cmath>
#include <numbers>
#include <random>

namespace rpl {
namespace {

int64_t countPixels(const Graphic &graphic) {
  int64_t count = 0;
  for (int64_t index = 0; index < graphic.width() * graphic.height(); ++index)
    count += graphic.isOn({index % graphic.width(), index / graphic.width()}) ? 1 : 0;
  return count;
}

TEST(RasterTest, ALineIsTheSameWhereverItIsCutOff) {
  std::mt19937 random(GTEST_FLAG_GET(random_seed));
  const auto anywhere = [&] {
    return Pixel{static_cast<int64_t>(random() % 60), static_cast<int64_t>(random() % 60)};
  };
  for (int count = 0; count < 300; ++count) {
    const Pixel from = anywhere();
    const Pixel to = anywhere();
    Graphic whole(60, 60);
    drawLine(whole, from, to, Ink::Toggle);
    EXPECT_EQ(countPixels(whole), std::max(std::abs(to.x - from.x), std::abs(to.y - from.y)) + 1);
    EXPECT_TRUE(whole.isOn(from) && whole.isOn(to));
    Graphic middle(20, 20);
    drawLine(middle, {to.x - 20, to.y - 20}, {from.x - 20, from.y - 20}, Ink::On);
    EXPECT_EQ(middle, cutOut(whole, {20, 20}, {39, 39}));
  }
}

TEST(RasterTest, ACircleKeepsItsRadius) {
  Graphic graphic(41, 41);
  drawArc(graphic, {{20, 20}, 17, 0, 2 * std::numbers::pi});
  EXPECT_GT(countPixels(graphic), 90);
  for (int64_t y = 0; y < 41; ++y)
    for (int64_t x = 0; x < 41; ++x)
      EXPECT_TRUE(!graphic.isOn({x, y}) || std::abs(std::hypot(x - 20, y - 20) - 17) <= 0.5);
}

size_t stretchCount(double (*function)(double)) {
  const auto path = [&](double x) { return Point{10 * x, 30 - 10 * function(x)}; };
  return traceCurve(path, {0, 10, 100}, {100, 60}).size();
}

TEST(TracingTest, OnlyPolesJumpsAndHolesLeaveGaps) {
  EXPECT_EQ(stretchCount([](double x) { return std::sin(40 * x); }), 1);
  EXPECT_EQ(stretchCount([](double x) { return std::cbrt(x - 5.01); }), 1);
  EXPECT_EQ(stretchCount([](double x) { return std::exp(70 * x); }), 1);
  EXPECT_EQ(stretchCount([](double x) { return std::tan(x); }), 4);
  EXPECT_EQ(stretchCount([](double x) { return x < 5.05 ? 0.0 : 1.0; }), 2);
  EXPECT_EQ(stretchCount([](double x) { return std::sqrt(std::cos(x)); }), 2);
}

TEST(PictureTest, TheRecordHoldsUntilOneOfItsPixelsIsErased) {
  Picture picture;
  picture.draw({}, [](Graphic &target) { target.paint({3, 3}, Ink::On); });
  picture.pixels.paint({4, 4}, Ink::Toggle);
  EXPECT_TRUE(picture.showsFigure());
  picture.pixels.paint({3, 3}, Ink::Toggle);
  EXPECT_FALSE(picture.showsFigure());
}

TEST(BrailleTest, ALargePictureShrinksToFit) {
  Graphic graphic(8, 8);
  graphic.paint({0, 0}, Ink::On);
  graphic.paint({7, 7}, Ink::On);
  EXPECT_EQ(toBraille(graphic, 80, 24), "┌────┐\n│⠁⠀⠀⠀│\n│⠀⠀⠀⢀│\n└────┘\n");
  EXPECT_EQ(toBraille(graphic, 4, 24), "┌──┐\n│⠁⢀│\n└──┘\n");
}

} // namespace
} // namespace rpl
