#include "rpl/Session/Session.h"

#include "rpl/Commands/Console.h"
#include "rpl/IO/StandardStreams.h"
#include "rpl/Number/Budget.h"
#include "rpl/Session/Languages.h"

#include <algorithm>
#include <cctype>
#include <cstdio>
#include <cstdlib>

namespace rpl {
namespace {

/// Windows keeps a name's case but ignores it, so files come with either.
bool hasEnding(std::string_view name, std::string_view ending) {
  const auto lower = [](unsigned char character) { return std::tolower(character); };
  return name.size() >= ending.size() &&
         std::ranges::equal(name.substr(name.size() - ending.size()), ending, {}, lower, lower);
}

std::vector<Language> allLanguages() {
  std::vector<Language> languages;
  for (const Dialect &dialect : allDialects())
    languages.push_back({dialect.name, "", openRPL});
  languages.push_back({"vc", ".vc", openVC});
  languages.push_back({"calculon", ".xml", openCalculon});
  languages.push_back({"hypatia", ".hy", openHypatia, true});
  return languages;
}

int readAndUse(const Script &script, Purpose purpose, const std::function<int(Session &)> &use) {
  const std::vector<Language> languages = allLanguages();
  auto chosen = std::ranges::find_if(languages, [&](const Language &language) {
    if (!script.dialect.empty())
      return language.name == script.dialect;
    return !language.ending.empty() && hasEnding(script.name, language.ending);
  });
  if (chosen == languages.end() && !script.dialect.empty()) {
    std::string message = "error: unknown dialect '" + script.dialect + "'; choose from";
    for (const Language &known : languages)
      message += " " + std::string(known.name);
    tellUser(message + "\n");
    return SyntaxOrUsageError;
  }
  const auto open = chosen == languages.end() ? openRPL : chosen->open;
  if (open != openRPL && !script.real.empty()) {
    tellUser("error: --real is for RPL, not for " + std::string(chosen->name) + "\n");
    return SyntaxOrUsageError;
  }
  if (open != openRPL && script.isExact) {
    tellUser("error: --exact is for RPL, not for " + std::string(chosen->name) + "\n");
    return SyntaxOrUsageError;
  }
  if (open != openCalculon && !script.entry.empty()) {
    tellUser("error: --entry is for Calculon\n");
    return SyntaxOrUsageError;
  }
  const std::unique_ptr<Session> session = open(script, purpose);
  return session ? use(*session) : SyntaxOrUsageError;
}

} // namespace

bool hasOwnCommandLine(std::string_view dialect) {
  return std::ranges::any_of(allLanguages(), [&](const Language &language) {
    return language.name == dialect && language.hasOwnCommandLine;
  });
}

int withSession(const Script &script, Purpose purpose, const std::function<int(Session &)> &use) {
  return withRuntime(script.name, purpose == Purpose::Compile ? 0 : script.maxMemory,
                     [&] { return readAndUse(script, purpose, use); });
}

int withRuntime(const std::string &name, size_t maxMemory, const std::function<int()> &body) {
  memory::setBudget(
      memory::budgetWithin({memory::addressSpaceLeft(), memory::controlGroupLimit()}, maxMemory));
  memory::keepReleasedBlocks();
  countBigNumberMemory();
  io::makeStandardStreamsWait();
  int status = RunTimeError;
  auto task = [&] { status = body(); };
  try {
    runOnLargeStack([](void *pending) { (*static_cast<decltype(task) *>(pending))(); }, &task);
  } catch (const Error &error) {
    tellUser(name + ": error: " + error.message +
             (error.detail.empty() ? "" : " (" + error.detail + ")") + "\n");
  } catch (const std::bad_alloc &) {
    tellUser(name + ": error: " + errorMessage(ErrorCode::InsufficientMemory) + "\n");
  }
  return status;
}

int exitAtOnce(int status) {
  std::fflush(nullptr);
#ifdef RPL_SANITIZED
  return status;
#else
  std::_Exit(status);
#endif
}

} // namespace rpl
