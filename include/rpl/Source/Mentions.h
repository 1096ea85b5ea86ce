// Where a source has each name and command. Warnings about slips and the language server read this.
#pragma once

#include "rpl/Source/SourceFile.h"

#include <memory>

namespace rpl {

struct Mention {
  static constexpr uint32_t None = UINT32_MAX;

  enum class Role : uint8_t {
    Command,
    /// A word of a program, which runs or recalls its variable, and is pushed if there is none.
    Bare,
    Quoted,
    InFormula,
    /// The function in 'F(X)'.
    Called,
    /// In a list, an array or a tagged object.
    Item,
    /// Before STO or the like, in a directory, or as what DEFINE defines.
    Stored,
    /// A local is made here.
    Bound,
  };

  /// In its standard spelling. It lasts as long as the machine.
  std::string_view name;
  uint32_t offset = 0;
  uint32_t end = 0;
  Role role = Role::Bare;
  /// The index of the Bound mention whose scope this is in and that it means, or is.
  uint32_t binding = None;
  /// If Bound, its scope. If Stored, the program that is written for it, if there is one.
  uint32_t extentBegin = None;
  uint32_t extentEnd = None;

  [[nodiscard]] bool isInScopeAt(uint32_t place) const {
    return role == Role::Bound && place >= extentBegin && place <= extentEnd;
  }
};

struct FileMentions {
  std::shared_ptr<const SourceFile> source;
  /// In the order of their places.
  std::vector<Mention> mentions;
  /// The variable in which --load stores the file's object, if it does.
  std::string_view variable = {};
  uint32_t objectOffset = 0;
};

} // namespace rpl
