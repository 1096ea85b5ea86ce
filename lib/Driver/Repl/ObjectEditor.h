// EDIT at the prompt: an object goes to the user's editor as a file, and comes back.
#pragma once

#include "rpl/Session/Session.h"

#include <map>

namespace rpl {

class ObjectEditor {
public:
  explicit ObjectEditor(Session &session) : session(session), machine(session.machine()) {}

  /// For a line such as EDIT NAME or 'NAME' VISIT, the name; for a plain EDIT an empty one.
  std::optional<std::string> parse(std::string_view line);
  /// Edits that variable, or else level 1. It reports what goes wrong.
  void edit(const std::string &variable);

private:
  /// A text that could not be read, and the object that it was to replace.
  struct Draft {
    Value original;
    std::string text;
  };

  /// Undefined if nothing is to change. `name` is empty for level 1.
  Value editObject(const std::string &name, const Value &original);

  Session &session;
  Machine &machine;
  std::map<std::string, Draft> drafts;
};

} // namespace rpl
