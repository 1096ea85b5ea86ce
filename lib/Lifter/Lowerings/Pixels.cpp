// Single pixels of PICT. Neither the list nor the complex number that names one is ever made.
#include "Numbers.h"
#include "rpl/VM/Screen.h"

namespace rpl::lifting {
namespace {

NumberPair countsIn(Lowering &here, Node *list) {
  SizeProfile pair;
  pair.note(0, 2);
  const std::optional<Aggregate> opened = here.aggregates.open(list, 0, pair);
  if (!opened || opened->parts.size() != 2)
    return {};
  for (Node *part : opened->parts)
    here.interpretUnless(here.make.is(part, Kind::Binary));
  return {opened->parts[0], opened->parts[1]};
}

NumberPair coordinatesIn(Lowering &here, Node *number) {
  Node *parameters = here.variables.read(here.environment().symbols.intern(PlotParametersName));
  if (here.typeOf(parameters) == types::Complex)
    return {}; // It would be boxed for the call, and nothing would free the box.
  const NumberPair parts = here.model.isDecimal()
                               ? splitDecimalComplex(here, number)
                               : NumberPair{here.emit(Opcode::RealPart, {number}),
                                            here.emit(Opcode::ImaginaryPart, {number})};
  if (parts)
    here.interpretUnless(here.emit(Opcode::AdoptWindow, {parameters}));
  return parts;
}

Outcome touchPixel(Lowering &here, PixelAction action) {
  NumberPair place;
  if (Node *list = here.forkOnType(here.level(1), types::List))
    place = countsIn(here, list);
  else if (Node *number = here.forkOnType(here.level(1), complexType(here)))
    place = coordinatesIn(here, number);
  if (!place)
    return Outcome::FallBack;
  Node *wasOn = here.emit(Opcode::TouchPixel, {here.make.integer(static_cast<int64_t>(action)),
                                               place.left, place.right});
  return action == PixelAction::Test ? here.finish(1, {wasOn}) : here.finish(1, {});
}

} // namespace

Outcome lowerTurnPixelOn(Lowering &here) { return touchPixel(here, PixelAction::TurnOn); }
Outcome lowerTurnPixelOff(Lowering &here) { return touchPixel(here, PixelAction::TurnOff); }
Outcome lowerTestPixel(Lowering &here) { return touchPixel(here, PixelAction::Test); }

} // namespace rpl::lifting
