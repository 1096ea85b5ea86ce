#include "rpl/Object/Dictionary.h"

#include <gtest/gtest.h>

#include <random>

namespace rpl {
namespace {

// With so few hashes, nearly every search passes other keys and wraps around the table's end.
TEST(Dictionary, AgreesWithAListOfPairsWhateverCollides) {
  std::mt19937 random(1); // NOLINT(cert-msc32-c,cert-msc51-cpp,bugprone-random-generator-seed)
  Dictionary dictionary;
  std::vector<std::pair<int64_t, int64_t>> model;
  for (int64_t step = 0; step < 20'000; ++step) {
    const auto key = static_cast<int64_t>(random() % 100);
    const auto hash = static_cast<uint64_t>(key % 7 - 3);
    const auto place =
        dictionary.find(hash, [&](const Value &each) { return each.asInt() == key; });
    const auto known = std::ranges::find(model, key, &std::pair<int64_t, int64_t>::first);
    ASSERT_EQ(place.has_value(), known != model.end());
    const bool isShrinking = step / 1000 % 2 == 1;
    if (place && (isShrinking || random() % 4 == 0)) {
      dictionary.remove(*place);
      model.erase(known);
    } else if (place) {
      dictionary.set(*place, Value::integer(step));
      known->second = step;
    } else if (!isShrinking) {
      dictionary.add({Value::integer(key), Value::integer(step), hash});
      model.emplace_back(key, step);
    }
    ASSERT_EQ(dictionary.size(), model.size());
    ASSERT_TRUE(std::ranges::equal(dictionary.entries(), model, {}, [](const auto &entry) {
      return std::pair(entry.key.asInt(), entry.value.asInt());
    }));
  }
}

} // namespace
} // namespace rpl
