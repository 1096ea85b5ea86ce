// Scalar replacement of short lists, small arrays, quantities and decimal complex numbers.
//
// The instruction that assembles such an object stands for it in the frame state. Lowerings, exits,
// merges and loop headers all take the parts from that instruction, so it is dead unless something
// needs the object itself. An object that comes from outside is opened: a guard checks the form
// that it is likely to have, and its parts are loaded.
#pragma once

#include "Speculation.h"

namespace rpl::lifting {

/// All that there is to an aggregate but its parts.
struct Form {
  Kind kind = Kind::List;
  /// A list and a vector have none.
  size_t rows = 0;
  size_t partCount = 0;
  Units units = {};

  [[nodiscard]] size_t columns() const { return partCount / std::max<size_t>(rows, 1); }
  friend bool operator==(const Form &a, const Form &b) {
    return a.kind == b.kind && a.rows == b.rows && a.partCount == b.partCount &&
           a.units.isIdenticalTo(b.units);
  }
};

struct Aggregate {
  Form form;
  std::vector<Node *> parts;
};

class Aggregates {
public:
  Aggregates(Compilation &job, Cursor &cursor, Guards &guards, Speculation &speculation)
      : job(job), cursor(cursor), guards(guards), speculation(speculation) {}

  /// Of a virtual object or a constant.
  [[nodiscard]] std::optional<Form> knownForm(const Node *value) const;
  /// The same, or else the form that open() would speculate on. `which` tells apart the values
  /// that one instruction opens.
  std::optional<Form> likelyForm(const Node *value, uint32_t which, SizeProfile ifUnknown = {});
  /// `form` is one of those. It is a check unless the form is known.
  std::vector<Node *> partsOf(Node *value, const Form &form, uint32_t which);
  std::optional<Aggregate> open(Node *value, uint32_t which, SizeProfile ifUnknown = {});
  Node *assemble(const Form &form, std::span<Node *const> parts);

  /// An item of a list or of a boxed array, with the type that it is likely to have.
  Node *itemOf(Node *container, Node *offset, const Site &site, Type profiled,
               Type possible = kinds::Any);

private:
  [[nodiscard]] Site siteOf(uint32_t which, size_t number) const;
  [[nodiscard]] std::optional<Form> formOfObject(const Value &object) const;
  [[nodiscard]] bool havePartsFailed(uint32_t which, size_t count, unsigned allowed) const;
  Node *modelQuantity(const Units &units);
  Node *hasForm(Node *value, const Form &form);
  Node *loadPart(Node *value, size_t index, uint32_t which);

  Compilation &job;
  Cursor &cursor;
  Guards &guards;
  Speculation &speculation;
};

} // namespace rpl::lifting
