#include "rpl/Embedding/Export.h"

#include "rpl/Object/List.h"
#include "rpl/VM/CodeBuilder.h"

#include <algorithm>

namespace rpl {
namespace {

constexpr size_t MaxValues = 32;

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
  return text.substr(0, text.find_last_not_of(' ') + 1);
}

bool parseTypes(std::string_view text, std::vector<ForeignType> &types, std::string &problem) {
  text = trimmed(text);
  if (text.starts_with('(') && text.ends_with(')'))
    text = trimmed(text.substr(1, text.size() - 2));
  for (size_t start = 0; !text.empty() && start <= text.size();) {
    const size_t end = std::min(text.find(',', start), text.size());
    const std::string_view word = trimmed(text.substr(start, end - start));
    const auto *found = std::ranges::find(ForeignTypeNames, word);
    if (found == ForeignTypeNames.end()) {
      problem = "unknown type '" + std::string(word) +
                "'; choose from int real string object int[] real[]";
      return false;
    }
    types.push_back(static_cast<ForeignType>(found - ForeignTypeNames.begin()));
    start = end + 1;
  }
  problem = "there may be at most " + std::to_string(MaxValues) + " arguments, and as many results";
  return types.size() <= MaxValues;
}

std::string toString(std::span<const ForeignType> types) {
  std::string text;
  for (const ForeignType type : types)
    text += (text.empty() ? "" : ",") + std::string(ForeignTypeNames[static_cast<size_t>(type)]);
  return text;
}

} // namespace

std::optional<Export> parseExport(std::string_view text, std::string &problem) {
  problem = "write it as NAME(real,int)->real";
  const size_t open = text.find('(');
  const size_t close = text.find(')', open);
  if (close == std::string_view::npos)
    return std::nullopt;
  const std::string_view names = text.substr(0, open);
  const size_t equals = names.find('=');
  Export declared{std::string(trimmed(names.substr(0, equals))),
                  std::string(trimmed(names.substr(equals + 1))),
                  {},
                  {}};
  const std::string_view rest = trimmed(text.substr(close + 1));
  if (declared.program.empty() || (!rest.empty() && !rest.starts_with("->")) ||
      !parseTypes(text.substr(open, close + 1 - open), declared.arguments, problem) ||
      !parseTypes(rest.substr(rest.empty() ? 0 : 2), declared.results, problem))
    return std::nullopt;
  return declared;
}

std::string toString(const Export &declared) {
  return (declared.function == declared.program ? "" : declared.function + "=") + declared.program +
         "(" + toString(declared.arguments) + ")" +
         (declared.results.empty() ? "" : "->" + toString(declared.results));
}

Value libraryRoot(Machine &machine, const Value &mainCode, std::span<const Export> exports) {
  List codes;
  codes.push_back(mainCode);
  for (const Export &declared : exports) {
    if (declared.program == Export::WholeSource) {
      codes.push_back(mainCode);
      continue;
    }
    CodeBuilder builder(machine.symbols, nullptr, 0);
    builder.name(machine.symbols.intern(declared.program));
    codes.push_back(builder.finish());
    codes.back().shared<Code>().name = "export." + declared.function;
  }
  return Value::of(std::move(codes));
}

} // namespace rpl
