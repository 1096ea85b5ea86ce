// Finds the name that a misspelled one was meant to be.
#pragma once

#include "rpl/VM/CommandTable.h"

#include <string>

namespace rpl {

/// From the least to the greatest. A letter may be wrong, missing or extra.
enum class Slip : uint8_t { Case, Exchange, Letter, More };

/// In a name of one or two characters only the case counts as a slip.
Slip slipBetween(std::string_view typed, std::string_view meant);

/// Changes only the ASCII letters.
std::string upperCase(std::string_view text);

class Speller {
public:
  /// With their aliases.
  static Speller ofCommands(const CommandTable &table);
  /// `name` must outlive it.
  void add(std::string_view name);

  struct Match {
    /// Empty if the slip is More.
    std::string_view name;
    Slip slip = Slip::More;
  };
  [[nodiscard]] Match nearest(std::string_view typed) const;

private:
  /// Each with its characters in upper case.
  std::vector<std::pair<std::string_view, std::u32string>> names;
};

/// If the object is what 'VAR' or 'π' reads as, says why that is no name. Otherwise empty.
std::string explainCommandAsName(const Value &object);

} // namespace rpl
