// The objects that compiled code refers to. The IR holds only their indices, so the compiler thread
// never touches an object, and an executable can find them again when it starts.
#pragma once

#include "rpl/IR/IR.h"
#include "rpl/Number/Units.h"
#include "rpl/VM/Machine.h"

#include <deque>
#include <map>

namespace rpl::lifting {

using ir::Node;
using ir::Opcode;
using ir::Type;
namespace types = ir::types;

/// An index stays the same in all iterations, so assumptions are filed under it.
class ConstantPool {
public:
  int add(const Value &object);
  int add(Symbol &symbol) { return add(Value::name(symbol)); }
  /// The machine does not keep a list's Code for long, and a new one would be a new entry.
  int addCodeOfList(Machine &machine, const Value &list);
  /// One of those units. It stands for them, and an executable can make it again.
  int addQuantityIn(const Units &units);

  const Value &operator[](int index) const { return objects[index]; }
  [[nodiscard]] Symbol &symbol(int index) const { return objects[index].asName(); }
  /// These two are null unless the node is such an entry.
  [[nodiscard]] const Value *objectOf(const Node *node) const;
  [[nodiscard]] Symbol *symbolOf(const Node *node) const;
  [[nodiscard]] const std::deque<Value> &all() const { return objects; }

private:
  std::deque<Value> objects;
  /// By tag and payload.
  std::map<std::pair<uint64_t, uint64_t>, int> indices;
  std::map<int, int> listCodes;
  std::map<uintptr_t, int> quantities;
};

} // namespace rpl::lifting
