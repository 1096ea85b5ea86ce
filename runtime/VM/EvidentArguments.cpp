#include "rpl/VM/EvidentArguments.h"

#include "rpl/Object/Program.h"
#include "rpl/VM/Command.h"

#include <algorithm>

namespace rpl {

std::optional<int64_t> evidentArgumentCount(const Value &function) {
  if (function.is(Kind::Command))
    return std::max<int64_t>(1, static_cast<int64_t>(function.asCommand().argumentCount()));
  if (!function.is(Kind::Program) || function.as<Program>().words.empty())
    return 1;
  const std::vector<Word> &words = function.as<Program>().words;
  const Value &first = words.front().object;
  if (words.size() == 1 && first.is(Kind::Name | Kind::Command))
    return first.is(Kind::Name) ? std::nullopt : evidentArgumentCount(first);
  if (!first.is(Kind::Command) || first.asCommand().name != "→")
    return 1;
  const auto body = std::find_if(words.begin() + 1, words.end(), [](const Word &word) {
    return !word.object.is(Kind::Name) || word.object.isQuoted();
  });
  return std::max<int64_t>(1, body - words.begin() - 1);
}

} // namespace rpl
