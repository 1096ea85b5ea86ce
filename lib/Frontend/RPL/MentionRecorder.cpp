#include "MentionRecorder.h"

#include <algorithm>

namespace rpl {

void MentionRecorder::noteCommand(std::string_view name, uint32_t offset, uint32_t end) {
  if (isOn && (mentions.empty() || mentions.back().offset < offset))
    mentions.push_back({name, offset, end, Role::Command});
}

Symbol &MentionRecorder::noteName(Symbol &name, uint32_t offset, uint32_t end, Role role) {
  if (!isOn)
    return name;
  // After an error, the parser may read some text again.
  const bool isNew = mentions.empty() || mentions.back().offset < offset;
  if (isNew)
    mentions.push_back({name.name, offset, end, role});
  if (role == Role::Bound) {
    locals.emplace_back(&name, mentions.size() - 1);
    mentions.back().extentBegin = end;
  }
  const auto local = std::find_if(locals.rbegin(), locals.rend(),
                                  [&](const auto &each) { return each.first == &name; });
  if (isNew && local != locals.rend())
    mentions.back().binding = local->second;
  return name;
}

void MentionRecorder::closeScopes(size_t count, uint32_t offset) {
  for (; locals.size() > count; locals.pop_back())
    mentions[locals.back().second].extentEnd = offset;
}

std::span<Mention> MentionRecorder::within(uint32_t begin, uint32_t end) {
  return {std::ranges::lower_bound(mentions, begin, {}, &Mention::offset),
          std::ranges::lower_bound(mentions, end, {}, &Mention::offset)};
}

void MentionRecorder::markBare(uint32_t offset) {
  if (!mentions.empty() && mentions.back().offset == offset && mentions.back().role == Role::Item)
    mentions.back().role = Role::Bare;
}

void MentionRecorder::markStored(uint32_t begin, uint32_t end, const Value &object) {
  for (Mention &mention : within(begin, end)) {
    // A local without quotes gives the name that it holds.
    if (mention.role == Role::Command || mention.role == Role::Bound ||
        (mention.role == Role::Bare && mention.binding != Mention::None))
      continue;
    mention.role = Role::Stored;
    if (object.is(Kind::Program)) {
      mention.extentBegin = object.as<Program>().offset;
      mention.extentEnd = std::max(object.as<Program>().end, mention.extentBegin);
    }
  }
}

void MentionRecorder::markDefinition(uint32_t begin, uint32_t end, size_t parameterCount) {
  const std::span<Mention> equation = within(begin, end);
  if (equation.size() <= parameterCount)
    return;
  equation[0].role = Role::Stored;
  for (Mention &parameter : equation.subspan(1, parameterCount)) {
    parameter.role = Role::Bound;
    parameter.extentBegin = parameter.end;
    parameter.extentEnd = end;
    for (Mention &use : equation.subspan(1))
      if (use.name == parameter.name)
        use.binding = &parameter - mentions.data();
  }
}

} // namespace rpl
