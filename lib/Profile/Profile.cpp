#include "rpl/Profile/Profile.h"

#include <algorithm>

namespace rpl {
namespace {

using Sort = Sampler::Step::Sort;

/// A language that translates as it goes may make any number.
constexpr size_t MaxCodes = 100'000;

/// Adds the origin and the calls that it is inlined in. Gives the outermost.
const Origin *addChain(Profile::Trace &trace, const std::vector<Origin> &origins, int64_t index) {
  const Origin *origin = nullptr;
  for (; index >= 0 && index < std::ssize(origins); index = origin->caller) {
    origin = &origins[index];
    if (origin->code.isDefined())
      trace.points.push_back({&origin->code.as<Code>(), origin->pc});
  }
  return origin;
}

} // namespace

void Profile::noteCode(const Value &code) {
  if (code.as<Code>().source && codes.size() < MaxCodes)
    codes.try_emplace(reinterpret_cast<uintptr_t>(code.as<Code>().instructions.data()), code);
}

Profile::Origins Profile::noteLifted(const LiftedUnit &unit) {
  summarizeWords(unit, words);
  std::vector<Origin> kept;
  kept.reserve(unit.origins.size());
  for (const Origin &origin : unit.origins)
    kept.push_back({origin.code.as<Code>().source ? origin.code : Value(), origin.pc, origin.caller,
                    origin.isInFunction});
  return std::make_shared<const std::vector<Origin>>(std::move(kept));
}

uint32_t Profile::noteUnit(Origins origins, const codegen::NativeCode &code) {
  units.push_back({std::move(origins), code.origins});
  return units.size() - 1;
}

void Profile::noteExit(const ExitSite &site) {
  if (const Code &code = site.code.as<Code>(); code.source)
    ++exits[WordPlace::of(code, site.pc)];
}

Profile::Point Profile::pointAt(uintptr_t address) const {
  const auto after = codes.upper_bound(address);
  if (after == codes.begin())
    return {};
  const auto &[start, object] = *std::prev(after);
  const size_t pc = (address - start) / sizeof(Instruction);
  const Code &code = object.as<Code>();
  return pc < code.instructions.size() ? Point{&code, static_cast<uint32_t>(pc)} : Point();
}

/// `steps` end with the frame's own, unless they have been cut short.
void Profile::addFrame(Trace &trace, std::span<const Sampler::Step> steps) const {
  const Sampler::Step &first = steps.front();
  Point saved = steps.back().sort == Sort::Frame ? pointAt(steps.back().value) : Point();
  const size_t before = trace.points.size();
  if (first.sort == Sort::Running) {
    // After a call has returned, it may still be the callee's.
    if (const Point running = pointAt(first.value);
        running.code != nullptr && (running.code == saved.code || steps.size() == 1)) {
      const Instruction &instruction = running.code->instructions[running.pc];
      saved = {running.code,
               running.code->pcOf(first.tier == Tier::Interpreted ? principalOf(&instruction)
                                                                  : &instruction)};
    }
  } else if (first.sort != Sort::Frame) {
    const Unit &unit = units[first.unit];
    int origin = static_cast<int32_t>(first.value);
    if (first.sort == Sort::Native) {
      const auto after =
          std::ranges::upper_bound(unit.addresses, std::pair(first.value, INT32_MAX));
      origin = after == unit.addresses.begin() ? ir::Place::NoOrigin : after[-1].second;
    }
    const Origin *outermost = addChain(trace, *unit.origins, origin);
    if (outermost != nullptr && outermost->isInFunction && steps.size() > 1)
      addChain(trace, *unit.origins, static_cast<int32_t>(steps[1].value));
  }
  if (trace.points.size() == before && saved.code != nullptr)
    trace.points.push_back(saved);
}

std::vector<Profile::Trace> Profile::trace(const Sampler &sampler) const {
  std::vector<Trace> traces;
  for (const Sampler::Sample &sample : sampler.samples()) {
    Trace &trace = traces.emplace_back();
    trace.tier = sample.steps.front().tier;
    trace.isInCompiledCode = sample.steps.front().sort != Sort::Running;
    trace.count = sample.count;
    for (std::span rest(sample.steps); !rest.empty();) {
      const auto frame = std::ranges::find(rest, Sort::Frame, &Sampler::Step::sort);
      const size_t length = std::min<size_t>(frame - rest.begin() + 1, rest.size());
      addFrame(trace, rest.first(length));
      trace.isInMadeCode |= trace.points.empty();
      rest = rest.subspan(length);
    }
  }
  return traces;
}

} // namespace rpl
