// What is known about a command. The reader, the interpreter, the lifter, the checker and the
// reference page all work from this one declaration, so they cannot disagree about it. They read
// its fields, and never its name or its help.
#pragma once

#include "rpl/Object/Value.h"
#include "rpl/VM/Primitives.h"

#include <array>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

namespace rpl {

class Machine;
enum class Elementary : uint8_t;

/// How much of the machine a command may touch, and so how much compiled code must write back
/// before it. Each has the bits of those that it includes.
enum class Effects : uint8_t {
  /// Its arguments, its results, the modes and the console.
  OnOperands = 0b00,
  /// Any part of the stack too.
  OnStack = 0b01,
  /// Variables too, and it may run programs.
  OnEverything = 0b11,
};
constexpr Effects &operator|=(Effects &left, Effects right) {
  return left = static_cast<Effects>(static_cast<uint8_t>(left) | static_cast<uint8_t>(right));
}

/// What a command does with one combination of argument kinds.
struct Overload {
  static constexpr size_t MaxArguments = 5;
  static constexpr size_t MaxResults = 4;

  /// Deepest first.
  std::array<KindSet, MaxArguments> accepts{};
  std::array<KindSet, MaxResults> produces{};
  uint8_t argumentCount = 0;
  uint8_t resultCount = 0;
  Effects effects = Effects::OnOperands;
  /// Null, or a further condition on the arguments' contents. Types alone cannot promise it.
  bool (*condition)(const Value *arguments) = nullptr;
  /// Replaces the arguments, which match `accepts`, with the results.
  void (*run)(Machine &, const Overload &) = nullptr;
  /// What the function behind `run` has captured.
  alignas(8) std::array<std::byte, 24> captures{};
};

/// A command's value on reals, or NaN where that is not a real: the overloads then decide.
using RealFunction = double (*)(double, AngleMode);
using RealFunctionOfTwo = double (*)(double, double, AngleMode);

using ExtendedFunction = long double (*)(long double, AngleMode);
using ExtendedFunctionOfTwo = long double (*)(long double, long double, AngleMode);

/// What a command gives in place of "Infinite result" where flag -22 allows that, for arguments
/// without tags. Undefined if the error stands.
using PoleFunction = Value (*)(Machine &, std::span<const Value> arguments);

struct Command {
  std::string_view name;
  std::string_view signature;
  std::string_view help;
  std::string_view family;
  /// A program, " ==> ", and the lines it prints separated by " ;; ".
  std::string_view example;
  /// What a profile advises where the command is costly and an operand may be of `slowKinds`.
  std::string_view speedHint;
  KindSet slowKinds;
  /// The first that matches runs.
  std::vector<Overload> overloads;
  /// Tried before those while reals are decimal. They stay within what `overloads` declare, as
  /// NumberModel::resultKinds reads it.
  std::vector<Overload> decimalOverloads;
  /// Tried before all others in exact mode.
  std::vector<Overload> exactOverloads;

  Primitive primitive = Primitive::None;
  RealFunction realFunction = nullptr;
  RealFunctionOfTwo realFunctionOfTwo = nullptr;
  ExtendedFunction extendedFunction = nullptr;
  ExtendedFunctionOfTwo extendedFunctionOfTwo = nullptr;
  /// What `realFunction` is while reals are decimal.
  std::optional<Elementary> decimalFunction;
  PoleFunction poleFunction = nullptr;
  double constant = 0;
  /// For a Shuffle, the results as letters: "a" is the deepest argument.
  std::string_view shuffle;
  /// For `/`, the forms of WholeQuotients.h; and for one of those, the primitive that follows it.
  std::vector<Command> roundedForms;
  Primitive rounding = Primitive::None;

  /// A word of a structure, such as IF. The frontend gives it its meaning.
  bool isKeyword = false;
  /// No variable can hide it.
  bool isReserved = false;
  /// Released programs may use its name for a variable. While there is one, however it was made, an
  /// instruction with this command runs the variable instead.
  bool yieldsToVariable = false;
  /// May stand in an algebraic, and builds one from symbolic arguments.
  bool isFunction = false;
  /// Applies to each element of lists that no overload takes.
  bool mapsOverLists = false;
  /// Only a frontend emits it.
  bool isHidden = false;
  /// It always raises an error, or ends the program.
  bool neverReturns = false;
  /// It reads the stack for a later command's sake, and changes neither that nor a variable.
  bool onlyObserves = false;
  bool changesNumberModel = false;
  /// It changes the flag that its argument names, or else any; so it may switch exact mode.
  bool changesFlags = false;
  /// An integer that it leaves on top is a count or a test; see NumberModel::hasRealCounts.
  bool givesCount = false;
  /// It may start the helper process for algebra.
  bool needsAlgebraSystem = false;
  /// It takes standard input for data, and not for the keyboard.
  bool readsInputAsData = false;
  /// It runs a string, which may define any variable.
  bool runsText = false;
  /// These two are for a command that pushes or pops more than its first overload declares.
  bool hasVaryingResults = false;
  std::optional<uint8_t> resultCount;
  /// A bit for each operand, the deepest lowest, that an algebraic passes to it unevaluated.
  uint8_t heldOperands = 0;
  /// In an algebraic it takes a name and any number of operands. It gets those operands, their
  /// number, and the name.
  bool gathersOperands = false;

  [[nodiscard]] size_t argumentCount() const {
    return overloads.empty() ? 0 : overloads.front().argumentCount;
  }
  /// Compiled code knows an overload by this number. Those for decimal reals follow the plain ones,
  /// and the exact ones come last.
  [[nodiscard]] const Overload &overloadAt(size_t index) const {
    if (index < overloads.size())
      return overloads[index];
    index -= overloads.size();
    return index < decimalOverloads.size() ? decimalOverloads[index]
                                           : exactOverloads[index - decimalOverloads.size()];
  }
  [[nodiscard]] bool hasFixedArgumentCount() const;
  /// How many objects it leaves as a rule; nothing if that depends on its arguments' values.
  [[nodiscard]] std::optional<size_t> usualResultCount() const;
};

} // namespace rpl
