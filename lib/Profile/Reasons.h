// Why a word takes the time that it does, and what might help.
#pragma once

#include "rpl/Profile/Profile.h"

namespace rpl {

struct WordCost {
  /// The instruction of the word that has had a sample first.
  Profile::Point point;
  std::array<uint64_t, TierCount> byTier{};
  uint64_t total = 0;
  uint64_t inCompiledCode = 0;
  uint64_t inMadeCode = 0;

  [[nodiscard]] Tier mainTier() const;
};

struct Reason {
  std::string text;
  /// Empty if there is none. Words with one hint are summed up under `subject`.
  std::string hint = {};
  std::string subject = {};
};

Reason reasonFor(const WordCost &cost, const Profile &profile, const ProfileSetting &setting);

} // namespace rpl
