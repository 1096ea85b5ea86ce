// Every primitive, on every kind and edge value and in each number model, ends compiled as it does
// interpreted. --gtest_random_seed=N picks other constants and other samples of the generic cases.
#include "../Support/Samples.h"
#include "rpl/JIT/Jit.h"
#include "rpl/Lifter/Lift.h"
#include "rpl/Object/Array.h"
#include "rpl/VM/CodeBuilder.h"
#include "rpl/VM/Print.h"

#include <map>
#include <random>

namespace rpl {
namespace {

/// An operand. Where it is the name V, that variable has the contents.
struct Operand {
  Value object;
  Value contents;
};
using Operands = std::vector<const Operand *>;
/// The operands that compiled code cannot tell apart by their types.
using Family = std::vector<Operand>;

/// All that a run can leave behind.
struct Outcome {
  Values objects;
  std::string error;
  Modes modes;
  uint64_t randomState = 0;
};

bool isIdentical(const Value &left, const Value &right);

bool areIdentical(std::span<const Value> left, std::span<const Value> right) {
  return std::ranges::equal(left, right, isIdentical);
}

std::string exactText(const Value &object) {
  Modes modes;
  if (!object.is(kinds::Decimal | Kind::DecimalComplex)) {
    modes.notation = Notation::Scientific;
    modes.digits = 16;
  }
  return object.isDefined() ? toSource(object, modes) : "nothing";
}

/// Processors differ in the sign that they give a NaN.
bool isIdentical(const Value &left, const Value &right) {
  // Beside extended reals, an integer is only a faster form of a whole one.
  if (left.is(Kind::Extended) && right.is(Kind::Int))
    return left.asExtended() == right.asInt();
  if (left.kind() != right.kind())
    return false;
  if (!left.isDefined() || left.isIdenticalTo(right))
    return true;
  if (left.is(Kind::Real))
    return std::isnan(left.asReal()) && std::isnan(right.asReal());
  if (left.is(Kind::Complex))
    return isIdentical(realPart(left), realPart(right)) &&
           isIdentical(imaginaryPart(left), imaginaryPart(right));
  if (left.is(Kind::List))
    return areIdentical(left.as<List>().values(), right.as<List>().values());
  return !left.is(Kind::Extended) && exactText(left) == exactText(right);
}

std::string describe(const Outcome &outcome) {
  std::string text;
  for (const Value &object : outcome.objects)
    text += exactText(object) + " (" + ir::toString(object.kind()) + ") ";
  return text + outcome.error;
}

/// How the code gets to a command.
struct Form {
  /// The last operand is written in the code.
  const Operand *constant = nullptr;
  bool catchesErrors = false;
};

class PrimitivesTest : public SampleTest {
protected:
  PrimitivesTest() {
    std::map<std::pair<Kind, Kind>, Family> byKind;
    for (const Value &sample : makeSamples()) {
      byKind[{sample.kind(), Kind::Undefined}].push_back({sample, {}});
      if (sample.is(kinds::RealNumber | Kind::Extended | Kind::String | Kind::List | kinds::Array))
        byKind[{Kind::Name, sample.kind()}].push_back({Value::name(variable), sample});
    }
    for (auto &[kinds, family] : byKind)
      families.push_back(std::move(family));
  }

  ~PrimitivesTest() override { machine.tiering = nullptr; }

  /// Each sequence is a primitive, or a quotient and what rounds it.
  std::vector<std::vector<const Command *>> allSequences() const {
    std::vector<std::vector<const Command *>> sequences;
    for (const Command *command : allCommands()) {
      const Primitive primitive = command->primitive;
      // A sum between two of the samples may have 2^53 terms. The random programs cover it.
      if (primitive != Primitive::None && primitive != Primitive::Interpreted &&
          primitive != Primitive::Summation)
        sequences.push_back({command});
      if (primitive == Primitive::IntegerPart || primitive == Primitive::Floor ||
          primitive == Primitive::Ceiling)
        sequences.push_back({&table.get("/"), command});
    }
    return sequences;
  }

  void check(const std::vector<const Command *> &sequence) {
    commands = sequence;
    const Codes forAnyKinds = makeCodes({});
    std::vector<const Family *> chosen(commands.front()->argumentCount());
    forEachChoice<Family>(
        chosen, [&](size_t) -> const std::vector<Family> & { return families; },
        [&] {
          if (isWorthTrying(chosen))
            checkKinds(chosen, forAnyKinds);
        });
  }

  size_t loweredCount = 0;

private:
  struct Codes {
    Form form;
    Value interpreted;
    Value compiled;
  };

  template <typename T, typename Options, typename Body>
  static void forEachChoice(std::vector<const T *> &chosen, const Options &options,
                            const Body &body, size_t place = 0) {
    if (place == chosen.size())
      return body();
    for (const T &option : options(place)) {
      chosen[place] = &option;
      forEachChoice(chosen, options, body, place + 1);
    }
  }

  /// Of three operands or more there are too many choices, and a shuffle treats all kinds alike.
  bool isWorthTrying(const std::vector<const Family *> &chosen) {
    const Command &command = *commands.front();
    const auto isAccepted = [&](const Overload &overload) {
      for (size_t place = 0; place < chosen.size(); ++place)
        if (!chosen[place]->front().object.is(overload.accepts[place]))
          return false;
      return true;
    };
    size_t choices = 1;
    for (const Family *family : chosen) {
      choices *= families.size();
      if (family->front().contents.isDefined() && !takesNames(command))
        return false;
    }
    constexpr size_t Few = 12;
    constexpr size_t Many = 300;
    if (command.primitive == Primitive::Shuffle)
      return random() % choices < Few;
    return chosen.size() < 3 ||
           random() % choices < (std::ranges::any_of(command.overloads, isAccepted) ? Many : Few);
  }

  static bool takesNames(const Command &command) {
    return std::ranges::any_of(command.overloads, [](const Overload &overload) {
      return overload.effects == Effects::OnEverything &&
             std::ranges::any_of(overload.accepts,
                                 [](KindSet kinds) { return kinds.overlaps(Kind::Name); });
    });
  }

  void checkKinds(const std::vector<const Family *> &chosen, const Codes &forAnyKinds) {
    Operands operands(chosen.size());
    for (size_t place = 0; place < chosen.size(); ++place)
      operands[place] = &(*chosen[place])[random() % chosen[place]->size()];
    // Its guards soon give up on the types, and then it has the paths for all of them.
    expectAgreement(forAnyKinds, operands);

    for (size_t place = 0; place < chosen.size(); ++place)
      operands[place] = &chosen[place]->front();
    const Codes plain = makeCodes({});
    if (!isLowered(plain.compiled, operands))
      return;
    ++loweredCount;
    const auto checkAll = [&](const Codes &codes) {
      forEachChoice<Operand>(
          operands, [&](size_t place) -> const Family & { return *chosen[place]; },
          [&] {
            if (codes.form.constant == nullptr || operands.back() == codes.form.constant)
              expectAgreement(codes, operands);
          });
    };
    checkAll(plain);
    if (chosen.empty())
      return;
    const Operand &constant = (*chosen.back())[random() % chosen.back()->size()];
    const bool canCatch = GetParam().language != "hypatia";
    checkAll(makeCodes({&constant, random() % 2 == 0 && canCatch}));
  }

  /// Whether the compiler has code of its own for operands of these kinds.
  bool isLowered(const Value &code, const Operands &operands) {
    prepare(operands, {});
    const LiftedUnit unit =
        lift(machine,
             {.code = code, .region = &code.as<Code>().regions.front(), .readsLiveValues = true})
            .value();
    finish({});
    bool returns = false;
    for (const ir::Block *block : unit.module.functions.front()->blocks)
      for (const ir::Node *node : block->nodes) {
        if (node->is(ir::Opcode::Command) || node->is(ir::Opcode::Overload) ||
            node->is(ir::Opcode::Interpret))
          return false;
        returns |= node->is(ir::Opcode::Leave);
      }
    return returns;
  }

  Codes makeCodes(Form form) {
    const auto make = [&] {
      CodeBuilder builder(machine.symbols, nullptr, 0);
      builder.openScope();
      const uint32_t begin = builder.pc();
      if (form.constant != nullptr)
        builder.push(form.constant->object);
      for (const Command *command : commands)
        builder.command(*command);
      if (form.catchesErrors) {
        const uint32_t end = builder.pc();
        const CodeBuilder::PendingJump skip = builder.jump();
        builder.catchErrors(begin, end);
        builder.push(Value::integer(0));
        builder.land(skip);
      }
      builder.closeScope();
      return builder.finish();
    };
    return {form, make(), make()};
  }

  void prepare(const Operands &operands, const Form &form) {
    for (const int64_t below : {7, 8, 9})
      machine.stack.push(Value::integer(below));
    for (const Operand *operand : operands) {
      machine.stack.push(operand->object);
      if (operand->contents.isDefined())
        machine.store(variable, operand->contents);
    }
    machine.stack.drop(form.constant != nullptr ? 1 : 0);
  }

  /// Also puts the machine back as it was.
  Outcome finish(std::string error) {
    Outcome outcome{Values(machine.stack.top(machine.stack.depth())), std::move(error),
                    std::exchange(machine.modes, firstModes),
                    std::exchange(machine.randomState, FirstRandomState)};
    outcome.objects.push_back(variable.value);
    outcome.objects.push_back(
        Value::integer(static_cast<int64_t>(std::exchange(machine.lastError, ErrorCode::None))));
    machine.stack.drop(machine.stack.depth());
    machine.globals.leaveDownTo(0);
    for (Symbol *name : machine.globals.names()) {
      outcome.objects.push_back(name->value);
      machine.globals.purge(*name);
    }
    return outcome;
  }

  Outcome run(const Value &code, Tiering *tiering, const Operands &operands, const Form &form) {
    machine.tiering = tiering;
    prepare(operands, form);
    try {
      machine.call(code);
    } catch (const Error &error) {
      machine.catchError(error);
      return finish(error.command + ": " + error.message);
    }
    return finish({});
  }

  void expectAgreement(const Codes &codes, const Operands &operands) {
    // The samples' own programs may have been compiled, so there is a tiering in both runs.
    codes.interpreted.shared<Code>().regions.front().countdown = INT64_MAX;
    const Outcome wanted = run(codes.interpreted, jit.get(), operands, codes.form);
    const Outcome got = run(codes.compiled, jit.get(), operands, codes.form);
    if (areIdentical(wanted.objects, got.objects) && wanted.error == got.error &&
        wanted.randomState == got.randomState && wanted.modes.userFlags == got.modes.userFlags &&
        wanted.modes.systemFlags == got.modes.systemFlags &&
        wanted.modes.indexWrapped == got.modes.indexWrapped)
      return;
    std::string program;
    for (const Operand *operand : operands)
      program += exactText(operand->object) +
                 (operand->contents.isDefined() ? "=" + exactText(operand->contents) : "") + " ";
    for (const Command *command : commands)
      program += std::string(command->name) + " ";
    ADD_FAILURE() << program << (codes.form.constant != nullptr ? "with a constant " : "")
                  << (codes.form.catchesErrors ? "in IFERR" : "")
                  << "\n  interpreted: " << describe(wanted)
                  << "\n  compiled:    " << describe(got);
  }

  Symbol &variable = machine.symbols.intern("V");
  const Modes firstModes = machine.modes;
  std::vector<Family> families;
  std::vector<const Command *> commands;
  std::mt19937_64 random{static_cast<uint64_t>(GTEST_FLAG_GET(random_seed))};
  std::unique_ptr<Jit> jit =
      makeJit({.isEager = true, .mustNotFail = true, .backEnd = RPL_JIT_LIBRARY});
};

TEST_P(PrimitivesTest, CompiledCodeAgreesWithTheInterpreter) {
  const auto sequences = allSequences();
  for (const std::vector<const Command *> &sequence : sequences)
    check(sequence);
  EXPECT_GT(loweredCount, sequences.size());
}

INSTANTIATE_TEST_SUITE_P(NumberModels, PrimitivesTest, allNumberModels(),
                         testing::PrintToStringParamName());

} // namespace
} // namespace rpl
