// Keeps one record for each sequence of factors, for as long as some Units refers to it.
#include "rpl/Number/Units.h"

#include <algorithm>
#include <cassert>
#include <unordered_map>

namespace rpl {
namespace {

using Factors = std::span<const Units::Factor>;

struct FactorsHash {
  size_t operator()(Factors factors) const {
    size_t hash = 0;
    for (const auto &[unit, exponent] : factors)
      hash =
          (hash * 31 + std::hash<const void *>()(unit.get())) * 31 + std::hash<double>()(exponent);
    return hash;
  }
};

struct FactorsEqual {
  bool operator()(Factors left, Factors right) const { return std::ranges::equal(left, right); }
};

} // namespace

/// Each key is a view of its record's own factors.
struct Units::Records : std::unordered_map<Factors, Record *, FactorsHash, FactorsEqual> {
  /// Never freed, so that it outlives every static object that has units.
  static Records &all() {
    static auto *const records = new Records();
    return *records;
  }
};

Units::Units(std::vector<Factor> factors) {
  if (factors.empty())
    return;
  Records &records = Records::all();
  if (const auto found = records.find(factors); found != records.end()) {
    record = found->second;
    ++record->references;
    return;
  }
  auto made = std::make_unique<Record>();
  made->factors = std::move(factors);
  records.emplace(made->factors, made.get());
  record = made.release();
}

void Units::destroy(Record *record) noexcept {
  [[maybe_unused]] const size_t erased = Records::all().erase(record->factors);
  assert(erased == 1);
  delete record;
}

size_t Units::recordCount() { return Records::all().size(); }

} // namespace rpl
