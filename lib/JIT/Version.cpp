#include "Version.h"

namespace rpl {

void TierCode::adopt() {
  assert(job->isReady() && !job->hasFailed());
  run = job->code->run;
  deoptSteps = job->code->deoptSteps;
  pool = version->objects;
  extent.begin = UINTPTR_MAX;
  for (const codegen::NativeCode::Function &function : job->code->functions) {
    extent.begin = std::min(extent.begin, function.address);
    extent.end = std::max(extent.end, function.address + function.size);
  }
}

Version::Version(LiftedUnit lifted, const Region &region, bool withBaseline)
    : objects(std::move(lifted.pool)), sites(std::move(lifted.sites)), failures(sites.size()),
      hasInnerLoops(lifted.loopEntries.size() > lifted.loopEntries.count(&region)) {
  baseline.version = optimized.version = this;
  optimized.job = std::make_shared<Job>();
  if (withBaseline) {
    baseline.job = std::make_shared<Job>();
    baseline.job->successor = optimized.job;
    baseline.job->succession = optimized.job->succession = std::make_shared<Succession>();
    baseline.job->unit.progress = &succession().progress;
  }
  codegen::Unit &unit = (withBaseline ? baseline : optimized).job->unit;
  unit.module = std::move(lifted.module);
  for (size_t site = 0; site < sites.size(); ++site)
    unit.siteTags.push_back(static_cast<int64_t>(site));
  for (const Value &object : objects)
    unit.pool.push_back(object.rawPayload());
}

} // namespace rpl
