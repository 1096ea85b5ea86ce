// Turns a C++ function into an overload of a command. Its signature says everything:
//
//   first parameter, optional   Environment &  modes, flags and the console
//                               Stack &        the rest of the stack
//                               Machine &      variables, and running programs
//   arguments, deepest first    const Value &  anything; Value & to change it in place
//                               Arg<Kinds>     any of some kinds
//                               const T &, T   a List, String, Array, Complex, Program, ...
//                               double         a real number of any kind
//                               long double    an Int or an extended real
//                               int64_t        a real number, rounded: an index or a count
//                               Symbol &       a name
//   results                     void, Value, Result<Kinds>, bool, int64_t, double, a T, or a tuple
//
// The first parameter tells the compiler what the command may touch, so ask for the least that
// will do. When the function throws, its arguments stay on the stack: check first, then change.
// While reals are decimal, results that are binary are rounded to decimals.
#pragma once

#include "rpl/VM/Machine.h"

#include <cstring>
#include <new>
#include <tuple>
#include <type_traits>

namespace rpl {

template <KindSet Kinds>
struct Arg {
  Value &value;
  operator const Value &() const { return value; } // NOLINT(google-explicit-constructor)
  Value *operator->() const { return &value; }
};
using Number = Arg<kinds::Number>;
using RealNumber = Arg<kinds::RealNumber>;
using Integer = Arg<kinds::Integer>;

/// A result that is known to be of one of these kinds.
template <KindSet Kinds>
struct Result {
  Value value;
  Result(Value value) : value(std::move(value)) {} // NOLINT(google-explicit-constructor)
};

namespace binding {

template <typename T>
struct Convert {
  static constexpr KindSet Accepts = KindsOf<T>;
  static constexpr KindSet Produces = KindsOf<T>;
  static const T &from(Value &value) { return value.as<T>(); }
  static Value to(T result) { return Value::of(std::move(result)); }
};
template <>
struct Convert<Value> {
  static constexpr KindSet Accepts = kinds::Any;
  static constexpr KindSet Produces = kinds::Any;
  static Value &from(Value &value) { return value; }
  static Value to(Value result) { return result; }
};
template <>
struct Convert<double> {
  static constexpr KindSet Accepts = kinds::RealNumber;
  static constexpr KindSet Produces = Kind::Real;
  static double from(Value &value) { return toReal(value); }
  static Value to(double result) { return Value::real(result); }
};
template <>
struct Convert<long double> {
  static constexpr KindSet Accepts = kinds::ExtendedNumber;
  static constexpr KindSet Produces = Kind::Extended;
  static long double from(Value &value) { return toExtended(value); }
  static Value to(long double result) { return Value::extended(result); }
};
template <>
struct Convert<Complex> {
  static constexpr KindSet Accepts = kinds::Complex;
  static constexpr KindSet Produces = Kind::Complex;
  static Complex from(Value &value) { return toComplex(value); }
  static Value to(Complex result) { return Value::of(result); }
};
template <>
struct Convert<int64_t> {
  static constexpr KindSet Accepts = kinds::RealNumber;
  static constexpr KindSet Produces = Kind::Int;
  static int64_t from(Value &value) { return toRoundedInt(value); }
  static Value to(int64_t result) { return Value::integer(result); }
};
template <>
struct Convert<bool> {
  static constexpr KindSet Produces = Kind::Int;
  static Value to(bool result) { return Value::integer(result ? 1 : 0); }
};
template <>
struct Convert<Symbol> {
  static constexpr KindSet Accepts = Kind::Name;
  static Symbol &from(Value &value) { return value.asName(); }
};
template <KindSet Kinds>
struct Convert<Arg<Kinds>> {
  static constexpr KindSet Accepts = Kinds;
  static Arg<Kinds> from(Value &value) { return {value}; }
};
template <KindSet Kinds>
struct Convert<Result<Kinds>> {
  static constexpr KindSet Produces = Kinds;
  static Value to(Result<Kinds> result) { return std::move(result.value); }
};
template <typename T>
using ConvertOf = Convert<std::remove_cvref_t<T>>;

template <typename T>
struct Results {
  static constexpr std::array<KindSet, Overload::MaxResults> Types{Convert<T>::Produces};
  static constexpr size_t Count = 1;
  static std::array<Value, Count> values(T result) { return {Convert<T>::to(std::move(result))}; }
};
template <>
struct Results<void> {
  static constexpr std::array<KindSet, Overload::MaxResults> Types{};
  static constexpr size_t Count = 0;
};
template <typename... T>
struct Results<std::tuple<T...>> {
  static constexpr std::array<KindSet, Overload::MaxResults> Types{Convert<T>::Produces...};
  static constexpr size_t Count = sizeof...(T);
  static std::array<Value, Count> values(std::tuple<T...> results) {
    return std::apply([](T &...each) { return std::array{Convert<T>::to(std::move(each))...}; },
                      results);
  }
};

struct NoContext {};

/// Converts binary reals, also within arrays, units and tags. It can fail, as by overflow.
void makeResultsDecimal(const Arithmetic &arithmetic, std::span<Value> results);

/// Holds the arguments off the stack while a command works on the rest, and puts them back if the
/// command itself fails.
void runOffStack(Machine &machine, const Overload &overload,
                 void (*body)(Machine &, const Overload &, Value *arguments));

template <typename Function, typename Return, typename Context, typename... Arguments>
struct Thunk {
  static constexpr size_t Count = sizeof...(Arguments);
  static constexpr Effects Touches = std::is_same_v<Context, Machine> ? Effects::OnEverything
                                     : std::is_same_v<Context, Stack> ? Effects::OnStack
                                                                      : Effects::OnOperands;

  template <size_t... Index>
  static Return call(Machine &machine, const Overload &overload, [[maybe_unused]] Value *arguments,
                     std::index_sequence<Index...> /*indices*/) {
    const auto &function = *std::launder(reinterpret_cast<const Function *>(&overload.captures));
    if constexpr (std::is_same_v<Context, NoContext>)
      return function(ConvertOf<Arguments>::from(arguments[Index])...);
    else if constexpr (std::is_same_v<Context, Stack>)
      return function(machine.stack, ConvertOf<Arguments>::from(arguments[Index])...);
    else
      return function(machine, ConvertOf<Arguments>::from(arguments[Index])...);
  }

  static void body(Machine &machine, const Overload &overload, Value *arguments) {
    constexpr size_t OnStack = Touches == Effects::OnOperands ? Count : 0;
    if constexpr (std::is_void_v<Return>) {
      call(machine, overload, arguments, std::make_index_sequence<Count>());
      machine.stack.drop(OnStack);
    } else {
      auto results = Results<Return>::values(
          call(machine, overload, arguments, std::make_index_sequence<Count>()));
      if constexpr (!std::is_integral_v<Return>)
        if (machine.arithmetic.model.isDecimal()) [[unlikely]]
          makeResultsDecimal(machine.arithmetic, results);
      machine.stack.drop(OnStack);
      for (Value &result : results)
        machine.stack.push(std::move(result));
    }
  }

  static void run(Machine &machine, const Overload &overload) {
    if constexpr (Touches == Effects::OnOperands)
      body(machine, overload, machine.stack.top(Count).data());
    else
      runOffStack(machine, overload, body);
  }

  static Overload make(const Function &function) {
    static_assert(std::is_trivially_copyable_v<Function> &&
                  sizeof(Function) <= sizeof(Overload::captures));
    Overload overload{{ConvertOf<Arguments>::Accepts...},
                      Results<Return>::Types,
                      Count,
                      Results<Return>::Count,
                      Touches,
                      nullptr,
                      run};
    new (&overload.captures) Function(function);
    return overload;
  }
};

template <typename T>
concept IsContext = std::is_same_v<std::remove_const_t<T>, Environment> ||
                    std::is_same_v<T, Stack> || std::is_same_v<T, Machine>;

template <typename Function, typename Signature>
struct ThunkOf;
template <typename Function, typename Return, typename... Arguments>
struct ThunkOf<Function, Return(Arguments...)> : Thunk<Function, Return, NoContext, Arguments...> {
};
template <typename Function, typename Return, IsContext Context, typename... Arguments>
struct ThunkOf<Function, Return(Context &, Arguments...)>
    : Thunk<Function, Return, Context, Arguments...> {};

template <typename Function>
struct SignatureOf : SignatureOf<decltype(&Function::operator())> {};
template <typename Return, typename... Parameters>
struct SignatureOf<Return (*)(Parameters...)> {
  using Type = Return(Parameters...);
};
template <typename Class, typename Return, typename... Parameters>
struct SignatureOf<Return (Class::*)(Parameters...) const> {
  using Type = Return(Parameters...);
};

} // namespace binding

class CommandBuilder {
public:
  CommandBuilder(CommandTable &table, Command &command) : table(table), command(command) {}

  /// Adds an overload, to be tried after the earlier ones.
  template <typename Function>
  CommandBuilder &on(Function function) {
    using Signature = typename binding::SignatureOf<Function>::Type;
    return addOverload(binding::ThunkOf<Function, Signature>::make(function));
  }
  /// Adds one of the command's `decimalOverloads`.
  template <typename Function>
  CommandBuilder &inDecimal(Function function) {
    using Signature = typename binding::SignatureOf<Function>::Type;
    command.decimalOverloads.push_back(binding::ThunkOf<Function, Signature>::make(function));
    return *this;
  }
  /// Adds one of its `exactOverloads`, which `condition` limits as in when().
  template <typename Function>
  CommandBuilder &exactly(Function function, bool (*condition)(const Value *arguments) = nullptr) {
    using Signature = typename binding::SignatureOf<Function>::Type;
    command.exactOverloads.push_back(binding::ThunkOf<Function, Signature>::make(function));
    command.exactOverloads.back().condition = condition;
    return *this;
  }
  /// For an overload that a table describes, rather than a C++ signature.
  CommandBuilder &addOverload(const Overload &overload);
  CommandBuilder &addExactOverload(const Overload &overload) {
    command.exactOverloads.push_back(overload);
    return *this;
  }
  /// Where counts may be reals, gives it exact overloads that convert those of the present ones.
  CommandBuilder &givesCount();
  /// Moves the overload just added ahead of the others.
  CommandBuilder &first();
  /// Limits the overload just added to arguments, deepest first, for which `condition` holds.
  CommandBuilder &when(bool (*condition)(const Value *arguments)) {
    command.overloads.back().condition = condition;
    return *this;
  }

  CommandBuilder &alias(std::string_view name);
  CommandBuilder &example(std::string_view text) {
    command.example = text;
    return *this;
  }
  CommandBuilder &primitive(Primitive meaning) {
    command.primitive = meaning;
    return *this;
  }
  CommandBuilder &keyword() {
    command.isKeyword = true;
    return reserved();
  }
  CommandBuilder &reserved() {
    command.isReserved = true;
    return *this;
  }
  CommandBuilder &yieldsToVariable() {
    command.yieldsToVariable = true;
    return *this;
  }
  CommandBuilder &mapsOverLists() {
    command.mapsOverLists = true;
    return *this;
  }
  /// Lets it stand in algebraics and map over lists.
  CommandBuilder &function() {
    command.isFunction = true;
    return mapsOverLists();
  }
  CommandBuilder &neverReturns() {
    command.neverReturns = true;
    return *this;
  }
  CommandBuilder &onlyObserves() {
    command.onlyObserves = true;
    return *this;
  }
  CommandBuilder &changesNumberModel() {
    command.changesNumberModel = true;
    return *this;
  }
  CommandBuilder &changesFlags() {
    command.changesFlags = true;
    return *this;
  }
  CommandBuilder &needsAlgebraSystem() {
    command.needsAlgebraSystem = true;
    return *this;
  }
  CommandBuilder &readsInputAsData() {
    command.readsInputAsData = true;
    return *this;
  }
  CommandBuilder &runsText() {
    command.runsText = true;
    return slowOn(Kind::String, "a string is parsed at each run: keep a program in a variable, or "
                                "read data with PARSE");
  }
  CommandBuilder &slowOn(KindSet kinds, std::string_view hint) {
    command.slowKinds = kinds;
    command.speedHint = hint;
    return *this;
  }
  /// For a command that works on the stack itself: how many objects it leaves for its arguments.
  CommandBuilder &leaves(uint8_t count) {
    command.resultCount = count;
    return *this;
  }
  CommandBuilder &leavesVarying() {
    command.hasVaryingResults = true;
    return *this;
  }
  /// Makes an algebraic pass it the operands at these places, counted from 0, unevaluated.
  CommandBuilder &holds(std::initializer_list<unsigned> places);
  CommandBuilder &gathersOperands() {
    command.gathersOperands = true;
    return holds({0});
  }

  /// Lets the fast tiers call `function` directly on integers and reals. The overloads must give
  /// the same real wherever it does not give NaN.
  CommandBuilder &onReals(RealFunction function);
  CommandBuilder &onReals(RealFunctionOfTwo function);
  /// The same for decimals.
  CommandBuilder &onDecimals(Elementary function);
  /// The same for extended reals. The overloads must give the function's result, settled.
  CommandBuilder &onExtended(ExtendedFunction function);
  CommandBuilder &onExtended(ExtendedFunctionOfTwo function);
  CommandBuilder &atPoles(PoleFunction function) {
    command.poleFunction = function;
    return *this;
  }
  /// See WholeQuotients.h.
  void beforeRounding(Command form) { command.roundedForms.push_back(std::move(form)); }
  /// Makes it push `value`, which the compiler folds.
  CommandBuilder &constant(double value);
  /// Makes it rearrange `count` objects into `results`, where "a" is the deepest.
  CommandBuilder &shuffle(size_t count, std::string_view results);

private:
  CommandTable &table;
  Command &command;
};

template <typename Function>
CommandBuilder CommandTable::add(std::string_view name, std::string_view signature,
                                 std::string_view help, Function function) {
  return add(name, signature, help).on(function);
}

} // namespace rpl
