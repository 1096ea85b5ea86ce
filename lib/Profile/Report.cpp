// The two forms of a profile: tables for a person, and folded stacks for a flame graph.
#include "Reasons.h"
#include "rpl/Source/Diagnostic.h"
#include "rpl/Source/Excerpt.h"

#include <algorithm>
#include <cstdio>
#include <numeric>
#include <ranges>

namespace rpl {
namespace {

constexpr std::array<const char *, TierCount> TierNames = {"interpreted", "compiled", "runtime",
                                                           "compiling"};
constexpr size_t MaxRows = 12;
constexpr size_t MaxTextLength = 60;
/// In percent.
constexpr uint64_t LeastShownShare = 1;
constexpr uint64_t LeastShareForHint = 10;

using Row = std::vector<std::string>;

std::string aligned(const std::vector<Row> &rows) {
  std::vector<size_t> widths(rows.front().size());
  for (const Row &row : rows)
    for (size_t column = 0; column < row.size(); ++column)
      widths[column] = std::max(widths[column], characterCount(row[column]));
  std::string text;
  for (const Row &row : rows) {
    for (size_t column = 0; column < row.size(); ++column)
      text += padded(row[column], widths[column] + 2);
    text.erase(text.find_last_not_of(' ') + 1);
    text += '\n';
  }
  return text;
}

std::string lineOf(WordPlace place) {
  return printable(place.source->name()) + ":" +
         std::to_string(place.source->position(place.offset).line);
}

class Tables {
public:
  Tables(const Profile &profile, const Sampler &sampler, const ProfileSetting &setting)
      : profile(profile), setting(setting), byTier(sampler.countsByTier()),
        total(std::accumulate(byTier.begin(), byTier.end(), uint64_t{0})) {
    for (const Profile::Trace &trace : profile.trace(sampler))
      if (!trace.points.empty())
        add(trace);
  }

  [[nodiscard]] std::string report() const {
    if (total == 0)
      return "profile: the program has ended before the first sample\n";
    std::string text = "profile: " + std::to_string(total) + " ms";
    for (size_t tier = 0; tier < TierCount; ++tier)
      text += ", " + std::to_string((200 * byTier[tier] / total + 1) / 2) + "% " + TierNames[tier];
    return text + "\n\n" + lineTable() + "\n" + wordTable() + hints();
  }

private:
  void add(const Profile::Trace &trace) {
    const Profile::Point point = trace.points.front();
    const WordPlace place = WordPlace::of(*point.code, point.pc);
    WordCost &cost = words[place];
    // Of a word's instructions, a command tells most.
    if (cost.total == 0 || point.code->instructions[point.pc].op == Op::Command)
      cost.point = point;
    cost.total += trace.count;
    cost.byTier[static_cast<size_t>(trace.tier)] += trace.count;
    cost.inCompiledCode += trace.isInCompiledCode ? trace.count : 0;
    cost.inMadeCode += trace.isInMadeCode ? trace.count : 0;
    lines[{place.source, place.source->startOfLine(place.source->position(place.offset).line)}] +=
        trace.count;
  }

  [[nodiscard]] std::string share(uint64_t count) const {
    std::array<char, 16> text{};
    std::snprintf(text.data(), text.size(), "%5.1f%%",
                  100 * static_cast<double>(count) / static_cast<double>(total));
    return text.data();
  }

  [[nodiscard]] std::vector<WordPlace>
  costliest(const std::map<WordPlace, uint64_t> &counts) const {
    std::vector<WordPlace> places;
    for (const auto &[place, count] : counts)
      if (100 * count >= LeastShownShare * total)
        places.push_back(place);
    std::ranges::sort(places, {},
                      [&](WordPlace each) { return std::pair(~counts.at(each), each); });
    places.resize(std::min(places.size(), MaxRows));
    return places;
  }

  [[nodiscard]] std::string lineTable() const {
    std::vector<Row> rows = {{"  time", "line", "source"}};
    for (const WordPlace place : costliest(lines)) {
      std::string_view text = place.source->lineAt(place.offset);
      text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
      rows.push_back({share(lines.at(place)), lineOf(place), printable(text, MaxTextLength)});
    }
    return aligned(rows);
  }

  [[nodiscard]] std::string wordTable() const {
    std::map<WordPlace, uint64_t> totals;
    for (const auto &[place, cost] : words)
      totals[place] = cost.total;
    std::vector<Row> rows = {{"  time", "word", "place", "mostly", "reason"}};
    for (const WordPlace place : costliest(totals)) {
      const WordCost &cost = words.at(place);
      rows.push_back({share(cost.total), wordAt(*place.source, place.offset),
                      printable(describePlace(*place.source, place.offset)),
                      TierNames[static_cast<size_t>(cost.mainTier())],
                      printable(reasonFor(cost, profile, setting).text, 2 * MaxTextLength)});
    }
    return aligned(rows);
  }

  [[nodiscard]] std::string hints() const {
    std::map<std::pair<std::string, std::string>, uint64_t> counts;
    for (const auto &[place, cost] : words)
      if (const Reason reason = reasonFor(cost, profile, setting); !reason.hint.empty())
        counts[{reason.subject, reason.hint}] += cost.total;
    std::string text;
    for (const auto &[advice, count] : counts)
      if (100 * count >= LeastShareForHint * total)
        text += "hint: " + advice.first + " takes " + std::to_string(100 * count / total) +
                "%: " + advice.second + "\n";
    return text.empty() ? "" : "\n" + text;
  }

  const Profile &profile;
  const ProfileSetting &setting;
  std::array<uint64_t, TierCount> byTier;
  uint64_t total;
  std::map<WordPlace, WordCost> words;
  /// By their starts.
  std::map<WordPlace, uint64_t> lines;
};

/// A semicolon would begin another frame.
std::string frameName(std::string text) {
  std::ranges::replace(text, ';', ',');
  return text;
}

} // namespace

std::string reportProfile(const Profile &profile, const Sampler &sampler,
                          const ProfileSetting &setting) {
  return Tables(profile, sampler, setting).report();
}

std::string foldStacks(const Profile &profile, const Sampler &sampler) {
  std::map<std::string, uint64_t> counts;
  for (const Profile::Trace &trace : profile.trace(sampler)) {
    std::string stack;
    for (const auto &[code, pc] : std::views::reverse(trace.points))
      stack += frameName((code->name.empty() ? "program" : printable(code->name)) + " (" +
                         lineOf(WordPlace::of(*code, pc)) + ")") +
               ";";
    if (!trace.points.empty()) {
      const WordPlace place = WordPlace::of(*trace.points.front().code, trace.points.front().pc);
      stack += frameName(wordAt(*place.source, place.offset)) + " ";
    }
    counts[stack + "[" + TierNames[static_cast<size_t>(trace.tier)] + "]"] += trace.count;
  }
  std::string text;
  for (const auto &[stack, count] : counts)
    text += stack + " " + std::to_string(count) + "\n";
  return text;
}

} // namespace rpl
