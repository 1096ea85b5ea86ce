#include "rpl/Lifter/Structure.h"

#include "rpl/Object/Array.h"
#include "rpl/Object/List.h"
#include "rpl/Object/Unit.h"

namespace rpl {

Structure::Structure(KindSet kinds) { layers[0].kinds = isVague(kinds) ? KindSet() : kinds; }

Structure Structure::of(const Value &object) {
  Structure structure;
  structure.include(object, 0);
  return structure;
}

Structure Structure::around(KindSet kinds, const Structure &parts) {
  Structure structure(kinds);
  std::copy_n(parts.layers.begin(), Depth - 1, structure.layers.begin() + 1);
  return structure;
}

Structure Structure::parts() const {
  Structure inner;
  std::copy_n(layers.begin() + 1, Depth - 1, inner.layers.begin());
  return inner;
}

void Structure::setSize(size_t rows, size_t columns) {
  layers[0].size = {};
  layers[0].size.note(rows, columns);
}

bool Structure::Layer::include(const Layer &other) {
  const auto before = std::tuple(kinds, size, unitsVary, units.identity());
  kinds |= other.kinds;
  size.include(other.size);
  if (units.empty())
    units = other.units;
  unitsVary |= other.unitsVary || (!other.units.empty() && !units.isIdenticalTo(other.units));
  return before != std::tuple(kinds, size, unitsVary, units.identity());
}

bool Structure::include(const Structure &other) {
  bool hasGrown = false;
  for (size_t depth = 0; depth < Depth; ++depth)
    hasGrown |= layers[depth].include(other.layers[depth]);
  return hasGrown;
}

void Structure::include(const Value &object, size_t depth) {
  constexpr size_t Samples = 8;
  if (depth == Depth || !object.isDefined())
    return;
  const auto includeSamples = [&](const auto &parts) {
    const size_t count = std::min(parts.size(), Samples);
    for (size_t sample = 0; sample < count; ++sample)
      include(parts[sample * (parts.size() - 1) / std::max<size_t>(count - 1, 1)], depth + 1);
  };
  Layer found;
  found.kinds = object.kind();
  if (object.is(Kind::List)) {
    found.size.note(0, object.as<List>().size());
    includeSamples(object.as<List>());
  } else if (object.is(kinds::Array)) {
    found.size.note(object.as<Array>().shape().rows, object.as<Array>().shape().columns);
    includeSamples(object.as<Array>());
  } else if (object.is(Kind::Unit)) {
    found.units = object.as<Unit>().units;
    include(object.as<Unit>().number, depth + 1);
  }
  layers[depth].include(found);
}

} // namespace rpl
