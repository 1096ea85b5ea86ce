#include "Induction.h"

namespace rpl::ir {
namespace {

/// Wider bounds would overflow when they are summed over a loop, and so prove nothing.
constexpr Range::Bound UsefulBound = Range::Bound{1} << 33;

bool isSum(const Node &node) { return node.is(Opcode::AddInt) || node.is(Opcode::SubInt); }

} // namespace

Induction::Induction(Preheader &preheader, const Ranges &ranges)
    : preheader(preheader), make(preheader.make), ranges(ranges) {
  findRepeats();
  // What was found without the count may be bettered with it.
  known.clear();
  offsets.clear();
}

Extremes Induction::point(Node *value) const {
  return {value, value, make.boolean(true), true, ranges.of(value).least >= 0};
}

Node *Induction::lesser(Node *left, Node *right) {
  return make.select(make.emit(Opcode::LessInt, {left, right}), left, right);
}

Node *Induction::greater(Node *left, Node *right) {
  return make.select(make.emit(Opcode::LessInt, {left, right}), right, left);
}

Induction::Result Induction::hull(const Result &left, const Result &right) {
  if (!left || !right)
    return std::nullopt;
  const bool areSame = isSame(left->least, right->least) && isSame(left->most, right->most);
  return Extremes{lesser(left->least, right->least), greater(left->most, right->most),
                  make.both(left->isValid, right->isValid),
                  areSame && left->areReached && right->areReached,
                  left->isNatural && right->isNatural};
}

Induction::Result Induction::combine(Opcode opcode, const Result &left, const Result &right) {
  if (!left || !right)
    return std::nullopt;
  Extremes result{nullptr, nullptr, make.both(left->isValid, right->isValid),
                  left->areReached && right->areReached,
                  left->isNatural && right->isNatural && opcode != Opcode::SubInt};
  const auto apply = [&](Node *a, Node *b) {
    Node *value = make.emit(wrappingFormOf(opcode), {a, b});
    const bool isTrivial = b->asInt() == 0 || (opcode == Opcode::MulInt && b->asInt() == 1) ||
                           (opcode == Opcode::AddInt && a->asInt() == 0);
    if (!isTrivial)
      result.isValid =
          make.both(result.isValid, make.negate(make.emit(overflowTestFor(opcode), {a, b})));
    return value;
  };
  if (left->isPoint() && right->isPoint()) {
    result.least = result.most = apply(left->least, right->least);
  } else if (opcode == Opcode::SubInt) {
    result.least = apply(left->least, right->most);
    result.most = apply(left->most, right->least);
  } else if (opcode == Opcode::AddInt || result.isNatural) {
    result.least = apply(left->least, right->least);
    result.most = apply(left->most, right->most);
  } else {
    result.least = result.most = apply(left->least, right->least);
    for (const auto &[a, b] :
         {std::pair(left->least, right->most), std::pair(left->most, right->least),
          std::pair(left->most, right->most)}) {
      Node *corner = apply(a, b);
      result.least = lesser(result.least, corner);
      result.most = greater(result.most, corner);
    }
  }
  return result;
}

Induction::Result Induction::offset(Node *value, const Node *base) {
  if (value == base)
    return point(int64_t{0});
  if (preheader.homeOf(value) == nullptr || preheader.positionInHeader(value))
    return std::nullopt;
  if (const auto [entry, isNew] = offsets.try_emplace({value, base}); !isNew)
    return entry->second;
  return offsets[{value, base}] = computeOffset(*value, base);
}

Induction::Result Induction::computeOffset(Node &value, const Node *base) {
  if (isSum(value)) {
    if (const Result first = offset(value.operands[0], base))
      return combine(value.opcode, first, of(value.operands[1], false));
    const Result second = value.is(Opcode::AddInt) ? offset(value.operands[1], base) : Result();
    return second ? combine(value.opcode, second, of(value.operands[0], false)) : Result();
  }
  if (value.is(Opcode::Select)) {
    const Result ifTrue = offset(value.operands[1], base);
    return hull(ifTrue, offset(value.operands[2], base));
  }
  if (!value.is(Opcode::Parameter))
    return std::nullopt;
  const std::vector<Node *> choices = preheader.incoming(&value);
  Result all = offset(choices.front(), base);
  for (Node *choice : std::span(choices).subspan(1))
    all = hull(all, offset(choice, base));
  return all;
}

Induction::Result Induction::stepOf(const Node *parameter) {
  if (parameter->type != types::Int)
    return std::nullopt;
  const std::vector<Node *> next = preheader.incoming(parameter);
  Result step = offset(next.front(), parameter);
  for (Node *other : std::span(next).subspan(1))
    step = hull(step, offset(other, parameter));
  return step;
}

Node *Induction::baseOf(Node *counter) {
  for (Node *parameter : preheader.loop.header->parameters)
    if (parameter->type == types::Int && offset(counter, parameter))
      return parameter;
  return nullptr;
}

std::optional<Induction::Approach> Induction::approachBy(Node *counter, Node *limit, bool isUp,
                                                         bool isStrict) {
  Node *end = preheader.invariant(limit);
  Node *base = end != nullptr ? baseOf(counter) : nullptr;
  const std::optional<size_t> position = preheader.positionInHeader(base);
  if (!position)
    return std::nullopt;
  const Result start =
      combine(Opcode::AddInt, point(preheader.arguments[*position]), offset(counter, base));
  const Result gap = isUp ? combine(Opcode::SubInt, point(end), start)
                          : combine(Opcode::SubInt, start, point(end));
  const Result distance = combine(Opcode::SubInt, gap, point(int64_t{isStrict ? 1 : 0}));
  const Result step =
      isUp ? stepOf(base) : combine(Opcode::SubInt, point(int64_t{0}), stepOf(base));
  if (!distance || !step || !distance->isPoint() || !step->isPoint())
    return std::nullopt;
  return Approach{*distance, *step};
}

std::optional<Induction::Approach> Induction::approachOf(Node *test, bool staysIf) {
  if (test->is(Opcode::Select)) {
    Node *choice = preheader.invariant(test->operands[0]);
    const auto ifTrue = choice != nullptr ? approachOf(test->operands[1], staysIf) : std::nullopt;
    const auto ifFalse = ifTrue ? approachOf(test->operands[2], staysIf) : std::nullopt;
    if (!ifTrue || !ifFalse)
      return std::nullopt;
    const auto choose = [&](const Extremes &a, const Extremes &b) {
      Node *chosen = make.select(choice, a.least, b.least);
      return Extremes{chosen, chosen, make.both(a.isValid, b.isValid)};
    };
    return Approach{choose(ifTrue->distance, ifFalse->distance),
                    choose(ifTrue->step, ifFalse->step)};
  }
  if (!test->is(Opcode::LessInt) && !test->is(Opcode::LessEqualInt))
    return std::nullopt;
  Node *lower = test->operands[staysIf ? 0 : 1];
  Node *upper = test->operands[staysIf ? 1 : 0];
  const bool isStrict = test->is(Opcode::LessInt) == staysIf;
  const auto upwards = approachBy(lower, upper, true, isStrict);
  return upwards ? upwards : approachBy(upper, lower, false, isStrict);
}

Induction::Result Induction::repeatsByTest(Node *test, bool staysIf) {
  if (test->is(Opcode::Not))
    return repeatsByTest(test->operands[0], !staysIf);
  if (test->is(staysIf ? Opcode::And : Opcode::Or)) {
    isOnlyTest = false;
    const Result first = repeatsByTest(test->operands[0], staysIf);
    return first ? first : repeatsByTest(test->operands[1], staysIf);
  }
  const std::optional<Approach> approach = approachOf(test, staysIf);
  if (!approach || approach->step.least->asInt().value_or(1) <= 0)
    return std::nullopt;
  const auto &[distance, step] = *approach;
  Node *zero = make.integer(0);
  Node *one = make.integer(1);
  Extremes steps = distance;
  steps.isValid = make.both(make.both(distance.isValid, step.isValid),
                            make.emit(Opcode::LessInt, {zero, step.least}));
  if (step.least->asInt() != 1) {
    Node *quotient = make.emit(Opcode::DivBits, {distance.least, greater(step.least, one)});
    steps.least = steps.most =
        make.select(make.emit(Opcode::LessInt, {distance.least, zero}), distance.least, quotient);
  }
  Result count = combine(Opcode::AddInt, steps, point(one));
  if (count) {
    count->least = count->most = greater(count->least, zero);
    count->isNatural = true;
  }
  return count;
}

/// A counter that stays within a range cannot take more steps than fit that.
Induction::Result Induction::repeatsByRange() {
  for (const Node *parameter : preheader.loop.header->parameters) {
    const Range range = ranges.of(parameter);
    const Result step = range.isWithin(UsefulBound) ? stepOf(parameter) : Result();
    if (step && step->isPoint() && step->least->asInt().value_or(0) != 0) {
      Extremes count = point(static_cast<int64_t>(range.most - range.least));
      count.areReached = false;
      return count;
    }
  }
  return std::nullopt;
}

void Induction::findRepeats() {
  const Loop &loop = preheader.loop;
  for (const Block *block : loop.blocks) {
    Node *branch = block->terminator();
    if (!loop.isLeftFrom(block) || !preheader.runsInEachIteration(branch))
      continue;
    const bool staysIf = loop.contains(branch->targets[0]);
    isOnlyTest = true;
    backEdges = repeatsByTest(branch->operands[0], staysIf);
    if (backEdges) {
      testBranch = branch;
      pastTest = branch->targets[staysIf ? 0 : 1];
      return;
    }
  }
  backEdges = repeatsByRange();
}

bool Induction::alwaysRunsFully() const {
  const Loop &loop = preheader.loop;
  size_t waysOut = 0;
  for (const Block *block : loop.blocks)
    for (const Block *successor : block->successors())
      if (!loop.contains(successor) && !successor->terminator()->is(Opcode::Exit))
        ++waysOut;
  return pastTest != nullptr && isOnlyTest && waysOut <= 1;
}

Induction::Result Induction::ofHeaderParameter(Node &parameter, size_t position, bool isPastTest) {
  const Result step = backEdges ? stepOf(&parameter) : Result();
  if (!step)
    return std::nullopt;
  // Past the test, the last iteration is missing. If that leaves none, any bounds are right.
  const Result last = combine(Opcode::SubInt, backEdges, point(int64_t{isPastTest ? 1 : 0}));
  Node *zero = make.integer(0);
  const Result fall =
      combine(Opcode::MulInt, last, point(step->isNatural ? zero : lesser(step->least, zero)));
  const Result rise = combine(Opcode::MulInt, last,
                              point(step->isNatural ? step->most : greater(step->most, zero)));
  if (!fall || !rise)
    return std::nullopt;
  const Extremes moved{fall->least, rise->most,
                       make.both(step->isValid, make.both(fall->isValid, rise->isValid)),
                       step->isPoint() && rise->areReached, step->isNatural};
  return combine(Opcode::AddInt, point(preheader.arguments[position]), moved);
}

Induction::Result Induction::compute(Node &value, bool isPastTest) {
  if (const std::optional<size_t> position = preheader.positionInHeader(&value))
    return ofHeaderParameter(value, *position, isPastTest);
  if (isSum(value) || value.is(Opcode::MulInt) || value.is(Opcode::SubBits)) {
    const Result left = of(value.operands[0], isPastTest);
    return left ? combine(value.is(Opcode::SubBits) ? Opcode::SubInt : value.opcode, left,
                          of(value.operands[1], isPastTest))
                : Result();
  }
  if (Node *same = preheader.invariant(&value))
    return point(same);
  if (!value.is(Opcode::Select) && !value.is(Opcode::Parameter))
    return std::nullopt;
  const std::vector<Node *> choices = value.is(Opcode::Select)
                                          ? std::vector{value.operands[1], value.operands[2]}
                                          : preheader.incoming(&value);
  Result all = of(choices.front(), isPastTest);
  for (Node *choice : std::span(choices).subspan(1))
    all = hull(all, of(choice, isPastTest));
  return all;
}

Induction::Result Induction::of(Node *value, bool isPastTest) {
  if (value->type != types::Int)
    return std::nullopt;
  if (preheader.homeOf(value) == nullptr)
    return point(value);
  // A value that depends on itself finds this entry, and so has no bounds that way.
  if (const auto [entry, isNew] = known.try_emplace({value, isPastTest}); !isNew)
    return entry->second;
  Result result = compute(*value, isPastTest);
  const Range range = ranges.of(value);
  // The range of a checked result leaves out the overflow that is in question.
  if ((!result || !result->areReached) && !value->exit && range.isWithin(UsefulBound))
    result = Extremes{make.integer(static_cast<int64_t>(range.least)),
                      make.integer(static_cast<int64_t>(range.most)), make.boolean(true), false,
                      range.least >= 0};
  return known[{value, isPastTest}] = result;
}

std::optional<Extremes> Induction::extremes(Node *value, const Node *user) {
  const Result result =
      of(value, pastTest != nullptr && preheader.flow.dominates(pastTest, preheader.homeOf(user)));
  return result && result->isValid->asBool() != false ? result : std::nullopt;
}

} // namespace rpl::ir
