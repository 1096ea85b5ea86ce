#include "Statistics.h"

#include "rpl/VM/Listing.h"
#include "rpl/VM/Print.h"

#include <algorithm>
#include <cstdio>

namespace rpl {
namespace {

std::string causeOf(const ExitSite &site) {
  constexpr size_t LongestObject = 80;
  const Instruction &instruction = site.code.as<Code>().instructions[site.pc];
  const std::string word = instruction.op == Op::Push
                               ? toShortSource(instruction.value, LongestObject).value_or("")
                               : describe(instruction);
  const std::string prefix = word.empty() ? "" : word + ": ";
  switch (site.reason) {
  case ExitReason::Misspeculation:
    return prefix + "another type or definition than guessed";
  case ExitReason::RareCase:
    return prefix + "an overflow or another rare case";
  case ExitReason::Unreached:
    return prefix + "had not run before";
  case ExitReason::Interpreted:
  case ExitReason::Superseded:
    break;
  }
  return prefix + "an error, or left to the interpreter";
}

std::string timeLine(const char *label, Statistics::Duration duration) {
  std::array<char, 80> line{};
  std::snprintf(line.data(), line.size(), "%-26s%10.1f ms\n", label,
                std::chrono::duration<double, std::milli>(duration).count());
  return line.data();
}

} // namespace

void Statistics::countExits(const ExitSite &site, uint64_t count) {
  if (count != 0)
    sideExits[fullPlaceOf(site.code.as<Code>(), site.pc) + ": " + causeOf(site)] += count;
}

std::string Statistics::report(const std::array<uint64_t, TierCount> &samples) const {
  const auto countOf = [&](Tier tier) {
    return static_cast<double>(samples[static_cast<size_t>(tier)]);
  };
  const Duration running = Clock::now() - start - compilingInForeground;
  const auto timeIn = [&](Tier tier) {
    const double all =
        countOf(Tier::Interpreted) + countOf(Tier::Compiled) + countOf(Tier::Runtime);
    return std::chrono::duration_cast<Duration>(running * (countOf(tier) / std::max(all, 1.0)));
  };
  const std::string text =
      timeLine("interpreted", running - timeIn(Tier::Compiled) - timeIn(Tier::Runtime)) +
      timeLine("compiling", compilingInForeground) +
      timeLine("compiling in background", compilingInBackground) +
      timeLine("compiled", timeIn(Tier::Compiled)) + timeLine("runtime", timeIn(Tier::Runtime));
  std::vector<std::pair<std::string, uint64_t>> exits(sideExits.begin(), sideExits.end());
  std::ranges::sort(exits, {},
                    [](const auto &exit) { return std::pair(~exit.second, exit.first); });
  uint64_t total = 0;
  std::string places;
  for (const auto &[place, count] : exits) {
    total += count;
    places += "  " + std::to_string(count) + " at " + place + "\n";
  }
  return text + "regions compiled: " + std::to_string(units) + " (" +
         std::to_string(recompilations) + " of them again)\n" +
         (freedUnits == 0 ? "" : "regions freed: " + std::to_string(freedUnits) + "\n") +
         "side exits: " + std::to_string(total) + "\n" + places;
}

} // namespace rpl
