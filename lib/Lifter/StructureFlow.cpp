#include "StructureFlow.h"

#include "rpl/Object/Unit.h"
#include "rpl/VM/Resolution.h"

namespace rpl::lifting {
namespace {

SizeProfile varyingSize() {
  SizeProfile size;
  size.noteVarying();
  return size;
}

/// What a command gives for single numbers of those kinds, as a rule.
Type likelyNumbers(const Command &command, Type operands, const NumberModel &model) {
  const Primitive primitive = command.primitive;
  const Type real = model.unboxedReal();
  if (primitive == Primitive::SquareRoot || primitive == Primitive::RealFunction ||
      primitive == Primitive::Inverse)
    return real;
  if (primitive == Primitive::Divide && !operands.overlaps(real))
    return operands.empty() ? operands : operands | real;
  if (primitive == Primitive::IntegerPart || primitive == Primitive::Floor ||
      primitive == Primitive::Ceiling ||
      (familyOf(primitive) == PrimitiveFamily::Comparison && primitive != Primitive::Minimum &&
       primitive != Primitive::Maximum))
    return types::Int;
  return operands == (types::Int | real) ? real : operands;
}

} // namespace

Structure StructureFlow::of(const Node *value) {
  if (!value->type.overlaps(StructuredKinds))
    return Structure(value->type);
  if (const auto found = known.find(value); found != known.end())
    return found->second;
  return known[value] = derive(value);
}

Structure StructureFlow::consult(const Node *value) {
  isConsulted = true;
  return of(value);
}

void StructureFlow::note(const Node *value, const Structure &structure) {
  if (!value->type.overlaps(StructuredKinds))
    return;
  Structure &noted = known[value] = structure;
  if (!isVague(value->type))
    noted.setKinds(value->type);
}

void StructureFlow::noteResult(const Node *value, Structure likely,
                               const Instruction &instruction) {
  if (!instruction.resultSize.empty())
    likely.setSize(instruction.resultSize);
  note(value, likely);
}

Structure StructureFlow::ofAssembly(const Node &value) {
  Structure parts;
  for (const Node *part : value.parts())
    parts.include(of(part));
  Structure whole = Structure::around(value.type, parts);
  if (value.is(Opcode::MakeQuantity)) {
    whole.setUnits(job.pool.objectOf(value.operands[0])->as<Unit>().units);
  } else {
    const size_t rows = value.is(Opcode::MakeArray) ? value.operands[0]->bits : 0;
    whole.setSize(rows, value.parts().size() / std::max<size_t>(rows, 1));
  }
  return whole;
}

Structure StructureFlow::withParts(const Node *list, const Structure &added) {
  Structure whole = of(list);
  whole.include(Structure::around({}, added));
  return whole;
}

Structure StructureFlow::derive(const Node *value) {
  if (value->isPooled())
    return Structure::of(*job.pool.objectOf(value));
  if (value->isAssembly())
    return ofAssembly(*value);
  const std::vector<Node *> &operands = value->operands;
  Structure structure;
  switch (value->opcode) {
  case Opcode::Narrow:
    structure = of(operands[0]);
    break;
  case Opcode::Get:
    structure = of(operands[0]).parts();
    break;
  case Opcode::Put:
    structure = withParts(operands[0], of(operands[2]));
    break;
  case Opcode::PutNested:
    structure = withParts(operands[0], Structure::around({}, of(operands[3])));
    break;
  case Opcode::Append:
  case Opcode::Prepend:
  case Opcode::Join:
    structure =
        withParts(operands[0], value->is(Opcode::Join) ? of(operands[1]).parts() : of(operands[1]));
    structure.setSize(varyingSize());
    break;
  case Opcode::Slice:
    structure = of(operands[0]);
    structure.setSize(varyingSize());
    if (const auto length = operands[2]->asInt())
      structure.setSize(0, *length);
    break;
  default:
    break;
  }
  if (!isVague(value->type))
    structure.setKinds(value->type);
  return structure;
}

Structure StructureFlow::likelyResult(const Command &command, std::span<Node *const> arguments) {
  Structure whole;
  Structure items;
  Type numbers;
  for (const Node *argument : arguments) {
    const Structure given = of(argument);
    if (!argument->type.within(types::List | kinds::Array)) {
      numbers |= argument->type.within(kinds::Number) ? argument->type : Type();
    } else if (command.primitive != Primitive::ConstantArray) {
      items.include(given.parts());
      whole = whole.kinds().empty() || argument->type != types::List ? given : whole;
    }
  }
  if (whole.kinds().empty())
    return {};
  if (command.mapsOverLists && items.kinds().within(kinds::RealNumber) && !items.kinds().empty())
    items = Structure(likelyNumbers(command, items.kinds() | numbers, job.model));
  Structure result = Structure::around(whole.kinds(), items);
  result.setSize(whole.size());
  return result;
}

void StructureFlow::send(const Node *value, const Junction &junction) {
  if (value->type.overlaps(StructuredKinds) && junctions[junction].include(of(value)))
    hasGrown |= received.contains(junction);
}

void StructureFlow::receive(const Node *value, const Junction &junction) {
  if (value->type.overlaps(StructuredKinds))
    note(value, at(junction));
}

Structure StructureFlow::at(const Junction &junction) {
  received.insert(junction);
  return junctions[junction];
}

} // namespace rpl::lifting
