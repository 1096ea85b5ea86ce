// Commands on the rows and columns of matrices. A vector's rows and columns are its elements.
//
// Each is written once for rows; the one for columns works on the transpose.
#include "Arguments.h"
#include "ArrayArguments.h"
#include "Families.h"

namespace rpl {
namespace {

enum class Axis : uint8_t { Rows, Columns };

/// An array's elements, ordered so that each row, or else each column, is one run.
class Lines {
public:
  Lines(const Array &array, Axis axis)
      : isVector(array.shape().isVector()), isTurned(axis == Axis::Columns && !isVector),
        length(isVector   ? 1
               : isTurned ? array.shape().rows
                          : array.shape().columns),
        elements(isTurned ? elementsOf(transpose(array)) : elementsOf(array)) {}

  [[nodiscard]] size_t count() const { return elements.size() / length; }
  /// Counted from 1.
  std::span<Value> line(int64_t number) {
    return std::span(elements).subspan(toIndex(number, count()) * length, length);
  }
  Value lineAsObject(int64_t number) {
    return isVector ? line(number)[0] : Value::of(makeVector(line(number)));
  }

  void insert(int64_t number, const Value &object, Axis axis) {
    const size_t start = toIndex(number, count() + 1) * length;
    if (isVector != object.is(kinds::Number))
      fail(ErrorCode::BadArgumentType);
    List added{object};
    if (!isVector) {
      Lines others(object.as<Array>(), axis);
      requireDimensions((others.isVector ? others.count() : others.length) == length);
      added = std::move(others.elements);
    }
    elements.append(added);
    std::rotate(elements.begin() + start, elements.end() - added.size(), elements.end());
  }

  void remove(int64_t number) {
    Value *start = line(number).data();
    std::rotate(start, start + length, elements.end());
    elements.resize(elements.size() - length);
  }

  [[nodiscard]] Array toArray() const {
    if (isVector)
      return makeVector(elements);
    const Array matrix = makeArray({count(), length}, elements);
    return isTurned ? transpose(matrix) : matrix;
  }

private:
  bool isVector;
  bool isTurned;
  size_t length;
  List elements;
};

auto splitting(Axis axis) {
  return [axis](Stack &stack, const Array &array) {
    Lines lines(array, axis);
    const auto count = static_cast<int64_t>(lines.count());
    stack.requireRoom(count);
    for (int64_t number = 1; number <= count; ++number)
      stack.push(lines.lineAsObject(number));
    return count;
  };
}

auto joining(Axis axis) {
  return [axis](Stack &stack, int64_t count) {
    const auto lines = topObjects(stack, count);
    if (lines.empty() || !lines[0].is(kinds::Array))
      return popArray(stack, {0, lines.size()});
    List elements;
    const Shape shape = lines[0].as<Array>().shape();
    for (const Value &line : lines) {
      if (!line.is(kinds::Array))
        fail(ErrorCode::BadArgumentType);
      requireDimensions(line.as<Array>().shape() == shape);
      elements.append(vectorElements(line.as<Array>()));
    }
    const Array matrix = makeArray({lines.size(), shape.columns}, elements);
    stack.drop(lines.size());
    return axis == Axis::Rows ? matrix : transpose(matrix);
  };
}

auto inserting(Axis axis) {
  return [axis](const Array &array, Arg<kinds::Array | kinds::Number> added, int64_t number) {
    Lines lines(array, axis);
    lines.insert(number, added, axis);
    return lines.toArray();
  };
}

auto removing(Axis axis) {
  return [axis](const Array &array, int64_t number) {
    Lines lines(array, axis);
    Value removed = lines.lineAsObject(number);
    lines.remove(number);
    return std::tuple(lines.toArray(), std::move(removed));
  };
}

auto swapping(Axis axis) {
  return [axis](const Array &array, int64_t first, int64_t second) {
    Lines lines(array, axis);
    std::ranges::swap_ranges(lines.line(first), lines.line(second));
    return lines.toArray();
  };
}

Array augment(Environment &environment, const Array &array,
              Arg<kinds::Array | kinds::Number> more) {
  if (array.shape().isVector() && more->is(kinds::Array)) {
    const auto &below = more->as<Array>();
    const bool stacks =
        environment.dialect.augmentStacksVectors && below.shape().columns == array.size();
    List elements = elementsOf(array);
    elements.append(stacks ? elementsOf(below) : vectorElements(below));
    return stacks ? makeArray({1 + rowCount(below.shape()), array.size()}, elements)
                  : makeVector(elements);
  }
  const size_t count = array.shape().isVector() ? array.size() : array.shape().rows;
  return inserting(Axis::Rows)(array, more, static_cast<int64_t>(count) + 1);
}

Array scaleRow(Environment &environment, const Array &array, Number factor, int64_t number) {
  Lines lines(array, Axis::Rows);
  for (Value &element : lines.line(number))
    element = environment.arithmetic.multiply(element, factor);
  return lines.toArray();
}

Array addScaledRow(Environment &environment, const Array &array, Number factor, int64_t from,
                   int64_t to) {
  const Arithmetic &arithmetic = environment.arithmetic;
  Lines lines(array, Axis::Rows);
  const auto source = lines.line(from);
  const auto target = lines.line(to);
  for (size_t index = 0; index < target.size(); ++index)
    target[index] = arithmetic.add(target[index], arithmetic.multiply(source[index], factor));
  return lines.toArray();
}

} // namespace

void addRowCommands(CommandTable &table) {
  table.beginFamily("Arrays");
  table.add("→ROW", "matrix -> row1 … rown n", "Splits a matrix into rows.", splitting(Axis::Rows))
      .leavesVarying()
      .example("[[ 1 2 ] [ 3 4 ]] →ROW ==> [ 1 2 ] ;; [ 3 4 ] ;; 2");
  table.add("ROW→", "row1 … rown n -> matrix", "Makes a matrix of rows.", joining(Axis::Rows))
      .leavesVarying()
      .example("[ 1 2 ] [ 3 4 ] 2 ROW→ ==> [[ 1 2 ] [ 3 4 ]]");
  table.add("→COL", "matrix -> column1 … columnn n", "Splits a matrix into columns.")
      .leavesVarying()
      .on(splitting(Axis::Columns))
      .example("[[ 1 2 ] [ 3 4 ]] →COL ==> [ 1 3 ] ;; [ 2 4 ] ;; 2");
  table.add("COL→", "column1 … columnn n -> matrix", "Makes a matrix of columns.")
      .leavesVarying()
      .on(joining(Axis::Columns))
      .example("[ 1 2 ] [ 3 4 ] 2 COL→ ==> [[ 1 3 ] [ 2 4 ]]");
  table.add("ROW+", "matrix rows n -> matrix", "Inserts rows before row n.", inserting(Axis::Rows))
      .example("[[ 1 2 ]] [ 3 4 ] 2 ROW+ ==> [[ 1 2 ] [ 3 4 ]]");
  table.add("COL+", "matrix columns n -> matrix", "Inserts columns before column n.")
      .on(inserting(Axis::Columns))
      .example("[[ 1 ] [ 2 ]] [ 3 4 ] 1 COL+ ==> [[ 3 1 ] [ 4 2 ]]");
  table.add("ROW-", "matrix n -> matrix row", "Takes out row n.", removing(Axis::Rows))
      .example("[[ 1 2 ] [ 3 4 ]] 1 ROW- ==> [[ 3 4 ]] ;; [ 1 2 ]");
  table.add("COL-", "matrix n -> matrix column", "Takes out column n.", removing(Axis::Columns))
      .example("[[ 1 2 ] [ 3 4 ]] 1 COL- ==> [[ 2 ] [ 4 ]] ;; [ 1 3 ]");
  table.add("RSWP", "matrix i j -> matrix", "Exchanges two rows.", swapping(Axis::Rows))
      .example("[[ 1 2 ] [ 3 4 ]] 1 2 RSWP ==> [[ 3 4 ] [ 1 2 ]]");
  table.add("CSWP", "matrix i j -> matrix", "Exchanges two columns.", swapping(Axis::Columns))
      .example("[[ 1 2 ] [ 3 4 ]] 1 2 CSWP ==> [[ 2 1 ] [ 4 3 ]]");
  table
      .add("AUGMENT", "a b -> c", "Joins two vectors or lists, or adds rows below a matrix.",
           augment)
      .on([](const List &list, const Value &more) {
        List joined = list;
        joined.append(more.is(Kind::List) ? std::span<const Value>(more.as<List>())
                                          : std::span(&more, 1));
        return joined;
      })
      .example("[ 1 2 ] [ 3 ] AUGMENT ==> [ 1 2 3 ]");
  table.add("RCI", "matrix x i -> matrix", "Multiplies row i by x.", scaleRow)
      .example("[[ 1 2 ] [ 3 4 ]] 10 1 RCI ==> [[ 10 20 ] [ 3 4 ]]");
  table.add("RCIJ", "matrix x i j -> matrix", "Adds x times row i to row j.", addScaledRow)
      .example("[[ 1 2 ] [ 3 4 ]] -3 1 2 RCIJ ==> [[ 1 2 ] [ 0 -2 ]]");
}

} // namespace rpl
