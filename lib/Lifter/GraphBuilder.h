// The walk over the bytecode, which makes the control-flow graph.
//
// It takes instructions in the order of their positions, so that all forward paths to one have
// arrived and been merged before it is lifted. A backward jump goes only to a loop's header.
#pragma once

#include "LoopBuilder.h"
#include "Lowering.h"
#include "Merger.h"

namespace rpl::lifting {

/// Thrown when the region is too large to be worth compiling.
struct TooCostly {};

class GraphBuilder {
public:
  GraphBuilder(Compilation &job, Cursor &cursor, Guards &guards, Merger &merger, LoopBuilder &loops,
               FunctionBuilder &functions, RuntimeCalls &runtime, DebugMarks &marks,
               Lowering &lowering)
      : job(job), cursor(cursor), guards(guards), merger(merger), loops(loops),
        functions(functions), runtime(runtime), marks(marks), lowering(lowering) {}

  /// Lifts the requested region into the unit.
  void buildRegion();
  /// Takes the current path into `frame`, and lifts all of that.
  void walk(Activation &frame);

private:
  void liftArrivals(std::vector<FrameState> paths);
  void liftInstruction();
  Outcome lower(const Instruction &instruction);
  void liftReturn();
  void leaveRegion();

  Compilation &job;
  Cursor &cursor;
  Guards &guards;
  Merger &merger;
  LoopBuilder &loops;
  FunctionBuilder &functions;
  RuntimeCalls &runtime;
  DebugMarks &marks;
  Lowering &lowering;
};

} // namespace rpl::lifting
