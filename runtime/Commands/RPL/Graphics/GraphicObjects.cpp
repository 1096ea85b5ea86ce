// Making graphics objects and combining them, with one another and with PICT.
#include "Families.h"
#include "Places.h"
#include "rpl/Commands/Console.h"
#include "rpl/Graphics/Font.h"
#include "rpl/Graphics/Raster.h"

namespace rpl {
namespace {

using GraphicResult = Result<Kind::Graphic>;
using Sides = std::tuple<Result<Kind::Binary>, Result<Kind::Binary>>;

Graphic &pictOf(Environment &environment) { return environment.screen().picture.pixels; }

Sides sidesOf(const Graphic &graphic) {
  return {Value::binary(graphic.width()), Value::binary(graphic.height())};
}

template <typename Context, KindSet Places>
void addOverlaying(CommandBuilder command, Blend blend) {
  command
      .on([blend](Context &context, Arg<Kind::Graphic> target, Arg<Places> place,
                  const Graphic &source) -> GraphicResult {
        const Pixel corner = pixelOf(context, place, target->template as<Graphic>());
        overlay(target->template edit<Graphic>(), corner, source, blend);
        return std::move(target.value);
      })
      .on([blend](Context &context, Pict /*pict*/, Arg<Places> place, const Graphic &source) {
        overlay(pictOf(context), pixelOf(context, place), source, blend);
      })
      .when(isPict<0>);
}

CommandBuilder addOverlays(CommandBuilder command, Blend blend) {
  addOverlaying<Environment, Kind::List>(command, blend);
  addOverlaying<Machine, kinds::Complex>(command, blend);
  return command;
}

template <typename Context, KindSet Places>
void addCutting(CommandBuilder command) {
  static constexpr auto Cut = [](Context &context, const Graphic &source, Arg<Places> first,
                                 Arg<Places> second) {
    const Pixel corner = pixelOf(context, first, source);
    return cutOut(source, corner, pixelOf(context, second, source));
  };
  command.on(Cut)
      .on([](Context &context, Pict /*pict*/, Arg<Places> first, Arg<Places> second) {
        return Cut(context, pictOf(context), first, second);
      })
      .when(isPict<0>);
}

Graphic textPicture(Environment &environment, const Value &object, int64_t size) {
  if (size < 0 || size > 3)
    fail(ErrorCode::BadArgumentValue, "the size is 0, 1, 2 or 3");
  if (object.is(Kind::Graphic))
    return object.as<Graphic>();
  const Font small =
      environment.dialect.hasProportionalFont ? Font::SmallProportional : Font::Small;
  return renderText(String(displayText(object, environment.modes)), size == 1   ? small
                                                                    : size == 2 ? Font::Medium
                                                                                : Font::Large);
}

void extendToPict(CommandTable &table) {
  table.extend("STO")
      .on([](Environment &environment, const Graphic &graphic, Pict /*pict*/) {
        environment.screen().picture.reset(graphic.width(), graphic.height());
        overlay(pictOf(environment), {}, graphic, Blend::Or);
      })
      .when(isPict<1>);
  table.extend("RCL")
      .on([](Environment &environment, Pict /*pict*/) { return pictOf(environment); })
      .when(isPict<0>);
  table.extend("PURGE")
      .on([](Environment &environment, Pict /*pict*/) { environment.screen().picture.reset(0, 0); })
      .when(isPict<0>);
  table.extend("SIZE")
      .on(sidesOf)
      .on([](Environment &environment, Pict /*pict*/) { return sidesOf(pictOf(environment)); })
      .when(isPict<0>)
      .on([](Arg<Kind::Command> /*other*/) { return int64_t{1}; });
  table.extend("NEG")
      .on([](Graphic graphic) {
        graphic.invert();
        return graphic;
      })
      .on([](Environment &environment, Pict /*pict*/) { pictOf(environment).invert(); })
      .when(isPict<0>);
}

} // namespace

void addGraphicObjectCommands(CommandTable &table) {
  table.beginFamily("Graphics");
  table.add("PICT", "-> PICT", "Stands for the picture that commands draw in.")
      .on([](Environment &environment) -> Result<Kind::Command> {
        return Value::command(environment.commands.get("PICT"));
      })
      .example("PICT RCL SIZE ==> # 83h ;; # 40h");
  table.add("GROB", "-> graphic", "Begins a graphics object: its width, its height and its digits.")
      .on([] {
        fail(ErrorCode::InvalidSyntax,
             "it needs a width and a height up to 8192, and for each row two hexadecimal digits "
             "for every eight pixels");
      })
      .neverReturns()
      .example("GROB 4 2 F090 NEG ==> GROB 4 2 0060");
  table.add("BLANK", "#width #height -> graphic", "Makes a blank graphics object.")
      .on([](Arg<Kind::Binary> width, Arg<Kind::Binary> height) {
        return Graphic(width->asBinary(), height->asBinary());
      })
      .example("#8d #2d BLANK ==> GROB 8 2 0000");
  table
      .add("→GROB", "object size -> graphic", "Draws its text, in a font from 1 to 3.", textPicture)
      .example("\"T\" 1 →GROB ==> GROB 4 6 702020202000");
  addOverlays(table.add("GOR", "target place graphic -> target | nothing",
                        "Adds the pixels to a graphics object, or to PICT."),
              Blend::Or)
      .leavesVarying()
      .example("GROB 4 1 10 { #2d #0d } GROB 1 1 10 GOR ==> GROB 4 1 50");
  addOverlays(table.add("GXOR", "target place graphic -> target | nothing", "Toggles them."),
              Blend::Xor)
      .leavesVarying()
      .example("GROB 4 1 30 { #1d #0d } GROB 2 1 30 GXOR ==> GROB 4 1 50");
  table.add("GROBADD", "upper lower -> graphic", "Puts one graphics object under another.")
      .on([](const Graphic &upper, const Graphic &lower) {
        Graphic both(std::max(upper.width(), lower.width()), upper.height() + lower.height());
        overlay(both, {}, upper, Blend::Or);
        overlay(both, {0, upper.height()}, lower, Blend::Or);
        return both;
      })
      .example("GROB 1 1 10 GROB 2 1 20 GROBADD ==> GROB 2 2 1020");
  table.extend("+").on([](Graphic first, const Graphic &second) {
    if (first.width() != second.width() || first.height() != second.height())
      fail(ErrorCode::InvalidDimension);
    overlay(first, {}, second, Blend::Or);
    return first;
  });
  addOverlays(table.extend("REPL"), Blend::Replace);
  addCutting<Environment, Kind::List>(table.extend("SUB"));
  addCutting<Machine, PlaceKinds>(table.extend("SUB"));
  extendToPict(table);
}

} // namespace rpl
