#include "rpl/Object/List.h"
#include "rpl/Saving/Headroom.h"
#include "rpl/Saving/HomeFormat.h"
#include "rpl/VM/KindDescriptor.h"
#include "rpl/VM/Machine.h"
#include "rpl/VM/Saving.h"

#include <algorithm>
#include <map>
#include <unordered_map>

namespace rpl {
namespace {

class Writer final : Saver {
public:
  explicit Writer(Environment &environment) : environment(environment) {}

  std::string write(const Directory &home) && {
    text = std::string(HomeFormatName) + " " + std::to_string(HomeFormatVersion) + " " +
           std::string(environment.dialect.name);
    lines(home);
    newLine();
    text.append(HomeEndMark).append("\n");
    return withLabels();
  }

private:
  /// An object that has been written, and that others refer to too.
  struct SharedObject {
    /// Keeps its address from being used again.
    Value object;
    size_t position;
    /// How deep its parts nest below it.
    unsigned height;
  };

  /// An object gets its label only when it occurs again, so the labels go in last.
  std::string withLabels() {
    if (labels.empty())
      return std::move(text);
    std::string whole;
    size_t copied = 0;
    for (const auto &[position, number] : labels) {
      whole.append(text, copied, position - copied).append(" #" + std::to_string(number) + "=");
      copied = position;
    }
    whole.append(text, copied);
    requireRoomFor(whole.size());
    return whole;
  }

  static void requireRoomFor(size_t bytes) {
    if (bytes > MaxHomeBytes)
      fail(ErrorCode::InsufficientMemory, "the file holds at most 256 MiB");
  }

  void word(std::string_view next) override {
    requireRoomFor(text.size() + 1 + next.size());
    text.append(" ").append(next);
  }

  void newLine() { text.append("\n").append(2 * size_t{openDirectories}, ' '); }

  std::string nameText(const Symbol &symbol) override {
    const std::string &name = symbol.name;
    const std::string asString = savedString(String(name));
    const bool isPlain = !name.empty() && asString.size() == name.size() + 2 && name[0] != '$' &&
                         name.find_first_of(" ')") == std::string::npos;
    return (&environment.symbols.intern(name) == &symbol ? "" : "$") + (isPlain ? name : asString);
  }

  void lines(const Directory &directory) {
    for (const auto &[name, contents] : directory.variables) {
      newLine();
      text += nameText(*name) + " =";
      object(contents);
    }
  }

  void reach(unsigned depth) {
    if (depth > MaxHomeNesting)
      fail(ErrorCode::InsufficientMemory, "objects in the file nest at most 10,000 deep");
    deepest = std::max(deepest, depth);
  }

  void object(const Value &value) override {
    requireNativeStack();
    reach(++nesting);
    if (mayRecur(value))
      sharedObject(value);
    else
      spell(value);
    --nesting;
  }

  void sharedObject(const Value &value) {
    if (const auto known = shared.find(value.rawPayload()); known != shared.end()) {
      reach(nesting + known->second.height);
      const auto label = labels.try_emplace(known->second.position, labels.size() + 1).first;
      return word("#" + std::to_string(label->second) + "#");
    }
    const size_t position = text.size();
    const unsigned deepestBefore = std::exchange(deepest, nesting);
    spell(value);
    shared.emplace(value.rawPayload(), SharedObject{value, position, deepest - nesting});
    reach(deepestBefore);
  }

  void spell(const Value &value) {
    const auto save = descriptorOf(value).save;
    if (save == nullptr)
      fail(ErrorCode::BadArgumentType);
    save(*this, value);
  }

  void variables(const Directory &directory, std::string_view closer) override {
    ++openDirectories;
    lines(directory);
    --openDirectories;
    newLine();
    text += closer;
  }

  Environment &environment;
  std::string text;
  /// By their addresses.
  std::unordered_map<uint64_t, SharedObject> shared;
  /// The number of each, by the position in `text` of its object.
  std::map<size_t, size_t> labels;
  unsigned nesting = 0;
  unsigned deepest = 0;
  unsigned openDirectories = 0;
};

} // namespace

std::string writeHome(Environment &environment, const Directory &home) {
  const Headroom headroom(MaxHomeBytes);
  return Writer(environment).write(home);
}

} // namespace rpl
