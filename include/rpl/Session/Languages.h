// The languages, each with a Session of its own. Session.cpp chooses among them.
#pragma once

#include "rpl/Session/Session.h"

#include <memory>

namespace rpl {

struct Language {
  /// For --dialect.
  std::string_view name;
  /// A file whose name ends so needs no --dialect.
  std::string_view ending;
  /// Reads the script. Null once it has reported why that cannot run.
  std::unique_ptr<Session> (*open)(const Script &, Purpose);
  bool hasOwnCommandLine = false;
};

/// How errors name a line that was typed at the prompt.
constexpr std::string_view TypedLineName = "<input>";

std::unique_ptr<Session> openRPL(const Script &script, Purpose purpose);
std::unique_ptr<Session> openVC(const Script &script, Purpose purpose);
std::unique_ptr<Session> openCalculon(const Script &script, Purpose purpose);
std::unique_ptr<Session> openHypatia(const Script &script, Purpose purpose);

} // namespace rpl
