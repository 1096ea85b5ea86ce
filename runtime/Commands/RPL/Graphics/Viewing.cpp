// Showing pictures on a terminal, and writing them to files. In a pipe nothing is shown.
#include "Arguments.h"
#include "Families.h"
#include "Places.h"
#include "rpl/Commands/Console.h"
#include "rpl/Commands/Display.h"
#include "rpl/Graphics/Formats.h"
#include "rpl/Graphics/Raster.h"
#include "rpl/VM/Interrupt.h"

#include <sys/ioctl.h>
#include <unistd.h>

namespace rpl {
namespace {

void showGraphic(const Graphic &graphic) {
  if (!isOutputTerminal())
    return;
  winsize size{};
  if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) != 0 || size.ws_col == 0 || size.ws_row == 0)
    size = {24, 80, 0, 0};
  // The cursor needs a line too.
  showFrame(toBraille(graphic, size.ws_col, size.ws_row - 1));
}

void view(Environment &environment) {
  Screen &screen = environment.screen();
  screen.hasUnseenPlot = false;
  if (!isOutputTerminal() || screen.viewed == screen.picture.pixels)
    return;
  screen.viewed = screen.picture.pixels;
  showGraphic(*screen.viewed);
}

bool hasEnding(std::string_view path, std::string_view ending) {
  return path.size() >= ending.size() &&
         strncasecmp(path.data() + path.size() - ending.size(), ending.data(), ending.size()) == 0;
}

struct Animation {
  int64_t frameCount = 0;
  Pixel corner;
  double seconds = 0.1;
  int64_t rounds = 1;
};

Animation animationOf(Environment &environment, const Value &given) {
  if (!given.is(Kind::List))
    return {toRoundedInt(given), {}};
  const auto &items = given.as<List>();
  if (items.size() != 4 || !items[1].is(Kind::List))
    fail(ErrorCode::BadArgumentValue, "the list is { count { #column #row } seconds rounds }");
  // On a calculator, 0 rounds go on until a key is pressed.
  return {toRoundedInt(items[0]), pixelOf(environment, items[1]), toReal(items[2]),
          std::max<int64_t>(toRoundedInt(items[3]), 1)};
}

Value animate(Machine &machine, Arg<kinds::RealNumber | Kind::List> given) {
  constexpr double LongestPause = 3600;
  const Animation animation = animationOf(machine, given);
  const std::span<const Value> frames = topObjects(machine.stack, animation.frameCount);
  if (!std::ranges::all_of(frames, [](const Value &frame) { return frame.is(Kind::Graphic); }))
    fail(ErrorCode::BadArgumentType);
  if (frames.empty() || !(animation.seconds >= 0 && animation.seconds <= LongestPause))
    fail(ErrorCode::BadArgumentValue);
  const bool isSeen = isOutputTerminal();
  for (int64_t round = 0; round < (isSeen ? animation.rounds : 1); ++round)
    for (const Value &frame : frames) {
      stopIfInterrupted();
      overlay(machine.screen().picture.pixels, animation.corner, frame.as<Graphic>(),
              Blend::Replace);
      view(machine);
      if (isSeen && animation.seconds > 0)
        sleepForSeconds(animation.seconds);
    }
  return given;
}

void addDisplayCommands(CommandTable &table) {
  table.add("→LCD", "graphic ->", "Shows a graphics object on a terminal.")
      .on([](Environment &environment, const Graphic &graphic) {
        Screen &screen = environment.screen();
        overlay(screen.display, {}, graphic, Blend::Replace);
        screen.viewed.reset();
        showGraphic(screen.display);
      })
      .example("GROB 2 1 20 →LCD LCD→ { #0d #0d } { #3d #0d } SUB ==> GROB 4 1 20");
  table.add("LCD→", "-> graphic", "Gives what →LCD has shown, in 131 by 64 pixels.")
      .on([](Environment &environment) { return environment.screen().display; })
      .example("LCD→ SIZE ==> # 83h ;; # 40h");
  table.add("PRLCD", "->", "Shows PICT if it is being viewed, and otherwise what →LCD has shown.")
      .on([](Environment &environment) {
        Screen &screen = environment.screen();
        if (screen.viewed)
          view(environment);
        else
          showGraphic(screen.display);
        keepFrame();
      })
      .example("1 PRLCD ==> 1");
}

} // namespace

bool isPictureFile(std::string_view path) {
  return hasEnding(path, ".png") || hasEnding(path, ".svg");
}

void writePicture(Environment &environment, const std::string &path) {
  if (!isPictureFile(path))
    fail(ErrorCode::BadArgumentValue, "the file's name ends in .png or .svg");
  const Picture &picture = environment.screen().picture;
  replaceFile(path, hasEnding(path, ".png") ? toPng(picture.pixels) : toSvg(picture));
}

void refreshView(Environment &environment) {
  if (environment.hasScreen() && environment.screen().viewed)
    view(environment);
}

void endView(Environment &environment) {
  if (!environment.hasScreen())
    return;
  Screen &screen = environment.screen();
  if (screen.viewed || screen.hasUnseenPlot)
    view(environment);
  screen.viewed.reset();
  keepFrame();
}

void addViewingCommands(CommandTable &table) {
  table.beginFamily("Graphics");
  table.add("PVIEW", "place ->", "Shows PICT on a terminal, and again whenever the program waits.")
      .on([](Environment &environment, Place place) {
        if (place->is(Kind::List) && !place->as<List>().empty())
          pixelOf(environment, place);
        view(environment);
      })
      .example("1 { } PVIEW ==> 1");
  table.add("PICTURE", "->", "The same.", view)
      .alias("GRAPH")
      .alias("DGTIZ")
      .example("1 PICTURE ==> 1");
  table.add("TEXT", "->", "Ends that.")
      .on([](Environment &environment) {
        refreshView(environment);
        environment.screen().viewed.reset();
        keepFrame();
      })
      .example("1 TEXT ==> 1");
  table
      .add("ANIMATE", "graphic… n -> graphic… n", "Puts each in PICT in turn, and shows it.",
           animate)
      .leavesVarying()
      .example("GROB 1 1 00 GROB 1 1 10 2 ANIMATE DROPN { #0d #0d } PIX? ==> 1");
  addDisplayCommands(table);
  table.beginFamily("System");
  table.add("WRITEPICT", "\"path\" ->", "Writes PICT to a .png or an .svg file.")
      .on([](Environment &environment, const String &name) {
        writePicture(environment, pathOf(name));
      })
      .example("\"blank.svg\" WRITEPICT \"blank.svg\" READFILE 1 4 SUB ==> \"<svg\"");
}

} // namespace rpl
