// What a value is likely to be made of: the size of a short list, the shape of a small array, the
// units of a quantity, and the same for the items of a list, a few layers deep. It is a profile:
// code that relies on it checks it with a guard.
#pragma once

#include "rpl/Number/Units.h"
#include "rpl/VM/Code.h"

#include <array>

namespace rpl {

class Structure {
public:
  Structure() = default;
  /// A type so wide that it says nothing counts as none.
  explicit Structure(KindSet kinds);
  /// Of a long list, it looks at a few items.
  static Structure of(const Value &object);
  static Structure around(KindSet kinds, const Structure &parts);

  /// Empty if nothing is known.
  [[nodiscard]] KindSet kinds() const { return layers[0].kinds; }
  [[nodiscard]] SizeProfile size() const { return layers[0].size; }
  /// Empty unless they are known, and always the same.
  [[nodiscard]] Units units() const { return layers[0].unitsVary ? Units() : layers[0].units; }
  /// Of the items of a list, the elements of an array or the number of a quantity.
  [[nodiscard]] Structure parts() const;

  void setKinds(KindSet kinds) { layers[0].kinds = Structure(kinds).kinds(); }
  void setSize(SizeProfile size) { layers[0].size = size; }
  void setSize(size_t rows, size_t columns);
  void setUnits(const Units &units) { layers[0].units = units; }
  /// Returns whether that has added anything.
  bool include(const Structure &other);

private:
  static constexpr size_t Depth = 4;

  struct Layer {
    KindSet kinds;
    SizeProfile size;
    bool unitsVary = false;
    Units units;

    bool include(const Layer &other);
  };

  void include(const Value &object, size_t depth);

  std::array<Layer, Depth> layers;
};

/// The kinds that have parts.
constexpr KindSet StructuredKinds = kinds::Array | Kind::List | Kind::Unit;

/// A type this wide says nothing.
constexpr bool isVague(KindSet type) { return type.empty() || std::popcount(type.bits) > 5; }

} // namespace rpl
