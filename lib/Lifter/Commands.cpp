// Sends each command to its lowering, and calls the generic runtime for whatever has none.
#include "Lifter.h"

#include "rpl/VM/HiddenCommands.h"
#include "rpl/VM/Listing.h"

#include <algorithm>

namespace rpl::lifting {

/// A lowering serves several languages, and may know kinds that this one's command does not take.
bool Lifter::refusesOperands(const Command &command) {
  need(command.argumentCount());
  const auto mayApply = [&](const Overload &overload) {
    const size_t known = std::min<size_t>(overload.argumentCount, state.stack.size());
    for (size_t number = 1; number <= known; ++number)
      if (!typeOf(level(number)).overlaps(overload.accepts[overload.argumentCount - number]))
        return false;
    return true;
  };
  return !command.overloads.empty() && std::ranges::none_of(command.overloads, mayApply);
}

void Lifter::lowerCommand(const Command &command) {
  const Primitive primitive = command.primitive;
  if (primitive != Primitive::None && primitive != Primitive::Interpreted &&
      primitive != Primitive::Shuffle && refusesOperands(command))
    useGeneric();
  switch (primitive) {
  case Primitive::None:
    useGeneric();
  case Primitive::Interpreted:
    remark(std::string(command.name) + " runs in the interpreter");
    bailOut(ExitReason::Interpreted);
  case Primitive::Shuffle:
    return lowerShuffle(command);
  case Primitive::Roll:
  case Primitive::RollDown:
  case Primitive::Pick:
  case Primitive::Unpick:
  case Primitive::DuplicateMany:
  case Primitive::DropMany:
    return lowerCountedShuffle(primitive);
  case Primitive::Depth:
    return lowerDepth();
  case Primitive::CanMap:
  case Primitive::CanStream:
  case Primitive::IsList:
    return lowerListTest(primitive);
  case Primitive::Collect:
    return lowerCollect();
  case Primitive::Constant:
    requireBinaryReals();
    return replace(0, {make.real(command.constant)});
  case Primitive::Random:
    requireBinaryReals();
    return replace(0, {emit(Opcode::Random)});
  case Primitive::Modulo:
    need(2);
    if (command.extendedFunctionOfTwo != nullptr) {
      noteUse(level(2), AsInteger);
      noteUse(level(1), AsInteger);
      if (asIntegers(level(2), level(1)).left == nullptr)
        return lowerExtendedFunction(command);
    }
    [[fallthrough]];
  case Primitive::Add:
  case Primitive::Subtract:
  case Primitive::Multiply:
  case Primitive::Divide:
  case Primitive::Power:
    need(2);
    return replace(2, {arithmetic(primitive, level(2), level(1))});
  case Primitive::Remainder:
    need(2);
    return replace(2, {remainder(level(2), level(1))});
  case Primitive::RequireInteger:
  case Primitive::ToBoolean:
  case Primitive::FromBoolean:
    need(1);
    return replace(1, {convert(primitive, level(1))});
  case Primitive::Unwind:
    return lowerUnwind();
  case Primitive::DeclareLocal:
    return lowerDeclareLocal();
  case Primitive::GetEndless:
    return lowerGetEndless();
  case Primitive::PutEndless:
    return lowerPutEndless();
  case Primitive::Minimum:
  case Primitive::Maximum:
    need(2);
    return replace(2, {extreme(primitive, level(2), level(1))});
  case Primitive::RealFunctionOfTwo:
  case Primitive::MakeComplex: {
    need(2);
    Node *left = toReal(asNumber(level(2), AsReal));
    Node *right = toReal(asNumber(level(1), AsReal));
    if (primitive == Primitive::MakeComplex)
      return replace(2, {emit(Opcode::MakeComplex, {left, right})});
    Node *function = constant(Value::command(command));
    return replace(2, {unlessNaN(emit(Opcode::Function, {function, left, right}))});
  }
  case Primitive::SquareRoot:
    if (realType != types::Extended)
      break;
    [[fallthrough]];
  case Primitive::ExtendedFunction:
  case Primitive::ExtendedFunctionOfTwo:
    return lowerExtendedFunction(command);
  case Primitive::CompareWithin:
    return lowerCompareWithin();
  case Primitive::RandomBetween:
    return lowerRandomBetween();
  case Primitive::SplitComplex: {
    requireBinaryReals();
    need(1);
    if (tryAs(level(1), types::Complex) == nullptr)
      useGeneric();
    const NumberPair parts = partsOf(level(1));
    return replace(1, {parts.left, parts.right});
  }
  case Primitive::Less:
  case Primitive::Greater:
  case Primitive::LessOrEqual:
  case Primitive::GreaterOrEqual:
  case Primitive::Equal:
  case Primitive::NotEqual:
  case Primitive::Same:
    need(2);
    return replace(2, {compare(primitive, level(2), level(1))});
  case Primitive::And:
  case Primitive::Or:
  case Primitive::Xor:
    need(2);
    return replace(2, {logic(primitive, level(2), level(1))});
  case Primitive::SetFlag:
  case Primitive::ClearFlag:
  case Primitive::IsFlagSet:
  case Primitive::IsFlagClear:
  case Primitive::IsFlagSetThenClear:
  case Primitive::IsFlagClearThenClear:
    return lowerFlagCommand(primitive);
  case Primitive::Store:
  case Primitive::StoreLocal:
  case Primitive::Recall:
  case Primitive::StoreSum:
  case Primitive::StoreDifference:
  case Primitive::StoreProduct:
  case Primitive::StoreQuotient:
  case Primitive::Increment:
  case Primitive::Decrement:
    return lowerVariableCommand(primitive);
  case Primitive::Evaluate:
    need(1);
    return evaluate(level(1), 1);
  case Primitive::ToNumber:
    need(1);
    return replace(1, {asNumber(level(1), 0)});
  case Primitive::IfThen:
  case Primitive::IfThenElse:
    return lowerConditional(primitive == Primitive::IfThenElse);
  case Primitive::MakeList:
    return lowerMakeList();
  case Primitive::Get:
  case Primitive::GetAndAdvance:
    return lowerGet(primitive == Primitive::GetAndAdvance);
  case Primitive::Put:
  case Primitive::PutAndAdvance:
    return lowerPut(primitive == Primitive::PutAndAdvance);
  case Primitive::ConstantArray:
    return lowerConstantArray(command);
  case Primitive::Size:
  case Primitive::Part:
  case Primitive::CharacterCode:
  case Primitive::Character:
    return lowerTextCommand(primitive);
  default:
    break;
  }
  need(1);
  replace(1, {unary(command, level(1))});
}

void Lifter::lowerFlagCommand(Primitive primitive) {
  need(1);
  Node *flag = asIndex(level(1));
  expect(emit(Opcode::Below, {emit(Opcode::SubBits, {flag, make.integer(1)}),
                              make.integer(machine.dialect.plainFlagCount)}));
  const bool onlyWrites = primitive == Primitive::SetFlag || primitive == Primitive::ClearFlag;
  Node *wasSet = onlyWrites ? nullptr : emit(Opcode::FlagGet, {flag});
  if (primitive != Primitive::IsFlagSet && primitive != Primitive::IsFlagClear)
    emit(Opcode::FlagSet, {flag, make.boolean(primitive == Primitive::SetFlag)});
  if (onlyWrites)
    return replace(1, {});
  const bool asksIfSet =
      primitive == Primitive::IsFlagSet || primitive == Primitive::IsFlagSetThenClear;
  replace(1, {asksIfSet ? wasSet : make.negate(wasSet)});
}

void Lifter::skipIfUnreached() {
  if (request.trustsProfile && !current->instruction().hasRun &&
      !hasFailed(site(Site::Subject::Operation)))
    bailOut(ExitReason::Unreached);
}

void Lifter::lowerGeneric() {
  const Instruction &instruction = current->instruction();
  if (instruction.op != Op::Command && instruction.op != Op::Name && instruction.op != Op::Apply)
    bailOut(ExitReason::Interpreted);
  skipIfUnreached();
  if (instruction.op != Op::Command)
    return interpret("what it runs is not known");

  const Command &command = instruction.value.asCommand();
  const size_t count = command.argumentCount();
  if (command.overloads.empty())
    bailOut(ExitReason::Interpreted);
  if (std::ranges::count(command.overloads, count, &Overload::argumentCount) !=
      std::ssize(command.overloads))
    return interpret("its number of arguments varies");
  need(count);
  std::vector<Type> arguments;
  for (size_t number = count; number != 0; --number)
    arguments.push_back(typeOf(level(number)));
  const Prediction effect = narrowToSimpleEffect(command, arguments);
  // What remains of an unknown type after the likely ones is not worth putting everything back for.
  if (effect.effects != Effects::OnOperands && !state.refinements.empty() &&
      !hasFailed(site(Site::Subject::Operation)))
    bailOut(ExitReason::RareCase);
  if (effect.effects == Effects::OnEverything)
    return interpret("it may use variables or run programs");

  std::string types;
  for (const Type type : arguments)
    types += (types.empty() ? " on " : ", ") +
             (std::popcount(type.bits) > 4 ? "a value of unknown type" : ir::toString(type));
  if (!command.isHidden)
    remark(std::string(command.name) + " stays generic" + types +
           (effect.effects == Effects::OnStack ? ": its stack effect is not known" : ""));
  callCommand(command, effect);
}

/// An argument of unknown type is seldom one of the kinds that make a command reach further, so a
/// guard against those keeps everything else in registers.
Prediction Lifter::narrowToSimpleEffect(const Command &command, std::vector<Type> arguments) {
  Prediction effect = predict(command, arguments);
  const Site where = site(Site::Subject::Arguments, 1);
  if (effect.effects == Effects::OnOperands || historyOf(where).failures != 0)
    return effect;
  for (const Type unlikely :
       {kinds::Symbolic | Kind::Program | Kind::Command | Kind::Directory,
        Kind::Tagged | Kind::Unit | Kind::Angle, Type(Kind::List), kinds::Array}) {
    for (Type &type : arguments)
      if (!type.within(unlikely))
        type = type - unlikely;
    Prediction simpler = predict(command, arguments);
    if (simpler.effects != Effects::OnOperands)
      continue;
    for (size_t index = 0; index < arguments.size(); ++index)
      guard(make.is(level(arguments.size() - index), arguments[index]), where,
            ExitReason::RareCase);
    return simpler;
  }
  return effect;
}

void Lifter::callCommand(const Command &command, const Prediction &effect) {
  const bool knowsEffect = effect.effects == Effects::OnOperands;
  std::vector<Node *> arguments;
  int movedLink = -1;
  if (knowsEffect) {
    arguments.assign(state.stack.end() - static_cast<ptrdiff_t>(command.argumentCount()),
                     state.stack.end());
    drop(arguments.size());
    for (Node *argument : arguments)
      emit(Opcode::StackPush, {argument});
    // In `L x + 'L' STO` the variable need not keep the list that the command is changing.
    const Instruction *following = &current->instruction() + 1;
    if (!arguments.empty() && !effect.results.empty() && startsStore(following))
      movedLink = linkTo(following->value.asName());
  } else {
    spill();
    forgetHeight();
    if (state.height.likelyTop.empty() && !effect.results.empty())
      state.height.likelyTop = effect.results.back();
  }

  Node *succeeded = emit(Opcode::Command, {constant(Value::command(command))});
  if (findHandler().second != nullptr && !machine.dialect.failureMayDropArguments) {
    State failed = splitOff(succeeded);
    state.block = make.block;
    State passed = std::exchange(state, {});
    resume(std::move(failed));
    for (size_t index = 0; index < arguments.size(); ++index)
      push(nullptr);
    for (size_t number = 1; number <= arguments.size(); ++number) {
      const Type type = arguments[arguments.size() - number]->type;
      state.stack[state.stack.size() - number] = make.emit(Opcode::StackPop, type);
    }
    guard(emit(Opcode::ErrorCatch), exitAfterFailure({}, -1));
    attempt([&] { jumpToHandler(); });
    resume(std::move(passed));
    movedLink = -1;
  } else {
    guard(succeeded, exitAfterFailure(arguments, movedLink));
  }
  if (!knowsEffect)
    return next();

  const size_t count = effect.results.size();
  for (size_t index = 0; index < count; ++index)
    push(nullptr);
  for (size_t number = 1; number <= count; ++number)
    state.stack[state.stack.size() - number] = make.emit(
        Opcode::StackPop, request.realsAreDecimal ? kinds::Any : effect.results[count - number]);
  if (movedLink >= 0) {
    Variable *moved = findLocal(movedLink);
    moved = moved != nullptr ? moved : variableAt(state, {Slot::InCell, movedLink});
    if (moved != nullptr && moved->value == arguments.front() && ir::isCounted(moved->value->type))
      moved->value = level(1);
  }
  for (size_t number = 1; number <= count; ++number) {
    Type likely = number == 1 ? current->instruction().resultKinds : Type();
    // A command declares what it gives with binary reals.
    if (const Type declared = effect.results[count - number];
        request.realsAreDecimal && likely.empty())
      likely = NumberModel::decimal(1).resultKinds(declared) - Kind::BigDecimal;
    guess(state.stack[state.stack.size() - number], site(Site::Subject::Result, number),
          {likely, {}}, true);
  }
  next();
}

void Lifter::interpret(const std::string &why) {
  remark(describe(current->instruction()) + " stays generic: " + why);
  hasInterpreted = true;
  makeScopesVisible();
  for (const Loop &loop : loops)
    replan(!std::exchange(loop.plan->isOpaque, true));
  spill();
  putBackAll();
  forgetHeight();
  Node *succeeded = emit(Opcode::Interpret, {constant(current->code), make.integer(current->pc),
                                             make.integer(current->depth)});
  guard(succeeded, exitAfterFailure({}, -1));
  next();
}

} // namespace rpl::lifting
