// Emits the bytecode of one procedure. Literal procedures of ifelse and repeat are part of it.
#include "Compiler.h"

#include "rpl/Commands/VC.h"
#include "rpl/Object/List.h"
#include "rpl/Object/Program.h"
#include "rpl/VM/CodeBuilder.h"

#include <ranges>

namespace rpl::vc {
namespace {

using Form = Item::Form;

class Compiler {
public:
  Compiler(const Compilation &compilation, uint32_t offset)
      : compilation(compilation), machine(compilation.machine),
        builder(machine.symbols, compilation.source, offset) {}

  Value program(const Block &body, std::span<const Value> before) {
    if (compilation.definitions.hasLooseBreak())
      setBreaking(false);
    for (const Value &loaded : before) {
      builder.push(loaded);
      emit(hidden::Run);
    }
    block(body);
    return builder.finish();
  }

  Value procedure(const Item &item) {
    breakTargets.push_back({.leavesProcedure = true});
    block(item.parts.front());
    landBreaks();
    Program result{{}, compilation.source, builder.finish(), item.offset};
    if (!item.value.asName().name.empty())
      result.words.push_back({item.value, item.offset});
    if (item.symbol != nullptr)
      result.code.shared<Code>().name = item.symbol->name;
    return Value::of(std::move(result));
  }

private:
  struct BreakTarget {
    unsigned scopeDepth = 0;
    bool leavesProcedure = false;
    std::vector<CodeBuilder::PendingJump> jumps{};
  };

  /// How many items a block leaves, and how far it reaches below its start.
  struct Balance {
    int64_t net = 0;
    int64_t lowest = 0;
  };

  void emit(std::string_view command) { builder.command(machine.commands.get(command)); }
  Symbol &hiddenVariable(std::string_view name) { return machine.symbols.internPrivate(name); }

  void at(const Item &item) {
    const Command *word = item.symbol != nullptr ? commandOf(machine, *item.symbol) : nullptr;
    builder.at(item.offset, word != nullptr ? Value::command(*word) : Value());
  }

  void block(const Block &items) {
    for (const Item &item : items)
      compile(item);
    settleTest();
  }

  /// Each variable becomes local just before the first item that may define it.
  void scope(const Block &items) {
    builder.openScope();
    std::set<const Symbol *> locals;
    for (const Item &item : items) {
      at(item);
      if (item.form == Form::Definition && item.parts.empty() &&
          locals.insert(item.symbol).second) {
        settleTest();
        builder.push(Value::name(*item.symbol));
        emit(hidden::StoreLocal);
        continue;
      }
      for (Symbol *variable : compilation.definitions.definedBy(item))
        if (locals.insert(variable).second) {
          builder.push(Value::name(*variable));
          emit(hidden::DeclareLocal);
        }
      compile(item);
    }
    settleTest();
    builder.closeScope();
  }

  void settleTest() {
    if (std::exchange(hasRawTest, false))
      emit(hidden::ToBoolean);
  }

  void takeTest() {
    if (!std::exchange(hasRawTest, false))
      emit(hidden::FromBoolean);
  }

  void compile(const Item &item) {
    const Command *command = item.form == Form::Word ? commandOf(machine, *item.symbol) : nullptr;
    if (item.form != Form::Branch && (command == nullptr || command->family != LogicFamily))
      settleTest();
    at(item);
    switch (item.form) {
    case Form::Literal:
      return builder.push(item.value);
    case Form::Word:
      return command != nullptr ? ownWord(item, *command) : variable(item);
    case Form::Coordinate:
      return coordinate(item, item.parts.size());
    case Form::Name:
      return builder.push(Value::name(*item.symbol));
    case Form::Definition:
      return definition(item);
    case Form::Procedure:
      return builder.push(Compiler(compilation, item.offset).procedure(item));
    case Form::Vector:
      return vector(item);
    case Form::Scope:
      return scope(item.parts.front());
    case Form::Branch:
      return branch([&] { block(item.parts.front()); },
                    [&] { item.parts.size() == 2 ? block(item.parts.back()) : void(); });
    case Form::Loop:
      return loop(item, [&] { block(item.parts.front()); });
    case Form::Break:
      return leaveLoop(false);
    }
  }

  void variable(const Item &item) {
    if (!item.symbol->isClaimed)
      compilation.unknownWords.emplace_back(compilation.source, item.offset,
                                            item.symbol->name + " is never defined");
    builder.name(*item.symbol);
    passOnBreak(item);
  }

  void ownWord(const Item &item, const Command &command) {
    if (command.family == LogicFamily) {
      takeTest();
      if (command.argumentCount() == 2) {
        emit(hidden::Swap);
        takeTest();
      }
    }
    if (command.overloads.empty())
      return structureFromStack(item, command.name);
    builder.command(command);
    hasRawTest = command.family == TestFamily || command.family == LogicFamily;
    passOnBreak(item);
  }

  /// For ifelse, if and repeat, where their procedures are not written just before them.
  void structureFromStack(const Item &item, std::string_view word) {
    const auto run = [&] {
      emit(hidden::Run);
      passOnBreak(item);
    };
    if (word == "repeat") {
      Symbol &body = hiddenVariable("#body");
      builder.bind({&body});
      loop(item, [&] { builder.local(body), run(); });
      builder.closeScope();
    } else if (word == "if") {
      emit(hidden::Swap);
      branch(run, [&] { emit(hidden::Drop); });
    } else {
      emit(hidden::Rotate);
      branch([&] { emit(hidden::Drop), run(); },
             [&] { emit(hidden::Swap), emit(hidden::Drop), run(); });
    }
  }

  void branch(const std::function<void()> &ifTrue, const std::function<void()> &ifFalse) {
    takeTest();
    const auto toFalse = builder.jumpIfFalse();
    ifTrue();
    const auto toEnd = builder.jump();
    builder.land(toFalse);
    ifFalse();
    builder.land(toEnd);
  }

  void loop(const Item &item, const std::function<void()> &body) {
    emit(hidden::Count);
    builder.push(Value::integer(1));
    emit(hidden::Swap);
    builder.beginCount(nullptr, Direction::Up, true);
    breakTargets.push_back({builder.scopeDepth()});
    body();
    at(item);
    builder.endCount(false);
    landBreaks();
    builder.closeScope();
  }

  void landBreaks() {
    for (const auto jump : breakTargets.back().jumps)
      builder.land(jump);
    breakTargets.pop_back();
  }

  /// A procedure that breaks out of its caller's loop returns with this variable set.
  void setBreaking(bool isBreaking) {
    builder.push(Value::integer(isBreaking ? 1 : 0));
    builder.push(Value::name(hiddenVariable("#breaking")));
    emit(hidden::Store);
  }

  void leaveLoop(bool isBreaking) {
    if (breakTargets.empty())
      return emit(hidden::StrayBreak);
    BreakTarget &target = breakTargets.back();
    if (isBreaking != target.leavesProcedure)
      setBreaking(target.leavesProcedure);
    target.jumps.push_back(builder.jumpOutTo(target.scopeDepth));
  }

  void passOnBreak(const Item &word) {
    if (!compilation.definitions.mayBreak(word))
      return;
    builder.name(hiddenVariable("#breaking"));
    const auto toRest = builder.jumpIfFalse();
    leaveLoop(true);
    builder.land(toRest);
  }

  void position(const Item &item, const Block &index) {
    if (const auto balance = balanceOf(index);
        balance && (balance->net != 1 || balance->lowest < 0))
      throw ReadError(compilation.source, item.offset,
                      "an index must leave one item, as in v(2) or v(k 1 +)");
    block(index);
    at(item);
    emit(hidden::Index);
    builder.push(Value::integer(1));
    emit(hidden::Increment);
  }

  /// Pushes what the first `count` indices lead to; for none, the name.
  void coordinate(const Item &item, size_t count) {
    builder.push(Value::name(*item.symbol));
    for (const Block &index : std::span(item.parts).first(count)) {
      position(item, index);
      emit(hidden::Get);
    }
  }

  void definition(const Item &item) {
    if (item.parts.empty()) {
      builder.push(Value::name(*item.symbol));
      emit("def");
    }
    if (canBeDefinedInPlace(item))
      return definitionInPlace(item);
    for (size_t count = item.parts.size(); count-- != 0;) {
      coordinate(item, count);
      position(item, item.parts[count]);
      emit(hidden::Rotate);
      emit(hidden::Put);
    }
  }

  /// Whether the block has no effect and does not read `unread`, so that it may be run at any time.
  [[nodiscard]] bool isPure(const Block &items, const Symbol *unread) const {
    const auto isPureItem = [&](const Item &item) {
      if (item.form == Form::Literal)
        return true;
      if (item.form != Form::Word && item.form != Form::Coordinate)
        return false;
      if (const Command *command =
              item.form == Form::Word ? commandOf(machine, *item.symbol) : nullptr)
        return familyOf(command->primitive) == PrimitiveFamily::Arithmetic;
      return item.symbol != unread && pushesOneItem(item) &&
             std::ranges::all_of(item.parts,
                                 [&](const Block &part) { return isPure(part, unread); });
    };
    return std::ranges::all_of(items, isPureItem) && balanceOf(items).has_value();
  }

  [[nodiscard]] bool canBeDefinedInPlace(const Item &item) const {
    return item.parts.size() > 1 && isPure(item.parts.back(), nullptr) &&
           std::all_of(item.parts.begin(), item.parts.end() - 1,
                       [&](const Block &index) { return isPure(index, item.symbol); });
  }

  /// Each inner vector is taken out of the one around it while it changes, so it need not be
  /// copied.
  void definitionInPlace(const Item &item) {
    const auto outerIndices = std::span(item.parts).first(item.parts.size() - 1);
    Symbol &contents = hiddenVariable("#contents");
    Symbol &last = hiddenVariable("#last");
    // Any error comes before the first change.
    coordinate(item, outerIndices.size());
    position(item, item.parts.back());
    emit(hidden::Rotate);
    builder.bind({&last, &contents});
    builder.local(last);
    emit(hidden::Get);
    emit(hidden::Drop);

    const Value standIn = Value::of(List());
    for (const Block &index : outerIndices) {
      const bool isOutermost = &index == &outerIndices.front();
      isOutermost ? builder.push(Value::name(*item.symbol)) : emit(hidden::Duplicate);
      position(item, index);
      emit(hidden::Get);
      isOutermost ? builder.push(Value::name(*item.symbol)) : emit(hidden::Swap);
      position(item, index);
      builder.push(standIn);
      emit(hidden::Put);
      if (!isOutermost)
        emit(hidden::Swap);
    }
    builder.local(last);
    builder.local(contents);
    emit(hidden::Put);
    for (const Block &index : std::views::reverse(outerIndices.subspan(1))) {
      position(item, index);
      emit(hidden::Swap);
      emit(hidden::Put);
    }
    coordinate(item, 0);
    position(item, outerIndices.front());
    emit(hidden::Rotate);
    emit(hidden::Put);
    builder.closeScope();
  }

  void vector(const Item &item) {
    if (Value constant = constantOf(item); constant.isDefined())
      return builder.push(std::move(constant));
    const Block &items = item.parts.front();
    if (const auto balance = balanceOf(items)) {
      block(items);
      at(item);
      builder.push(Value::integer(balance->net));
    } else {
      Symbol &mark = hiddenVariable("#mark");
      emit(hidden::Depth);
      builder.bind({&mark});
      block(items);
      at(item);
      emit(hidden::Depth);
      builder.local(mark);
      emit("-");
      builder.closeScope();
    }
    emit(hidden::MakeVector);
  }

  [[nodiscard]] std::optional<Balance> balanceOf(const Block &items) const {
    Balance balance;
    for (const Item &item : items) {
      const Command *command = item.form == Form::Word ? commandOf(machine, *item.symbol) : nullptr;
      if (command != nullptr && !command->overloads.empty() &&
          command->overloads.front().effects == Effects::OnOperands) {
        balance.net -= command->overloads.front().argumentCount;
        balance.lowest = std::min(balance.lowest, balance.net);
        balance.net += command->overloads.front().resultCount;
      } else if (command == nullptr && pushesOneItem(item)) {
        ++balance.net;
      } else {
        return std::nullopt;
      }
    }
    return balance;
  }

  [[nodiscard]] bool pushesOneItem(const Item &item) const {
    if (item.form == Form::Word)
      return compilation.isComplete && item.symbol->fallback == nullptr &&
             !compilation.definitions.mayHoldProcedure(*item.symbol);
    return item.form == Form::Literal || item.form == Form::Coordinate || item.form == Form::Name ||
           item.form == Form::Procedure || item.form == Form::Vector;
  }

  const Compilation &compilation;
  Machine &machine;
  CodeBuilder builder;
  std::vector<BreakTarget> breakTargets;
  /// The top item is a test's Int, which is not a boolean yet.
  bool hasRawTest = false;
};

} // namespace

Value compile(const Compilation &compilation, const Block &program, std::span<const Value> before) {
  return Compiler(compilation, 0).program(program, before);
}

} // namespace rpl::vc
