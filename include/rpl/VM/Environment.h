// The part of a machine that a command may use without disturbing compiled code: everything but
// the stack, the variables and the calls.
#pragma once

#include "rpl/Number/Error.h"
#include "rpl/Number/Random.h"
#include "rpl/Object/Modes.h"
#include "rpl/Object/Symbol.h"
#include "rpl/Object/TokenIndex.h"
#include "rpl/VM/CommandTable.h"

#include <array>
#include <memory>
#include <optional>

namespace rpl {

class Reader;
class Screen;

class Environment {
public:
  explicit Environment(const CommandTable &commands);

  const Dialect &dialect;
  const CommandTable &commands;
  Arithmetic arithmetic;
  Modes modes;
  SymbolTable symbols;
  uint64_t randomState = FirstRandomState;
  Reader *reader = nullptr;

  /// The words after the program on the command line.
  std::vector<std::string> arguments;
  /// Set by QUIT.
  std::optional<int> exitStatus;

  /// The last error that IFERR caught. Compiled code sets the code alone, so the message counts
  /// only for ErrorCode::User.
  ErrorCode lastError = ErrorCode::None;
  std::string lastUserMessage;
  /// For LASTARG, deepest first. Only code that can ask for them keeps them.
  std::vector<Value> lastArguments;
  /// Whether a command has already failed for want of more standard input.
  bool hasMetEndOfInput = false;
  uint32_t pollsAfterEndOfInput = 0;
  /// The last answer to PROMPT did not end with CONT.
  bool mayOweContinue = false;
  TokenIndex tokens;

  /// Set during →NUM, where an undefined name in an algebraic is an error, and nothing is exact.
  bool wantsNumbers = false;
  /// Set while a command evaluates a formula on its own behalf, which exact mode does not simplify.
  bool keepsForms = false;
  /// Otherwise STOF cannot select exact mode: flags that were saved before there was one have it.
  bool hasStartedExact = false;

  /// Whoever changes flag -105 or `wantsNumbers` calls this.
  void updateExactness() {
    const bool isApproximate = wantsNumbers || modes.systemFlags[flag::Approximate];
    arithmetic.model =
        arithmetic.model.with(isApproximate ? Exactness::Approximate : dialect.exactness);
  }

  /// The symbol that a local of that name has: its own, unless called programs can see it.
  Symbol &localNamed(std::string_view name) {
    return dialect.calleeSeesLocals || name.starts_with("←") ? symbols.intern(name)
                                                             : symbols.internPrivate(name);
  }

  /// A string of one character. The Latin-1 ones are made once.
  Value character(char32_t code);

  /// Makes it on first use.
  Screen &screen();
  [[nodiscard]] bool hasScreen() const { return ownScreen != nullptr; }
  /// For as long as another holds the screen, which may be null, screen() first makes a copy.
  [[nodiscard]] std::shared_ptr<Screen> shareScreen() const { return ownScreen; }
  void adoptScreen(std::shared_ptr<Screen> shared) { ownScreen = std::move(shared); }

private:
  std::array<Value, 256> characters;
  std::shared_ptr<Screen> ownScreen;
};

/// Sets Environment::wantsNumbers for as long as it lives.
class NumericMode {
public:
  NumericMode(Environment &environment, bool wantsNumbers)
      : environment(environment), before(std::exchange(environment.wantsNumbers, wantsNumbers)) {
    environment.updateExactness();
  }
  NumericMode(const NumericMode &) = delete;
  NumericMode &operator=(const NumericMode &) = delete;
  ~NumericMode() {
    environment.wantsNumbers = before;
    environment.updateExactness();
  }

private:
  Environment &environment;
  bool before;
};

} // namespace rpl
