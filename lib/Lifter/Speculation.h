// Types for the values that come from outside: the real stack, variables, lists and commands.
//
// Such a value is checked once, where it comes in, and all code after that is for its speculated
// type. The speculation rests on a value profile if there is one. If not, as in an executable, one
// iteration notes how the value is used, and the next speculates from that. Where a guard has
// failed before, its history widens the speculation or rules it out.
#pragma once

#include "Guards.h"
#include "StructureFlow.h"

#include <unordered_map>

namespace rpl::lifting {

/// How a value of unknown type is used.
enum Use : uint8_t {
  NoUse = 0,
  AsNumber = 1,
  AsInteger = 2,
  AsReal = 4,
  AsBits = 8,
  AsString = 16,
  /// It goes round a loop, or into a recursive call.
  AsCarried = 32,
};
/// The uses of what comes in at each site. They outlast an iteration.
using UseProfile = std::map<Site, uint8_t>;

/// That a value is `object`, or else that it has `type`.
struct Hypothesis {
  /// Null if there is nothing to check.
  Node *test = nullptr;
  Node *object = nullptr;
  Type type;
};

class Speculation {
public:
  Speculation(Compilation &job, Cursor &cursor, Guards &guards, StructureFlow &structures,
              UseProfile &uses)
      : structures(structures), job(job), cursor(cursor), guards(guards), uses(uses) {}

  StructureFlow &structures;

  [[nodiscard]] bool isOff() const { return job.request.speculation == SpeculationLevel::None; }
  /// Whether it may assume the best of integers: that they are small, divide evenly and so on.
  [[nodiscard]] bool isOptimistic() const {
    return job.request.speculation == SpeculationLevel::Integers;
  }
  /// Tells rplc that a lower level would give other code, which is worth having to fall back on.
  void noteOptimism() { job.unit.isSpeculative = true; }

  [[nodiscard]] unsigned failuresAt(const Site &site) const { return historyOf(site).failures; }
  /// Whether a guard there is not to be relied on.
  [[nodiscard]] bool hasFailed(const Site &site) const { return isOff() || failuresAt(site) != 0; }
  [[nodiscard]] Site siteOfVariable(int name) const;
  /// Ends the path at an instruction that has never run, where the profile can be trusted.
  void pruneIfUnreached();

  [[nodiscard]] ValueProfile profileOf(const Node *value) const;
  [[nodiscard]] ValueProfile profileOfVariable(int name, bool wasWrittenBack) const;
  /// Of the real stack as the region finds it.
  [[nodiscard]] ValueProfile profileOfLevel(size_t level) const;
  /// Unknown code has run, so a variable is no longer likely to be undefined.
  void noteUnknownCode() { hasRunUnknownCode = true; }
  void noteListItem(const Node *item);
  /// What this region puts in lists, as a profile for what it takes out.
  Type likelyListItems();
  /// What the container's structure says, as far as a guard at `site` may rely on that.
  Type likelyPartOf(const Node *container, const Site &site);

  // These two guard `value`, which lies in the frame state, and replace it with a narrower one.
  void speculateOnInput(Node *&value, const Site &site, const ValueProfile &profile);
  /// The instruction has changed all that it will.
  void speculateOnResult(Node *&value, const Site &site, const ValueProfile &profile);
  // The same in two halves, for several values that share one guard.
  Hypothesis propose(Node *value, const Site &site, const ValueProfile &profile);
  void adopt(const Hypothesis &checked, Node *&value, const Site &site,
             const ValueProfile &profile);
  /// `declared` if it is not worth narrowing.
  Type likelyType(Type declared, const Site &site, Type profiled);

  /// Makes the uses of `value` count for `site`, unless something better is known about that.
  void trackUses(const Node *value, const Site &site, Type profiled);
  /// The same for a quotient, whose uses say whether it is likely to be whole.
  void trackQuotient(const Node *quotient, const Site &site) { origins[quotient].push_back(site); }
  [[nodiscard]] bool isUsedAsInteger(const Site &site) const;
  void noteUse(const Node *value, Use use);
  /// The uses of `to` are uses of `from`. Each is a Node, or the Join of a parameter.
  void passOnUses(const void *from, const void *to);
  /// Whether a use has changed what is speculated, which voids the assumptions.
  [[nodiscard]] bool hasChanged() const { return changed; }

private:
  [[nodiscard]] SiteHistory historyOf(const Site &site) const;
  [[nodiscard]] Type typeFromUses(const Site &site) const;
  void speculate(Node *&value, const Site &site, const ValueProfile &profile, bool isResult);

  Compilation &job;
  Cursor &cursor;
  Guards &guards;
  UseProfile &uses;
  /// The sites from which each value may come.
  std::unordered_map<const void *, std::vector<Site>> origins;
  bool hasRunUnknownCode = false;
  bool changed = false;
};

} // namespace rpl::lifting
