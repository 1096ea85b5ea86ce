#include "rpl/Object/Tagged.h"
#include "Walks.h"

namespace rpl {
namespace {

void printTagged(Printer &out, const Value &object) {
  out.text += ":" + object.as<Tagged>().tag + ":";
  out.alone(object.as<Tagged>().object);
}

bool equalTagged(Comparison &comparison, const Value &left, const Value &right) {
  return left.as<Tagged>().tag == right.as<Tagged>().tag &&
         comparison.parts(left.as<Tagged>().object, right.as<Tagged>().object);
}

uint64_t hashTagged(Hasher &hasher, const Value &object) {
  return Hasher::combine(Hasher::ofText(object.as<Tagged>().tag),
                         hasher.of(object.as<Tagged>().object));
}

void visitTagged(const Value &object, PartVisitor &visitor) {
  visitor.visit(object.as<Tagged>().object);
}

void saveTagged(Saver &out, const Value &object) {
  out.word("tagged( " + savedString(String(object.as<Tagged>().tag)));
  out.object(object.as<Tagged>().object);
  out.word(")");
}

Value loadTagged(Loader &in, std::string_view /*opener*/) {
  std::string tag = in.objectOf(Kind::String, "a string").as<String>().toUtf8();
  Value object = Value::of(Tagged{std::move(tag), in.object()});
  in.expect(")");
  return object;
}

} // namespace

constinit const KindDescriptor taggedDescriptor = {
    .noun = "a tagged object",
    .print = printTagged,
    .equal = equalTagged,
    .hash = hashTagged,
    .forEachPart = visitTagged,
    .makeDecimal = makePartDecimal<Tagged, &Tagged::object>,
    .save = saveTagged,
    .openers = {"tagged("},
    .load = loadTagged,
    .hpType = fixedType<12>,
    .newRPLType = 16,
};

} // namespace rpl
