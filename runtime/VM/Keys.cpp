#include "rpl/VM/Keys.h"

#include "Kinds/Walks.h"
#include "rpl/Number/Wide.h"
#include "rpl/Object/List.h"
#include "rpl/VM/Machine.h"
#include "rpl/VM/Print.h"

#include <sys/auxv.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

namespace rpl {
namespace {

struct Secret {
  std::array<uint64_t, XXH3_SECRET_DEFAULT_SIZE / sizeof(uint64_t)> words{};

  /// From the 16 random bytes that Linux gives each process.
  Secret() {
    constexpr size_t RandomBytes = 16;
    XXH3_generateSecret(words.data(), sizeof words,
                        std::bit_cast<const void *>(getauxval(AT_RANDOM)), RandomBytes);
  }
};

[[gnu::always_inline]] inline uint64_t hashOfBytes(const void *bytes, size_t count) {
  static const Secret secret;
  return XXH3_64bits_withSecret(bytes, count, secret.words.data(), sizeof secret.words);
}

[[gnu::always_inline]] inline std::optional<size_t> placeOf(const Dictionary &dictionary,
                                                            const Value &key, uint64_t hash) {
  return dictionary.find(hash, [&](const Value &known) {
    return known.isIdenticalTo(key) || areEqual(known, key, Likeness::Value);
  });
}

} // namespace

uint64_t Hasher::ofWord(uint64_t word) { return hashOfBytes(&word, sizeof word); }

uint64_t Hasher::ofText(std::string_view text) { return hashOfBytes(text.data(), text.size()); }

uint64_t Hasher::combine(uint64_t first, uint64_t second) {
  const std::array both = {first, second};
  return hashOfBytes(both.data(), sizeof both);
}

uint64_t Hasher::of(const Value &object) {
  const KindDescriptor &kind = descriptorOf(object);
  if (kind.hash == nullptr)
    return combine(static_cast<uint64_t>(object.kind()), object.rawPayload());
  if (kind.forEachPart == nullptr)
    return kind.hash(*this, object);
  requireNativeStack();
  // As in a comparison, a shared part may come up 2^60 times.
  constexpr size_t FewContainers = 100;
  if (++containerCount < FewContainers || !mayRecur(object))
    return kind.hash(*this, object);
  if (const auto found = known.find(object.rawPayload()); found != known.end())
    return found->second;
  const uint64_t hash = kind.hash(*this, object);
  known.emplace(object.rawPayload(), hash);
  return hash;
}

uint64_t hashOf(const Value &key) {
  if (key.is(Kind::Int))
    return Hasher::ofWord(key.rawPayload());
  if (key.is(Kind::String) && !key.as<String>().isWide())
    return Hasher::ofText(key.as<String>().bytes());
  return Hasher().of(key);
}

std::optional<size_t> placeOfKey(const Dictionary &dictionary, const Value &key) {
  return placeOf(dictionary, key, hashOf(key));
}

const Value &valueOfKey(const Dictionary &dictionary, const Value &key) {
  const std::optional<size_t> place = placeOfKey(dictionary, key);
  if (!place)
    fail(ErrorCode::BadArgumentValue, "the dictionary has no key " + toExcerpt(key));
  return dictionary[*place].value;
}

void putKey(Value &dictionary, const Value &key, Value value) {
  const uint64_t hash = hashOf(key);
  if (const std::optional<size_t> place = placeOf(dictionary.as<Dictionary>(), key, hash))
    return dictionary.edit<Dictionary>().set(*place, std::move(value));
  Dictionary::Entry entry{key, std::move(value), hash};
  dictionary.edit<Dictionary>().add(std::move(entry));
}

void removeKey(Value &dictionary, const Value &key) {
  if (const std::optional<size_t> place = placeOfKey(dictionary.as<Dictionary>(), key))
    dictionary.edit<Dictionary>().remove(*place);
}

} // namespace rpl
