// Collects the Mentions of a text while the parser reads it.
#pragma once

#include "rpl/Object/Program.h"
#include "rpl/Object/Symbol.h"
#include "rpl/Source/Mentions.h"

#include <span>

namespace rpl {

class MentionRecorder {
public:
  using Role = Mention::Role;

  explicit MentionRecorder(bool isOn) : isOn(isOn) {}

  void noteCommand(std::string_view name, uint32_t offset, uint32_t end);
  Symbol &noteName(Symbol &name, uint32_t offset, uint32_t end, Role role);
  /// Ends the scopes of all but the first `count` locals.
  void closeScopes(size_t count, uint32_t offset);

  // What follows a name shows what it is.
  void markBare(uint32_t offset);
  /// The names in that range. `object` is what is stored, if that is written there.
  void markStored(uint32_t begin, uint32_t end, const Value &object = {});
  /// For 'F(X,Y)=…' DEFINE in that range.
  void markDefinition(uint32_t begin, uint32_t end, size_t parameterCount);

  std::vector<Mention> take() { return std::move(mentions); }

private:
  std::span<Mention> within(uint32_t begin, uint32_t end);

  bool isOn;
  std::vector<Mention> mentions;
  /// With the index of its mention.
  std::vector<std::pair<const Symbol *, uint32_t>> locals;
};

} // namespace rpl
