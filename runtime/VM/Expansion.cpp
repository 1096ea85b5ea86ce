#include "rpl/VM/Expansion.h"

#include "rpl/Object/Algebraic.h"
#include "rpl/VM/KindDescriptor.h"
#include "rpl/VM/Machine.h"

#include <unordered_map>

namespace rpl {
namespace {

constexpr size_t Countless = size_t{1} << 48;

class PartCounter final : PartVisitor {
public:
  size_t count(const Value &object) {
    if (object.is(Kind::Algebraic)) {
      size_t &known = object.as<Algebraic>().nodeCount;
      if (known == 0)
        known = countAfresh(object);
      return known;
    }
    if (descriptorOf(object).forEachPart == nullptr)
      return 1;
    if (!mayRecur(object))
      return countAfresh(object);
    size_t &known = shared[object.rawPayload()];
    if (known == 0)
      known = countAfresh(object);
    return known;
  }

private:
  size_t countAfresh(const Value &object) {
    requireNativeStack();
    const size_t outer = std::exchange(total, 1);
    descriptorOf(object).forEachPart(object, *this);
    return std::exchange(total, outer);
  }

  void visit(const Value &part) override {
    const size_t within = count(part);
    total = std::min(total + within, Countless);
  }

  /// Of the object whose parts are being visited.
  size_t total = 0;
  std::unordered_map<uint64_t, size_t> shared;
};

} // namespace

size_t countParts(const Value &object) {
  if (object.is(Kind::Algebraic) && object.as<Algebraic>().nodeCount != 0)
    return object.as<Algebraic>().nodeCount;
  return PartCounter().count(object);
}

void requireRoomToExpand(const Value &object, size_t bytesPerPart) {
  // For a library, which has no limit on memory.
  constexpr size_t MostBytes = size_t{64} << 30;
  if (countParts(object) * bytesPerPart > std::min(memory::limit(), MostBytes))
    fail(ErrorCode::InsufficientMemory, "written out, the object would have too many parts");
}

} // namespace rpl
