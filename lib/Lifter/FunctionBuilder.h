// Programs that are called rather than inlined, since they are recursive or large.
//
// Each becomes a function whose signature is assumed. It takes its stack arguments and the outer
// variables that it uses, and returns its results and the variables that it writes. That keeps all
// of them in registers on both sides of the call.
#pragma once

#include "Variables.h"
#include "VirtualStack.h"

namespace rpl::lifting {

class FunctionBuilder {
public:
  FunctionBuilder(Compilation &job, Cursor &cursor, Guards &guards, Speculation &speculation,
                  VirtualStack &stack, Variables &variables)
      : job(job), cursor(cursor), guards(guards), speculation(speculation), stack(stack),
        variables(variables) {}

  /// At the region's entry: learns how many calls may nest.
  void beginRegion();
  /// False if only the runtime can make this call. `code` is in the constant pool.
  [[nodiscard]] bool canCall(int code);
  /// Drops `operandCount` values, calls, and hands the path on.
  void call(int code, size_t operandCount);
  /// Lifts the functions that have been called, and those that they call.
  void buildAll(const Walk &walk);
  /// Ends the current path, which has come to the end of a function.
  void emitReturn();

private:
  ir::Function *functionFor(int code);
  void build(int code, const Walk &walk);
  bool takeParameters(FunctionAssumptions &assumed);
  std::vector<Node *> passVariables(FunctionAssumptions &callee, int code);
  void takeResults(FunctionAssumptions &callee, int code, Node *call);
  void checkCallRoom();

  Compilation &job;
  Cursor &cursor;
  Guards &guards;
  Speculation &speculation;
  VirtualStack &stack;
  Variables &variables;
  /// In the order of their first calls.
  std::vector<std::pair<int, ir::Function *>> functions;
  /// Within the function being built.
  int currentCode = 0;
  Node *callRoom = nullptr;
};

} // namespace rpl::lifting
