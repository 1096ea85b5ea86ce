// What names, calls and commands do to a Path.
#include "Walker.h"

#include "rpl/VM/Resolution.h"

#include <algorithm>

namespace rpl::checking {
namespace {

constexpr int64_t MaxCount = 100;

/// A command declares its results for binary reals, and another arithmetic has other kinds.
KindSet inAnyArithmetic(KindSet type) {
  for (const KindSet family : {kinds::Number | Kind::Extended, kinds::Array})
    if (type.overlaps(family))
      type |= family;
  return type;
}

/// For a command that may touch more than its operands.
bool mayRunAnything(const Command &command) {
  return command.primitive == Primitive::None || mayRunPrograms(command.primitive);
}

} // namespace

void Walker::forgetVariables() {
  std::erase_if(path->variables,
                [&](const auto &variable) { return survey.useOf(*variable.first).isQuoted; });
}

void Walker::runName(const Instruction &instruction) {
  const Symbol &name = *instruction.symbol;
  const NameUse use = survey.useOf(name);
  const auto known = path->variables.find(&name);
  const bool isVariable = use.stores != 0 || use.isLocal;
  if (use.runnable.is(Kind::Program) && use.stores == 1 && !use.isLocal)
    return call(use.runnable);
  if (!isVariable && name.fallback != nullptr)
    return runCommand(*name.fallback);
  if (instruction.op == Op::Apply) {
    path->pop(instruction.number);
    forgetVariables();
  } else if (known != path->variables.end() && !known->second.type.overlaps(kinds::RunByName)) {
    return path->push(known->second);
  } else if (use.runnable.isDefined()) {
    return loseTrack();
  } else if (!isVariable || (use.stores != 0 && survey.passesPrograms)) {
    path->doubtedAt = here();
    forgetVariables();
  } else if (known != path->variables.end()) {
    return path->push({kinds::Any, known->second.likely, {}, known->second.argument});
  }
  path->push({});
}

void Walker::call(const Value &program) {
  const Summary callee = summaryOf(program);
  if (!callee.end)
    return path.reset();
  if (!callee.isFixed())
    return loseTrack();
  forgetVariables();
  std::vector<Item> arguments = path->pop(callee.argumentCount());
  std::ranges::reverse(arguments);
  for (size_t index = 0; index < arguments.size(); ++index)
    presume(arguments[index], callee.likelyArgument(index));
  for (const Item &result : callee.end->stack)
    path->push(result.argument == Item::NoArgument ? result : arguments[result.argument]);
  if (callee.end->doubtedAt != 0)
    path->doubtedAt = here();
}

void Walker::evaluate(const Item &object) {
  if (object.constant.is(Kind::Program))
    return call(object.constant);
  if (!object.type.overlaps(kinds::RunByEval | Kind::Directory))
    return path->push(object);
  if (object.type != Kind::Algebraic)
    return loseTrack();
  forgetVariables();
  path->push({});
}

void Walker::runConditional(bool hasElse) {
  const std::vector<Item> operands = path->pop(hasElse ? 3 : 2);
  const Value &test = operands[0].constant;
  const bool isKnown = test.is(kinds::RealNumber);
  const Path before = *std::exchange(path, std::nullopt);
  if (!isKnown || !isZero(test)) {
    path = before;
    evaluate(operands[1]);
  }
  if (isKnown && !isZero(test))
    return;
  std::optional<Path> ifTrue = std::exchange(path, before);
  if (hasElse)
    evaluate(operands[2]);
  if (!path) {
    path = std::move(ifTrue);
  } else if (ifTrue) {
    // Both may have lost their heights here, and then those cannot be compared.
    if (ifTrue->lostAt == before.lostAt && ifTrue->doubtedAt == before.doubtedAt)
      compareBranches(*ifTrue, *path, pc);
    else if (ifTrue->lostAt != before.lostAt)
      path->loseHeight(here());
    path->join(std::move(*ifTrue), here());
  }
}

void Walker::store(bool isLocal) {
  const std::vector<Item> operands = path->pop(2);
  const Value &name = operands[1].constant;
  if (!name.is(Kind::Name))
    return forgetVariables();
  path->variables[&name.asName()] = operands[0];
  if (isLocal && !path->scopes.empty() &&
      std::ranges::count(path->scopes.back(), &name.asName()) == 0)
    path->scopes.back().push_back(&name.asName());
}

/// False unless the count is a small constant.
bool Walker::runCountedCommand(Primitive primitive) {
  const Value count = path->pop().constant;
  if (!count.is(Kind::Int) || count.asInt() < 1 || count.asInt() > MaxCount)
    return false;
  const std::vector<Item> taken =
      path->pop(count.asInt() + (primitive == Primitive::Unpick ? 1 : 0));
  std::vector<Item> items(taken.begin(), taken.begin() + count.asInt());
  if (primitive == Primitive::Roll)
    std::ranges::rotate(items, items.begin() + 1);
  else if (primitive == Primitive::RollDown)
    std::ranges::rotate(items, items.end() - 1);
  else if (primitive == Primitive::Pick)
    items.push_back(taken.front());
  else if (primitive == Primitive::Unpick)
    items.front() = taken.back();
  else if (primitive == Primitive::DuplicateMany)
    items.insert(items.end(), taken.begin(), taken.end());
  else
    items.assign(primitive == Primitive::MakeList ? 1 : 0, Item::of(Kind::List));
  for (Item &item : items)
    path->push(std::move(item));
  return true;
}

void Walker::runCommand(const Command &command) {
  if (command.neverReturns)
    return path.reset();
  if (command.onlyObserves)
    return;
  const Primitive primitive = command.primitive;
  if (primitive == Primitive::Interpreted)
    return loseTrack();
  if (primitive == Primitive::Shuffle)
    return runShuffle(command);
  if (familyOf(primitive) == PrimitiveFamily::CountedShuffle || primitive == Primitive::MakeList) {
    if (runCountedCommand(primitive))
      return;
    loseTrack();
    if (primitive == Primitive::MakeList)
      path->push(Item::of(Kind::List));
    return;
  }
  // This chooses the plain command over the loop that stands for it.
  if (familyOf(primitive) == PrimitiveFamily::LoopTest) {
    path->pop(command.argumentCount());
    return path->push(Item::literal(Value::integer(0)));
  }
  if (primitive == Primitive::Store || primitive == Primitive::StoreLocal)
    return store(primitive == Primitive::StoreLocal);
  if (primitive == Primitive::Evaluate)
    return evaluate(path->pop());
  if (primitive == Primitive::Simplify)
    return path->push(path->pop());
  if (primitive == Primitive::ToNumber || primitive == Primitive::Settle)
    return evaluateToNumber(path->pop());
  if (primitive == Primitive::IfThen || primitive == Primitive::IfThenElse)
    return runConditional(primitive == Primitive::IfThenElse);
  runDeclaredCommand(command);
}

void Walker::runShuffle(const Command &command) {
  const std::vector<Item> operands = path->pop(command.argumentCount());
  for (const char letter : command.shuffle)
    path->push(operands[letter - 'a']);
}

void Walker::evaluateToNumber(const Item &object) {
  if (object.constant.is(Kind::Program))
    return call(object.constant);
  forgetVariables();
  path->push({kinds::Any, kinds::RealNumber, {}});
}

void Walker::forgetVariablesNamedBy(const Command &command, std::span<const Item> operands) {
  if (mayRunAnything(command))
    return forgetVariables();
  for (const Item &operand : operands) {
    if (operand.constant.is(Kind::Name))
      path->variables.erase(&operand.constant.asName());
    else if (operand.type.overlaps(Kind::Name))
      forgetVariables();
  }
}

void Walker::runDeclaredCommand(const Command &command) {
  if (!command.hasFixedArgumentCount())
    return loseTrack();
  std::vector<Item> operands = path->pop(command.argumentCount());
  checkOperands(command, operands);
  presumeOperands(command, operands);
  const Prediction certain = predict(command, typesOf(operands, &Item::type));
  const Prediction likely = predict(command, typesOf(operands, &Item::likely));
  if (certain.effects == Effects::OnEverything)
    forgetVariablesNamedBy(command, operands);

  std::optional<size_t> results = command.usualResultCount();
  const bool putsInVariable = command.primitive == Primitive::Put && operands[0].type == Kind::Name;
  if (certain.effects == Effects::OnOperands)
    results = certain.results.size();
  else if (putsInVariable)
    results = 0;
  else if (command.primitive == Primitive::Size && operands[0].type == Kind::Command)
    results = 2; // PICT's width and height.
  else if (likely.effects == Effects::OnOperands)
    results = likely.results.size();
  if (!results)
    return loseTrack();
  const bool mayPutInVariable = command.primitive == Primitive::Put && !putsInVariable &&
                                operands[0].type.overlaps(Kind::Name);
  if (certain.effects != Effects::OnOperands && (mayRunAnything(command) || mayPutInVariable))
    path->doubtedAt = here();

  for (size_t index = 0; index < *results; ++index) {
    Item result;
    if (certain.effects == Effects::OnOperands)
      result.type = inAnyArithmetic(certain.results[index]);
    if (likely.results.size() == *results)
      result.likely = likely.results[index];
    path->push(std::move(result));
  }
}

} // namespace rpl::checking
