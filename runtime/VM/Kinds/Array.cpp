#include "rpl/Object/Array.h"
#include "Walks.h"

#include <algorithm>

namespace rpl {
namespace {

bool printPolarVector(Printer &out, const Array &array) {
  if (!out.modes.isPolar() || !array.shape().isVector() || array.size() < 2 || array.size() > 3)
    return false;
  std::vector<Value> coordinates = {array[0], array[1]};
  if (array.size() == 3)
    coordinates.push_back(array[2]);
  return printPolar(out, std::move(coordinates), " ");
}

void printArray(Printer &out, const Value &array) {
  const auto &elements = array.as<Array>();
  const Shape shape = elements.shape();
  out.text += shape.isVector() ? "[ " : "[[ ";
  if (printPolarVector(out, elements)) {
    out.text += " ]";
    return;
  }
  for (size_t index = 0; index < elements.size(); ++index) {
    if (index != 0 && index % shape.columns == 0)
      out.text += "] [ ";
    out.alone(elements[index]);
    out.text += ' ';
  }
  out.text += shape.isVector() ? "]" : "]]";
}

bool equalArrays(Comparison &comparison, const Value &left, const Value &right) {
  const auto &first = left.as<Array>();
  const auto &second = right.as<Array>();
  if (first.shape() != second.shape())
    return false;
  for (size_t index = 0; index < first.size(); ++index)
    if (!areEqual(first[index], second[index], comparison.likeness))
      return false;
  return true;
}

uint64_t hashArray(Hasher &hasher, const Value &object) {
  const auto &array = object.as<Array>();
  uint64_t hash = Hasher::combine(array.shape().rows, array.shape().columns);
  for (size_t index = 0; index < array.size(); ++index)
    hash = Hasher::combine(hash, hasher.of(array[index]));
  return hash;
}

void makeArrayDecimal(const Arithmetic &arithmetic, Value &object) {
  // Looking at one element is enough, and keeps PUT quick.
  const auto &array = object.as<Array>();
  if (!array[0].is(BinaryNumber))
    return;
  std::vector<Value> elements;
  elements.reserve(array.size());
  for (size_t index = 0; index < array.size(); ++index)
    elements.push_back(array[index].is(BinaryNumber) ? arithmetic.inexact(array[index])
                                                     : array[index]);
  object = Value::of(Array(array.shape(), elements));
}

void saveArray(Saver &out, const Value &array) {
  const auto &elements = array.as<Array>();
  const Shape shape = elements.shape();
  out.word(shape.isVector() ? "[" : "[[");
  for (size_t index = 0; index < elements.size(); ++index) {
    if (index != 0 && index % shape.columns == 0)
      out.word("] [");
    out.object(elements[index]);
  }
  out.word(shape.isVector() ? "]" : "]]");
}

/// Array's own constructor would turn integers among reals into reals.
Value arrayOf(Shape shape, const Loader::Elements &elements) {
  const auto isLikeFirst = [&](const Value &each) { return each.is(elements[0].kind()); };
  Value array =
      Value::of(Array(shape, std::ranges::all_of(elements, isLikeFirst) ? elements[0] : Value()));
  for (size_t index = 0; index < elements.size(); ++index)
    Array::put(array, index, elements[index]);
  return array;
}

Value loadArray(Loader &in, std::string_view opener) {
  const bool isMatrix = opener == "[[";
  Shape shape;
  Loader::Elements elements;
  while (true) {
    do
      elements.push_back(in.object());
    while (in.peek() != "]" && in.peek() != "]]");
    if (shape.rows++ == 0)
      shape.columns = elements.size();
    if (elements.size() != shape.size())
      in.refuse("this row's length differs from the first row's");
    if (isMatrix && in.accept("]]"))
      return arrayOf(shape, elements);
    in.expect("]");
    if (!isMatrix)
      return arrayOf({0, shape.columns}, elements);
    in.expect("[");
  }
}

int64_t typeOfArray(const Dialect & /*dialect*/, const Value &array) {
  const KindSet elements = array.as<Array>().kindsAmong(0, array.as<Array>().size());
  return elements.overlaps(kinds::Symbolic | kinds::Fraction) ? SymbolicArrayType
         : elements.overlaps(kinds::Complex)                  ? 4
                                                              : 3;
}

} // namespace

constinit const KindDescriptor arrayDescriptor = {
    .noun = "an array",
    .print = printArray,
    .equalityFamily = kinds::Array,
    .equal = equalArrays,
    .hash = hashArray,
    .makeDecimal = makeArrayDecimal,
    .save = saveArray,
    .openers = {"[", "[["},
    .load = loadArray,
    .hpType = typeOfArray,
    .newRPLType = 52,
};

} // namespace rpl
