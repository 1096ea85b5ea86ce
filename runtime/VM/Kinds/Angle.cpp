#include "rpl/Object/Angle.h"
#include "Walks.h"

#include <algorithm>

namespace rpl {
namespace {

std::string_view suffixOf(const Value &angle) {
  return AngleSuffixes[static_cast<size_t>(angle.as<Angle>().system)];
}

void printAngle(Printer &out, const Value &angle) {
  out.text += "∡";
  out.element(angle.as<Angle>().number);
  out.text += suffixOf(angle);
}

bool equalAngles(Comparison & /*comparison*/, const Value &left, const Value &right) {
  return left.as<Angle>().system == right.as<Angle>().system &&
         areEqualNumbers(left.as<Angle>().number, right.as<Angle>().number, Likeness::Value);
}

uint64_t hashAngle(Hasher &hasher, const Value &angle) {
  return Hasher::combine(hasher.of(angle.as<Angle>().number), Hasher::ofText(suffixOf(angle)));
}

void saveAngle(Saver &out, const Value &angle) {
  out.word("angle(");
  out.object(angle.as<Angle>().number);
  out.word(suffixOf(angle));
  out.word(")");
}

Value loadAngle(Loader &in, std::string_view /*opener*/) {
  Value number = in.objectOf(kinds::RealNumber, "a real number");
  const auto *suffix = std::ranges::find(AngleSuffixes, in.peek());
  if (suffix == AngleSuffixes.end())
    in.refuse("expected r, °, g or d");
  in.advance();
  in.expect(")");
  return Value::of(
      Angle{std::move(number), static_cast<AngleSystem>(suffix - AngleSuffixes.begin())});
}

} // namespace

constinit const KindDescriptor angleDescriptor = {
    .noun = "an angle",
    .print = printAngle,
    .equal = equalAngles,
    .hash = hashAngle,
    .makeDecimal = makePartDecimal<Angle, &Angle::number>,
    .save = saveAngle,
    .openers = {"angle("},
    .load = loadAngle,
    .hpType = fixedType<13>,
    .newRPLType = 48,
};

} // namespace rpl
