// All that the runtime does with an object whatever its kind: printing, comparing, hashing, saving.
//
// Each of those walks an object in its own way, with its own limits on depth and size, and asks the
// descriptor only about one level. So a new kind is a row of Kinds.def and a descriptor, and it
// cannot be forgotten in one of the walks.
#pragma once

#include "rpl/Object/Numbers.h"

#include <array>
#include <string_view>

namespace rpl {

class Comparison;
class Hasher;
class Loader;
class Printer;
class Saver;
struct Dialect;

class PartVisitor {
public:
  virtual void visit(const Value &part) = 0;

protected:
  ~PartVisitor() = default;
};

constexpr int64_t SymbolicArrayType = 29;

/// For KindDescriptor::hpType.
template <int64_t Number>
int64_t fixedType(const Dialect & /*dialect*/, const Value & /*object*/) {
  return Number;
}

struct KindDescriptor {
  /// For messages, with its article.
  const char *noun;
  /// Writes text that reads back.
  void (*print)(Printer &, const Value &);

  /// If set, `equal` decides alone between all objects of these kinds. Otherwise an object equals
  /// itself, and none of another kind.
  KindSet equalityFamily = {};
  /// Null if an object equals only itself.
  bool (*equal)(Comparison &, const Value &, const Value &) = nullptr;
  /// The same for equal objects. Null if `equal` is.
  uint64_t (*hash)(Hasher &, const Value &) = nullptr;

  /// Null unless it holds objects that can hold others in turn.
  void (*forEachPart)(const Value &, PartVisitor &) = nullptr;
  /// Null, or converts the binary reals that a command has put in it.
  void (*makeDecimal)(const Arithmetic &, Value &) = nullptr;

  /// Writes its words in the file of variables. Null if it cannot be saved.
  void (*save)(Saver &, const Value &) = nullptr;
  /// The words with which that begins, unless it is a single word, which the file's scanner reads.
  std::array<std::string_view, 2> openers = {};
  /// Reads what follows one of those.
  Value (*load)(Loader &, std::string_view opener) = nullptr;

  /// What TYPE gives in each numbering.
  int64_t (*hpType)(const Dialect &, const Value &) = fixedType<-1>;
  int64_t newRPLType = -1;
};

#define KIND(NAME, TEXT, STORAGE, DESCRIPTOR) extern const KindDescriptor DESCRIPTOR;
#include "rpl/Object/Kinds.def"

/// Indexed by Kind.
inline constexpr std::array KindDescriptors = {
#define KIND(NAME, TEXT, STORAGE, DESCRIPTOR) &(DESCRIPTOR),
#include "rpl/Object/Kinds.def"
};

inline const KindDescriptor &descriptorOf(const Value &object) {
  return *KindDescriptors[static_cast<size_t>(object.kind())];
}

/// For an object whose descriptor has that function.
template <typename Visit>
void forEachPart(const Value &object, Visit visit) {
  struct Visitor final : PartVisitor {
    Visit &function;
    explicit Visitor(Visit &function) : function(function) {}
    void visit(const Value &part) override { function(part); }
  } visitor(visit);
  descriptorOf(object).forEachPart(object, visitor);
}

} // namespace rpl
