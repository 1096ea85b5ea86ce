#include "rpl/Driver/CommandLine.h"

#include "rpl/Driver/Files.h"
#include "rpl/IO/StandardStreams.h"
#include "rpl/Source/Diagnostic.h"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>
#include <csignal>
#include <cstdio>

namespace rpl {

size_t parseSize(const std::string &text, size_t least) {
  constexpr std::string_view Prefixes = "KMGT";
  constexpr double MostBytes = 0x1p50;
  double size = 0;
  const char *end = std::from_chars(text.data(), text.data() + text.size(), size).ptr;
  std::string unit(end, text.data() + text.size());
  std::ranges::transform(unit, unit.begin(), [](unsigned char each) { return std::toupper(each); });
  if (const size_t prefix = Prefixes.find(unit[0]); prefix != std::string_view::npos) {
    size = std::ldexp(size, 10 * static_cast<int>(prefix + 1));
    unit.erase(0, unit.ends_with("IB") ? 2 : 1);
  }
  if ((!unit.empty() && unit != "B") || !(size >= static_cast<double>(least)) || size > MostBytes)
    throw ToolError("'" + text + "' is not a size of at least " + std::to_string(least >> 20) +
                    "M, such as 500M or 4G");
  return static_cast<size_t>(size);
}

void CommandLine::flag(std::string name, std::string help, bool &target) {
  option(std::move(name), "", std::move(help), [&target](const std::string &) { target = true; });
}

void CommandLine::option(std::string name, std::string valueName, std::string help,
                         Handler handler) {
  options.push_back({std::move(name), std::move(valueName), std::move(help), std::move(handler)});
}

void CommandLine::option(std::string name, std::string valueName, std::string help,
                         std::string &target) {
  option(std::move(name), std::move(valueName), std::move(help),
         [&target](const std::string &value) { target = value; });
}

void CommandLine::choice(std::string name, std::vector<std::string> words, std::string help,
                         const std::function<void(size_t)> &handler) {
  std::string listed;
  for (const std::string &word : words)
    listed += (listed.empty() ? "" : "|") + word;
  Handler check = [=, words = std::move(words)](const std::string &value) {
    const auto found = std::ranges::find(words, value);
    if (found == words.end())
      throw ToolError(name + " takes " + listed + ", not '" + value + "'");
    handler(found - words.begin());
  };
  option(std::move(name), listed, std::move(help), std::move(check));
}

void CommandLine::stopAtFirstOperand(std::string lastOption) {
  endingOption = std::move(lastOption);
}

std::vector<std::string> CommandLine::parse(std::span<char *> words) {
  std::vector<std::string> operands;
  bool optionsHaveEnded = false;
  for (size_t index = 0; index < words.size(); ++index) {
    const std::string word = words[index];
    if (optionsHaveEnded || word.size() < 2 || word[0] != '-') {
      operands.push_back(word);
      optionsHaveEnded |= !endingOption.empty();
      continue;
    }
    if (word == "--") {
      optionsHaveEnded = sawEndMark = true;
      continue;
    }
    const bool isLong = word[1] == '-';
    const std::string name = word.substr(0, isLong ? word.find('=') : 2);
    const auto option = std::ranges::find(options, name, &Option::name);
    if (option == options.end())
      throw ToolError("unknown option '" + word + "'; see " + tool + " --help");
    const bool hasValue = word != name;
    if (option->valueName.empty() && hasValue)
      throw ToolError(name + " takes no value");
    if (!option->valueName.empty() && !hasValue && index + 1 == words.size())
      throw ToolError(name + " needs a value: " + option->valueName);
    option->handler(hasValue                    ? word.substr(name.size() + (isLong ? 1 : 0))
                    : option->valueName.empty() ? ""
                                                : words[++index]);
    optionsHaveEnded = name == endingOption;
  }
  return operands;
}

std::string CommandLine::help() const {
  constexpr size_t HelpColumn = 26;
  std::string text = usage + "\n\n";
  const auto spelling = [](const Option &option) {
    const char *joint = option.name.starts_with("--") ? "=" : " ";
    return option.valueName.empty() ? option.name : option.name + joint + option.valueName;
  };
  for (const Option &option : options) {
    if (option.help.empty())
      continue;
    std::string line = "  " + spelling(option);
    if (&option != &options.back() && (&option)[1].sharesLine)
      line += ", " + spelling((&option)[1]);
    text += line.size() < HelpColumn ? line + std::string(HelpColumn - line.size(), ' ')
                                     : line + "\n" + std::string(HelpColumn, ' ');
    text += option.help + "\n";
  }
  return text + "  --help, --version       Show this text, or the version; man " + tool +
         " has more\n";
}

int CommandLine::run(int argc, char **argv,
                     const std::function<int(std::span<const std::string>)> &body) {
  // A closed pipe ends the tool quietly, even if its parent ignores that signal.
  std::signal(SIGPIPE, SIG_DFL);
  io::makeStandardStreamsWait();
  bool wantsHelp = false;
  bool wantsVersion = false;
  // The last line of the help names these.
  flag("-h", "", wantsHelp);
  flag("--help", "", wantsHelp);
  flag("--version", "", wantsVersion);
  try {
    const std::vector<std::string> operands = parse(std::span(argv, argc).subspan(1));
    if (!wantsHelp && !wantsVersion)
      return body(operands);
    writeOutput("-", wantsHelp ? help() : tool + " " RPL_VERSION "\n");
    return 0;
  } catch (const ToolError &error) {
    std::fprintf(stderr, "%s: %s%s\n", tool.c_str(), label("error").c_str(), error.what());
    return error.status;
  }
}

} // namespace rpl
