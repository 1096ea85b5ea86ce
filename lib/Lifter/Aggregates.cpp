#include "Aggregates.h"

#include "rpl/Object/Array.h"
#include "rpl/Object/List.h"
#include "rpl/Object/ShortDecimal.h"
#include "rpl/Object/Unit.h"

#include <algorithm>

namespace rpl::lifting {

namespace {
/// The only boxed arrays that are opened hold these.
constexpr Type DecimalElements = types::Int | types::Decimal;
} // namespace

Site Aggregates::siteOf(uint32_t which, size_t number) const {
  constexpr uint32_t SitesOfOne = 2 * SizeProfile::MaxParts;
  return cursor.site(Site::Subject::Arguments, (which + 1) * SitesOfOne + number);
}

std::optional<Form> Aggregates::formOfObject(const Value &object) const {
  if (object.is(Kind::Unit) && object.as<Unit>().number.is(job.model.unboxedNumbers()))
    return Form{Kind::Unit, 0, 1, object.as<Unit>().units};
  if (object.is(Kind::DecimalComplex) && realPart(object).is(Kind::Decimal) &&
      imaginaryPart(object).is(Kind::Decimal))
    return Form{Kind::DecimalComplex, 0, 2};
  if (object.is(kinds::Array) && object.as<Array>().size() <= SizeProfile::MaxParts &&
      (object.is(types::FlatArray) ||
       object.as<Array>().kindsAmong(0, object.as<Array>().size()).within(DecimalElements)))
    return Form{object.kind(), object.as<Array>().shape().rows, object.as<Array>().size()};
  // As a constant of its own, a name would lose its quotes.
  if (object.is(Kind::List) && object.as<List>().size() <= SizeProfile::MaxParts &&
      std::ranges::none_of(object.as<List>(), &Value::isQuoted))
    return Form{Kind::List, 0, object.as<List>().size()};
  return std::nullopt;
}

std::optional<Form> Aggregates::knownForm(const Node *value) const {
  if (value->isPooled())
    return formOfObject(*job.pool.objectOf(value));
  if (!isVirtual(value))
    return std::nullopt;
  Form form{value->type.first(), 0, value->parts().size()};
  if (value->is(Opcode::MakeArray))
    form.rows = value->operands[0]->bits;
  if (value->is(Opcode::MakeQuantity))
    form.units = job.pool.objectOf(value->operands[0])->as<Unit>().units;
  return form;
}

bool Aggregates::havePartsFailed(uint32_t which, size_t count, unsigned allowed) const {
  for (size_t index = 0; index < count; ++index)
    if (speculation.failuresAt(siteOf(which, 1 + index)) > allowed)
      return true;
  return false;
}

std::optional<Form> Aggregates::likelyForm(const Node *value, uint32_t which,
                                           SizeProfile ifUnknown) {
  if (value->isConstant() || value->isAssembly())
    return knownForm(value);
  if (value->type == types::DecimalComplex)
    return job.model.precision() > ShortDecimal::Digits || speculation.isOff() ||
                   havePartsFailed(which, 2, 0)
               ? std::nullopt
               : std::optional(Form{Kind::DecimalComplex, 0, 2});
  if (!value->type.isSingle() || !value->type.within(StructuredKinds) ||
      !speculation.isOptimistic() || speculation.hasFailed(siteOf(which, 0)))
    return std::nullopt;
  const Structure likely = speculation.structures.consult(value);
  if (value->type == types::Quantity) {
    if (likely.units().empty() || havePartsFailed(which, 1, 1))
      return std::nullopt;
    return Form{Kind::Unit, 0, 1, likely.units()};
  }
  const SizeProfile size = likely.size().isFixed() ? likely.size() : ifUnknown;
  if (!size.isFixed() || (value->type == types::List && size.rows() != 0))
    return std::nullopt;
  const size_t count = std::max<size_t>(size.rows(), 1) * size.columns();
  if (value->type == Kind::BoxedArray &&
      (!job.model.isDecimal() || !likely.parts().kinds().within(DecimalElements) ||
       havePartsFailed(which, count, 1)))
    return std::nullopt;
  return Form{value->type.first(), size.rows(), count};
}

Node *Aggregates::modelQuantity(const Units &units) {
  return cursor.pooled(job.pool.addQuantityIn(units));
}

Node *Aggregates::hasForm(Node *value, const Form &form) {
  const auto equals = [&](Opcode measure, size_t expected) {
    return cursor.emit(Opcode::EqualInt, {cursor.emit(measure, {value}),
                                          cursor.make.integer(static_cast<int64_t>(expected))});
  };
  if (form.kind == Kind::DecimalComplex)
    return cursor.make.boolean(true);
  if (form.kind == Kind::Unit)
    return cursor.emit(Opcode::HasUnits, {value, modelQuantity(form.units)});
  if (form.kind == Kind::List)
    return equals(Opcode::Size, form.partCount);
  Node *hasRows = equals(Opcode::Rows, form.rows);
  return cursor.make.both(hasRows, equals(Opcode::Size, form.partCount));
}

Node *Aggregates::itemOf(Node *container, Node *offset, const Site &site, Type profiled,
                         Type possible) {
  const Type numbers = job.model.unboxedNumbers();
  Type likely = profiled.empty() ? speculation.likelyPartOf(container, site) : profiled;
  if (likely.empty() && container->type == Kind::BoxedArray)
    likely = numbers | (job.model.isDecimal() ? Type() : types::Complex);
  if (likely.empty() && container->type == types::List && speculation.failuresAt(site) == 0)
    likely = speculation.likelyListItems();
  // Checking the item where it lies saves counting a reference that turns out not to be one.
  const Type type = speculation.likelyType(possible, site, likely);
  if (type != kinds::Any) {
    Node *holds = cursor.emit(Opcode::Holds, {container, offset});
    holds->tested = type;
    guards.deoptimizeUnless(holds, site, ExitReason::Misspeculation);
  }
  Node *item = cursor.make.emit(Opcode::Get, type, {container, offset});
  speculation.trackUses(item, site, likely);
  return item;
}

Node *Aggregates::loadPart(Node *value, size_t index, uint32_t which) {
  Node *offset = cursor.make.integer(static_cast<int64_t>(index));
  const Value *object = job.pool.objectOf(value);
  if (object != nullptr && object->is(Kind::DecimalComplex))
    return cursor.constant(index == 0 ? realPart(*object) : imaginaryPart(*object));
  if (object != nullptr)
    return cursor.constant(object->is(Kind::Unit)   ? object->as<Unit>().number
                           : object->is(Kind::List) ? object->as<List>()[index]
                                                    : object->as<Array>()[index]);
  if (value->type.within(types::FlatArray))
    return cursor.make.emit(Opcode::Get, value->type == Kind::IntArray ? types::Int : types::Real,
                            {value, offset});
  return cursor.state.intermediate(value, static_cast<int>(index), [&] {
    const Type possible = value->type == types::List             ? kinds::Any
                          : value->type == types::DecimalComplex ? types::Decimal
                                                                 : job.model.unboxedNumbers();
    return itemOf(value, offset, siteOf(which, 1 + index), {}, possible);
  });
}

std::vector<Node *> Aggregates::partsOf(Node *value, const Form &form, uint32_t which) {
  if (value->isAssembly())
    return {value->parts().begin(), value->parts().end()};
  if (!value->isConstant()) {
    speculation.noteOptimism();
    guards.deoptimizeUnless(hasForm(value, form), siteOf(which, 0), ExitReason::Misspeculation);
  }
  std::vector<Node *> parts;
  parts.reserve(form.partCount);
  for (size_t index = 0; index < form.partCount; ++index)
    parts.push_back(loadPart(value, index, which));
  return parts;
}

std::optional<Aggregate> Aggregates::open(Node *value, uint32_t which, SizeProfile ifUnknown) {
  const std::optional<Form> form = likelyForm(value, which, ifUnknown);
  return form ? std::optional(Aggregate{*form, partsOf(value, *form, which)}) : std::nullopt;
}

Node *Aggregates::assemble(const Form &form, std::span<Node *const> parts) {
  assert(parts.size() == form.partCount);
  std::vector<Node *> operands(parts.begin(), parts.end());
  if (form.kind == Kind::List)
    return cursor.emit(Opcode::MakeList, std::move(operands));
  if (form.kind == Kind::DecimalComplex)
    return cursor.emit(Opcode::MakeDecimalComplex, std::move(operands));
  if (form.kind == Kind::Unit)
    return cursor.emit(Opcode::MakeQuantity, {modelQuantity(form.units), parts[0]});
  operands.insert(operands.begin(), cursor.make.integer(static_cast<int64_t>(form.rows)));
  return cursor.make.emit(Opcode::MakeArray, form.kind, std::move(operands));
}

} // namespace rpl::lifting
