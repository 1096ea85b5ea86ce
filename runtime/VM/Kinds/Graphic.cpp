#include "rpl/Object/Graphic.h"
#include "Walks.h"

namespace rpl {
namespace {

/// The width, the height and, unless it has no pixels, the digits.
std::string wordsOfGraphic(const Graphic &graphic) {
  const std::string digits = graphic.toDigits();
  return std::to_string(graphic.width()) + " " + std::to_string(graphic.height()) +
         (digits.empty() ? "" : " ") + digits;
}

void printGraphic(Printer &out, const Value &object) {
  const auto &graphic = object.as<Graphic>();
  out.requireRoom(Graphic::digitCount(graphic.width(), graphic.height()));
  out.text += "GROB " + wordsOfGraphic(graphic);
}

void saveGraphic(Saver &out, const Value &object) {
  out.word("graphic( " + wordsOfGraphic(object.as<Graphic>()) + " )");
}

Value loadGraphic(Loader &in, std::string_view /*opener*/) {
  const auto side = [&] {
    const auto length = parseAll<uint64_t>(in.peek());
    if (!length || *length > Graphic::MaxSide)
      in.refuse("expected a number of pixels, up to 8192");
    in.advance();
    return *length;
  };
  const uint64_t width = side();
  const uint64_t height = side();
  const bool hasDigits = width != 0 && height != 0;
  std::optional<Graphic> graphic = Graphic::fromDigits(width, height, hasDigits ? in.peek() : "");
  if (!graphic)
    in.refuse("expected " + std::to_string(Graphic::digitCount(width, height)) +
              " hexadecimal digits");
  if (hasDigits)
    in.advance();
  in.expect(")");
  return Value::of(std::move(*graphic));
}

} // namespace

constinit const KindDescriptor graphicDescriptor = {
    .noun = "a graphic object",
    .print = printGraphic,
    .equal = [](Comparison &, const Value &left,
                const Value &right) { return left.as<Graphic>() == right.as<Graphic>(); },
    .hash =
        [](Hasher &, const Value &object) {
          return Hasher::ofText(wordsOfGraphic(object.as<Graphic>()));
        },
    .save = saveGraphic,
    .openers = {"graphic("},
    .load = loadGraphic,
    .hpType = fixedType<11>,
    .newRPLType = 80,
};

} // namespace rpl
