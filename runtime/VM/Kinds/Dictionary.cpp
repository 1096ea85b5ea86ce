#include "Walks.h"
#include "rpl/VM/Keys.h"

namespace rpl {
namespace {

template <typename Visit>
void forKeysAndValues(const Value &dictionary, Visit visit) {
  for (const Dictionary::Entry &entry : dictionary.as<Dictionary>().entries()) {
    visit(entry.key);
    visit(entry.value);
  }
}

void printDictionary(Printer &out, const Value &dictionary) {
  out.text += "#{ ";
  forKeysAndValues(dictionary, [&](const Value &part) {
    out.element(part);
    out.text += ' ';
  });
  out.text += '}';
}

/// The order does not count. Entries are paired by their hashes, so that this need not recurse.
bool equalDictionaries(Comparison &comparison, const Value &left, const Value &right) {
  const auto &other = right.as<Dictionary>();
  return left.as<Dictionary>().size() == other.size() &&
         std::ranges::all_of(left.as<Dictionary>().entries(), [&](const Dictionary::Entry &entry) {
           const auto place = other.find(entry.hash, [](const Value &) { return true; });
           return place && comparison.parts(entry.key, other[*place].key) &&
                  comparison.parts(entry.value, other[*place].value);
         });
}

uint64_t hashDictionary(Hasher &hasher, const Value &dictionary) {
  uint64_t sum = 0;
  for (const Dictionary::Entry &entry : dictionary.as<Dictionary>().entries())
    sum += Hasher::combine(entry.hash, hasher.of(entry.value));
  return Hasher::combine(static_cast<uint64_t>(Kind::Dictionary), sum);
}

void visitDictionary(const Value &dictionary, PartVisitor &visitor) {
  forKeysAndValues(dictionary, [&](const Value &part) { visitor.visit(part); });
}

void saveDictionary(Saver &out, const Value &dictionary) {
  out.word("dictionary(");
  forKeysAndValues(dictionary, [&](const Value &part) { out.object(part); });
  out.word(")");
}

Value loadDictionary(Loader &in, std::string_view /*opener*/) {
  Value dictionary = Value::of(Dictionary());
  while (!in.accept(")")) {
    const size_t offset = in.place();
    const Value key = in.object();
    if (placeOfKey(dictionary.as<Dictionary>(), key))
      in.refuseAt(offset, "the dictionary already has this key");
    putKey(dictionary, key, in.object());
  }
  return dictionary;
}

} // namespace

constinit const KindDescriptor dictionaryDescriptor = {
    .noun = "a dictionary",
    .print = printDictionary,
    .equal = equalDictionaries,
    .hash = hashDictionary,
    .forEachPart = visitDictionary,
    .save = saveDictionary,
    .openers = {"dictionary("},
    .load = loadDictionary,
    .hpType = fixedType<32>,
    .newRPLType = 100,
};

} // namespace rpl
