// Chooses and lifts what an executable holds, with no profile to go by.
//
// The main program is lifted optimistically, and whatever it calls inlined. Each loop also
// gets versions of its own that speculate less and less, for after a deoptimisation.
#pragma once

#include "rpl/Lifter/Lift.h"

namespace rpl {

struct RegionVersion {
  Value code;
  size_t regionIndex = 0;
  /// It runs only after another version's speculation has failed.
  bool isFallback = false;
  LiftedUnit unit;
  /// For those of its pool entries that the source does not lead to, in order. See Listing.h.
  std::vector<std::string> recipes;
};

struct WholeProgram {
  /// As reachableObjects gives them.
  std::vector<Value> objects;
  /// A region's versions are in the order in which to try them.
  std::vector<RegionVersion> versions;
  /// About the regions that were left to the interpreter.
  std::vector<Remark> omissions;
};

struct WholeProgramRequest {
  /// The main Code, or a list of that and other Codes that are called from outside.
  Value root;
  /// The types, level 1 first, with which the Code at each address is called from outside.
  std::map<uint64_t, std::vector<ValueProfile>> arguments;
  bool withFallbacks = true;
  /// A debugger sees only compiled code, so every region gets one version that does not speculate.
  bool isForDebugger = false;
  bool keepsOrigins = false;
  /// If set, the only version is one for this region, even if it would be inlined.
  const Region *focus = nullptr;
};

WholeProgram liftWholeProgram(Machine &machine, const WholeProgramRequest &request);

} // namespace rpl
