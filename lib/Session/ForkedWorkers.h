// Runs tasks in forked copies of this process. A copy has all variables and all compiled code
// already, and counts its own references, so nothing else in the runtime needs to know.
//
// The tasks are cut into batches, which the copies take in turn. They send back each batch's output
// and results, the latter as saved variables. A copy reports no error: where a task fails there for
// any reason, the copies are ended, and this process does that task and the rest itself.
#pragma once

#include "rpl/VM/Machine.h"
#include "rpl/VM/Workers.h"

namespace rpl {

class ForkedWorkers final : public Workers {
public:
  explicit ForkedWorkers(Machine &machine) : machine(machine) {}

  List run(size_t count, const Task &task, uint64_t job) override;

private:
  Machine &machine;
  bool isBusy = false;
  /// The last job, if it was over so soon that it may not be worth starting a process.
  std::optional<uint64_t> quickJob;
};

} // namespace rpl
