#include "rpl/Transforms/Passes.h"

#include <algorithm>

namespace rpl::ir {

std::span<const Pass> allPasses() {
  static constexpr std::array Passes = {
      Pass{"simplify", simplify, "folds constants and tidies the control flow"},
      Pass{"dce", removeDeadCode, "removes values that nothing needs"},
      Pass{"ranges", removeChecksByRange, "removes checks that integer ranges decide"},
      Pass{"share", eliminateCommonSubexpressions, "reuses equal values, and drops repeated guards",
           "cse"},
      Pass{"select", convertIfs, "runs both arms of a small branch", "if-convert"},
      Pass{"sink", sinkAllocations, "makes small objects only on the paths that need them"},
      Pass{"thread", threadJumps, "leaves a loop directly where its test is sure to fail"},
      Pass{"base-case", inlineBaseCases, "does a recursion's base case without a call"},
      Pass{"version", versionLoops, "copies a loop without the checks that can precede it"},
      Pass{"refcount", countReferences, "adds retains and releases"},
      Pass{"unshare", putInPlace, "after refcount, lets PUT skip its check for other owners"},
  };
  return Passes;
}

const Pass *findPass(std::string_view name) {
  const auto found = std::ranges::find_if(allPasses(), [&](const Pass &pass) {
    return pass.name == name || (!name.empty() && pass.alias == name);
  });
  return found == allPasses().end() ? nullptr : &*found;
}

void runPass(const Pass &pass, Module &module, const PassObserver &observer) {
  for (const auto &function : module.functions)
    pass.run(*function);
  if (observer)
    observer(pass, module);
}

void optimize(Module &module, Effort effort, const PassObserver &observer) {
  const auto run = [&](std::initializer_list<std::string_view> names) {
    for (const std::string_view name : names)
      runPass(*findPass(name), module, observer);
  };
  run({"simplify", "dce"});
  if (effort == Effort::Full)
    run({"thread"});
  if (effort != Effort::Tidy)
    run({"ranges", "share", "simplify", "dce", "select", "simplify", "sink"});
  if (effort == Effort::Full)
    run({"base-case", "simplify", "version"});
}

void finish(Module &module, const PassObserver &observer) {
  for (const char *name : {"refcount", "unshare"})
    runPass(*findPass(name), module, observer);
}

} // namespace rpl::ir
