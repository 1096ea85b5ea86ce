#include "Focus.h"

#include "rpl/Driver/CommandLine.h"
#include "rpl/Source/Diagnostic.h"
#include "rpl/VM/Listing.h"

#include <algorithm>
#include <charconv>
#include <set>

namespace rpl {
namespace {

/// Takes a number, and the colon before it, from the end of `text`.
std::optional<uint32_t> takeLastNumber(std::string_view &text) {
  const size_t start = text.rfind(':') + 1;
  uint32_t number = 0;
  const auto [end, problem] = std::from_chars(text.data() + start, text.end(), number);
  if (problem != std::errc() || end != text.end())
    return std::nullopt;
  text = text.substr(0, start == 0 ? 0 : start - 1);
  return number;
}

const Region &programNamed(std::span<const Code *const> codes, const std::string &name) {
  std::set<std::string> names;
  std::set<std::string> places;
  const Code *found = nullptr;
  for (const Code *code : codes) {
    names.insert(code->name);
    if (code->name != name)
      continue;
    places.insert(describePlace(*code->source, code->offsets.front()));
    found = found != nullptr ? found : code;
  }
  if (places.size() == 1)
    return found->regions.front();
  std::string message = places.empty() ? "no program is named '" + name + "'; choose from"
                                       : "several programs are named '" + name + "'; choose from";
  for (const std::string &choice : places.empty() ? names : places)
    message += choice.empty() ? "" : " " + choice;
  throw ToolError(message);
}

/// The outermost loop that begins there, or else the program that does, or else the innermost of
/// either around it. Column 0 stands for the whole line.
const Region *regionAt(std::span<const Code *const> codes, Position wanted) {
  using Rank = std::tuple<int, int64_t, uint32_t>;
  std::optional<std::pair<Rank, const Region *>> best;
  for (const Code *code : codes)
    for (const Region &region : code->regions) {
      const auto offsets =
          std::span(code->offsets).subspan(region.begin, region.end - region.begin);
      const Position first = code->source->position(offsets.front());
      const Position last = code->source->position(std::ranges::max(offsets));
      const auto order = [&](Position place) {
        return std::pair(place.line, wanted.column == 0 ? 0 : place.column);
      };
      if (order(wanted) < order(first) || order(wanted) > order(last))
        continue;
      const int64_t start = offsets.front();
      const Rank rank = order(wanted) != order(first) ? Rank(0, start, region.begin)
                        : region.isLoop()             ? Rank(3, -start, 0)
                                          : Rank(code == codes.front() ? 1 : 2, -start, 0);
      if (!best || rank > best->first)
        best.emplace(rank, &region);
    }
  return best ? best->second : nullptr;
}

} // namespace

const Region &findFocus(Session &session, const std::string &wanted) {
  std::vector<const Code *> codes;
  for (const Value &object : reachableObjects(session.machine(), session.code()))
    if (object.is(Kind::Code) && object.as<Code>().source)
      codes.push_back(&object.as<Code>());

  std::string_view file = wanted;
  const std::optional<uint32_t> last = takeLastNumber(file);
  if (!last || codes.empty())
    return programNamed(codes, wanted);
  const std::optional<uint32_t> line = takeLastNumber(file);
  const std::string &mainFile = codes.front()->source->name();
  std::erase_if(codes, [&](const Code *code) {
    const std::string &name = code->source->name();
    return file.empty() ? name != mainFile
                        : name != file && !name.ends_with("/" + std::string(file));
  });
  const Region *region = regionAt(codes, line ? Position{*line, *last} : Position{*last, 0});
  if (region == nullptr)
    throw ToolError("there is no program or loop at '" + wanted + "'");
  return *region;
}

} // namespace rpl
