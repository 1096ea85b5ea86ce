// FOR and START loops on machine numbers; runtime/VM/Counting.cpp has their rules.
#include "Lifter.h"

namespace rpl::lifting {

void Lifter::lowerBeginCount(const Region &region) {
  const Counting &counting = region.counting;
  need(2);
  noteUse(level(2), AsInteger);
  noteUse(level(1), AsInteger);
  Node *start = as(level(2), countType);
  Node *end = as(level(1), countType);

  Node *sign = make.integer(0);
  Node *makesAPass = make.boolean(true);
  if (counting.mayBeEmpty || counting.direction == Direction::Bounds) {
    const NumberPair bounds = unify(start, end, true);
    if (counting.direction == Direction::Bounds)
      sign = make.select(
          compareNumbers(Primitive::Less, bounds), make.integer(1),
          make.select(compareNumbers(Primitive::Greater, bounds), make.integer(-1), sign));
    if (counting.mayBeEmpty)
      makesAPass = compareNumbers(counting.direction == Direction::Down ? Primitive::GreaterOrEqual
                                                                        : Primitive::LessOrEqual,
                                  bounds);
  }

  std::vector<Symbol *> names;
  std::vector<Node *> values;
  for (const auto &[name, value] :
       {std::pair(counting.counter, start), std::pair(counting.end, end),
        std::pair(counting.start, start), std::pair(counting.sign, sign)})
    if (name != nullptr) {
      names.push_back(name);
      values.push_back(value);
    }
  drop(2);
  openScope(names, values);
  branch(makesAPass, [&] { next(); }, [&] { goTo(region.end); });
}

/// One check before a loop lets the range analysis drop many within it.
void Lifter::guessSmallBounds(const Region &region) {
  const Counting &counting = region.counting;
  const Site where = site(Site::Subject::Operation, 1);
  if (counting.counter == nullptr || region.hasInnerLoop ||
      request.speculation != SpeculationLevel::Integers || hasFailed(where))
    return;
  Node *counter = read(*counting.counter);
  Node *end = read(*counting.end);
  if (counter->type != types::Int || end->type != types::Int)
    return;
  Node *areSmall = make.both(make.isWithin(counter, INT32_MAX), make.isWithin(end, INT32_MAX));
  // A loop that is entered while it runs has lost sight of its start.
  const bool isRunning = request.readsLiveValues && &region == request.region &&
                         current->depth == 0 && program == nullptr;
  if (const Value &now = counting.counter->value; isRunning && now.is(Kind::Int) && now.asInt() > 0)
    guard(emit(Opcode::LessInt, {make.integer(0), counter}), where, ExitReason::Misspeculation);
  if (areSmall->isConstant())
    return;
  unit.isSpeculative = true;
  guard(areSmall, where, ExitReason::Misspeculation);
}

void Lifter::lowerAdvance(const Instruction &instruction) {
  const Counting &counting = instruction.region->counting;
  const bool hasStep = instruction.op == Op::Step;
  const auto number = [&](Node *value) {
    noteUse(value, AsNumber);
    Node *checkedValue = as(value, countType);
    Node *integer = tryAs(value, types::Int);
    return integer != nullptr ? integer : make.narrow(checkedValue, realType);
  };
  need(hasStep ? 1 : 0);
  const int counterLink = linkTo(*counting.counter);
  Node *counter = number(prepareWrite(counterLink, true));
  Node *step = hasStep ? number(level(1)) : make.integer(1);
  Node *end = read(*counting.end);
  end = counter->type == types::Int && step->type == types::Int ? number(end) : as(end, countType);

  if (!hasStep && counter->type == types::Int && end->type == types::Int) {
    // Testing first leaves the addition nothing to overflow.
    return branch(
        emit(Opcode::LessInt, {counter, end}),
        [&] {
          write(counterLink, emit(Opcode::AddInt, {counter, step}));
          goTo(instruction.number);
        },
        [&] { next(); });
  }

  Node *isDown = make.boolean(counting.direction == Direction::Down);
  Node *sign = nullptr;
  if (counting.direction == Direction::EachStep || counting.sign != nullptr)
    isDown = compareNumbers(Primitive::Less, unify(step, make.integer(0), true));
  if (counting.sign != nullptr) {
    Node *before = as(prepareWrite(linkTo(*counting.sign), true), types::Int);
    sign = make.select(emit(Opcode::EqualInt, {before, make.integer(0)}),
                       make.select(isDown, make.integer(-1), make.integer(1)), before);
    isDown = emit(Opcode::LessInt, {sign, make.integer(0)});
  }
  Node *start = step->type == types::Real ? as(read(*counting.start), countType) : nullptr;
  Node *sum = arithmetic(Primitive::Add, counter, step);
  const NumberPair progress = unify(sum, end, true);
  Node *isWithin = make.select(isDown, compareNumbers(Primitive::GreaterOrEqual, progress),
                               compareNumbers(Primitive::LessOrEqual, progress));

  drop(hasStep ? 1 : 0);
  write(counterLink, sum);
  if (sign != nullptr)
    write(linkTo(*counting.sign), sign);
  const auto again = [&] { goTo(instruction.number); };
  branch(isWithin, again, [&] {
    Node *isForgiven =
        start == nullptr
            ? make.boolean(false)
            : emit(Opcode::Overshoots, {sum, emit(Opcode::ToReal, {start}), progress.right, step});
    branch(isForgiven, again, [&] { next(); });
  });
}

} // namespace rpl::lifting
