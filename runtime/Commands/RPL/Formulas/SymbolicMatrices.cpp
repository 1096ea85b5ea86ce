// Exact linear algebra and quadratic forms, through the algebra system.
#include "Families.h"
#include "Questions.h"
#include "rpl/Algebra/Expressions.h"
#include "rpl/Algebra/ScalarArithmetic.h"
#include "rpl/CAS/Query.h"
#include "rpl/Numerics/ArrayTools.h"
#include "rpl/Numerics/Conversions.h"

namespace rpl {
namespace {

// clang-format off
constexpr AlgebraCommand MatrixRows[] = {
    {"PCAR", "A -> p", "Gives the characteristic polynomial.",
     {"s", "f", "characteristic(a,x)"}, "[[ 1 2 ] [ 3 4 ]] PCAR ==> 'X^2-5*X-2'"},
    {"PMINI", "A -> matrix", "Gives a matrix whose last element is the minimal polynomial.",
     {"s", "f", "minimal_rows(a,x)"}, "[[ 2 0 ] [ 0 2 ]] PMINI ==> [[ 1 0 0 1 1 ] [ 0 0 0 0 'X-2' ]]"},
    {"JORDAN", "A -> minimal characteristic vectors values", "Gives both polynomials and a Jordan basis.",
     {"s", "ffff", "jordan_layout(a,x)"},
     "[[ 1 1 ] [ 0 1 ]] JORDAN DROP NIP ==> 'X^2-2*X+1' ;; { :Eigen::1:[ 1 0 ] :Char::1:[ 0 1 ] }"},
    {"MAD", "A -> determinant inverse matrices p", "Gives the coefficients of the adjugate of X·I - A, and more.",
     {"s", "fflf", "adjugate_layout(a,x)"},
     "[[ 1 2 ] [ 3 4 ]] MAD DROP NIP ==> -2 ;; { [[ 1 0 ] [ 0 1 ]] [[ -4 2 ] [ 3 -1 ]] }"},
    {"KER", "A -> vectors", "Gives a basis of the kernel.",
     {"m", "l", "tidy(ker(a))"}, "[[ 1 2 ] [ 2 4 ]] KER ==> { [ 2 -1 ] }"},
    {"IMAGE", "A -> vectors", "Gives a basis of the image.",
     {"m", "l", "spanning(tran(a))"}, "[[ 1 2 ] [ 2 4 ]] IMAGE ==> { [ 1 2 ] }"},
    {"BASIS", "vectors -> vectors", "Gives a basis of the space that they span.",
     {"a", "l", "spanning(a)"}, "{ [ 1 2 ] [ 2 4 ] } BASIS ==> { [ 1 2 ] }"},
    {"IBASIS", "vectors vectors -> vectors", "Gives a basis of the intersection of two spaces.",
     {"aa", "l", "tidy([op(ibasis(a,b))])"}, "{ [ 1 0 ] [ 0 1 ] } { [ 1 1 ] } IBASIS ==> { [ 1 1 ] }"},
    {"qr", "A -> Q R", "Factors as Q·R, exactly and without exchanging columns.",
     {"m", "ff", "orthogonal_factors(a)"}, "[[ 3 1 ] [ 4 2 ]] qr NIP ==> [[ 5 '11/5' ] [ 0 '2/5' ]]"},
    {"REF", "A -> B", "Reduces to row echelon form.",
     {"m", "f", "tidy(ref(a))"}, "[[ 1 2 ] [ 3 4 ]] REF ==> [[ 1 2 ] [ 0 1 ]]"},
    {"rref", "A -> pivots B", "As RREF, without fractions.",
     {"m", "ff", "pivoted(whole_rows(a))"}, "[[ 2 1 ] [ 4 2 ]] rref ==> :Pivots:{ 2 1. } ;; [[ 2 1 ] [ 0 0 ]]"},
    {"RREFMOD", "A -> B", "As RREF, modulo a prime.",
     {"m", "f", "rref(modulo_prime(a,m))"}, "5 MODSTO [[ 2 1 ] [ 4 7 ]] RREFMOD ==> [[ 1 -2 ] [ 0 0 ]]"},
    {"SYST2MAT", "equations names -> A", "Gives the matrix of linear equations, with the constants on the left side.",
     {"aV", "f", "system_matrix(a,b)"},
     "[ 'X+Y=3' 'X-Y=1' ] [ 'X' 'Y' ] SYST2MAT ==> [[ 1 1 -3 ] [ 1 -1 -1 ]]"},
    {"AXQ", "A names -> q names", "Gives the quadratic form of a matrix.",
     {"sV", "f2", "tidy(dot(as_long(b,a),a*b))"}, "[[ 1 1 ] [ 1 0 ]] [ 'X' 'Y' ] AXQ DROP ==> 'X^2+2*X*Y'"},
    {"QXA", "q names -> A names", "Gives the matrix of a quadratic form.",
     {"fV", "f2", "form_matrix(a,b)"}, "'X^2+2*X*Y' [ 'X' 'Y' ] QXA DROP ==> [[ 1 1 ] [ 1 0 ]]"},
    {"SYLVESTER", "A -> d P", "Writes a symmetric matrix as Pᵀ·D·P, where D has the diagonal d.",
     {"s", "ff", "congruent_diagonal(a)"}, "[[ 1 2 ] [ 2 1 ]] SYLVESTER ==> [ 1 -3 ] ;; [[ 1 2 ] [ 0 1 ]]"},
    {"GAUSS", "q names -> d P squares names", "The same for a quadratic form, which it writes with squares.",
     {"fV", "fff2", "sum_of_squares(a,b)"}, "'X^2+2*X*Y' [ 'X' 'Y' ] GAUSS DROP NIP NIP ==> '(X+Y)^2-Y^2'"},
    {"ISOM", "A -> description sign", "Gives an isometry's angle or axis, or both, and its determinant.",
     {"s", "ff", "isometry_layout(a)"}, "[[ 0 -1 ] [ 1 0 ]] ISOM ==> 'π/2' ;; 1"},
    {"MKISOM", "description sign -> A", "Makes the matrix of an isometry.",
     {"hn", "f", "isometry(a,b)"}, "'π/2' 1 MKISOM ==> [[ 0 -1 ] [ 1 0 ]]"},
};

constexpr Question Eigenvalues{"s", "f", "eigensystem(a)[1]"};
constexpr Question Eigensystem{"s", "ff", "eigensystem(a)"};
constexpr Question Cholesky{"s", "f", "upper_cholesky(a)"};
// clang-format on

bool holdsFormulas(const Value *arguments) {
  return kindsIn(arguments[0].as<Array>()).overlaps(kinds::Symbolic);
}
bool isExactArray(const Value *arguments) {
  return kindsIn(arguments[0].as<Array>()).within(kinds::Rational | kinds::Symbolic);
}

bool isExactOrWhole(const Value *arguments) {
  return std::ranges::all_of(elementsOf(arguments[0].as<Array>()), [](const Value &each) {
    return each.is(kinds::Rational | kinds::Symbolic) || (each.is(kinds::Real) && isWhole(each));
  });
}

void extendExactly(CommandTable &table, std::string_view name, const Question &question,
                   bool (*isExact)(const Value *arguments) = isExactArray) {
  Overload forFormulas = overloadOf(question, holdsFormulas);
  forFormulas.accepts[0] = Kind::BoxedArray;
  table.extend(name)
      .addExactOverload(overloadOf(question, isExact))
      .addOverload(forFormulas)
      .first();
}

/// Runs a program on the operands, or evaluates a formula of the main variable.
Value resultFor(Machine &machine, const Value &function, std::initializer_list<Value> operands) {
  if (!function.is(Kind::Program))
    return substitute(function, List{Value::name(cas::mainVariable(machine)), *operands.begin()});
  const size_t depth = machine.stack.depth();
  for (const Value &operand : operands)
    machine.stack.push(operand);
  machine.evaluate(function);
  if (machine.stack.depth() != depth + 1)
    fail(ErrorCode::InvalidUserFunction, "it must leave one result");
  return machine.stack.pop();
}

Value mapDiagonal(Machine &machine, Arg<kinds::Array> matrix,
                  Arg<OperandKinds | Kind::Program> function) {
  static constexpr Question Diagonalized{"s", "ff", "diagonalized(a)"};
  static constexpr Question Recombined{"sa", "f", "tidy(a*diag(b)*inv(a))"};
  const Values parts = answer(machine, Diagonalized, std::array{matrix.value});
  const Array values = mapArray(parts[1].as<Array>(), [&](const Value &each) {
    return resultFor(machine, function, {each});
  });
  return answer(machine, Recombined, std::array{parts[0], Value::of(values)})[0];
}

Value orthonormalize(Machine &machine, Arg<kinds::Array | Kind::List> given,
                     Arg<Kind::Program> product) {
  const bool isList = given->is(Kind::List);
  const auto apply = [&](std::string_view name, std::initializer_list<Value> operands) {
    const Value result = machine.compute(machine.commands.get(name), operands);
    return result.is(Kind::Algebraic | Kind::BoxedArray) && machine.arithmetic.model.isExact()
               ? machine.compute(machine.commands.get("EXPAND"), {result})
               : result;
  };
  const auto scalarProduct = [&](const Value &a, const Value &b) {
    return resultFor(machine, product, {a, b});
  };
  // Roots come in last, so that the differences stay rational.
  Values basis;
  Values squares;
  for (Value next : isList ? given->as<List>().values() : vectorElements(given->as<Array>())) {
    for (size_t index = 0; index < basis.size(); ++index) {
      const Value share = apply("/", {scalarProduct(basis[index], next), squares[index]});
      next = apply("-", {next, apply("*", {basis[index], share})});
    }
    squares.push_back(scalarProduct(next, next));
    basis.push_back(next);
  }
  for (size_t index = 0; index < basis.size(); ++index)
    basis[index] = apply("/", {basis[index], apply("√", {squares[index]})});
  return isList ? Value::of(List(basis)) : Value::of(makeVector(basis));
}

} // namespace

void addSymbolicMatrixCommands(CommandTable &table) {
  table.beginFamily("Exact linear algebra");
  addAlgebraCommands(table, MatrixRows);
  extendExactly(table, "EGVL", Eigenvalues);
  extendExactly(table, "EGV", Eigensystem);
  extendExactly(table, "CHOLESKY", Cholesky, isExactOrWhole);
  table
      .add("DIAGMAP", "A function -> B",
           "Applies a program, or a formula, to a matrix through its eigenvalues.", mapDiagonal)
      .needsAlgebraSystem()
      .example("[[ 2 1 ] [ 0 3 ]] « SQ » DIAGMAP ==> [[ 4 5 ] [ 0 9 ]]");
  table
      .add("GRAMSCHMIDT", "basis product -> basis",
           "Makes a basis orthonormal under a program's scalar product.", orthonormalize)
      .example("{ [ 2 0 ] [ 1 3 ] } « DOT » GRAMSCHMIDT ==> { [ 1. 0. ] [ 0. 1. ] }");
  table.add("AXM", "A -> B", "Makes numbers of an array's formulas and fractions.")
      .on([](Machine &machine, Arg<kinds::Array> array) {
        return machine.compute(machine.commands.get("XNUM"), {array});
      })
      .example("[ '1/2' 1 ] AXM ==> [ 0.5 1. ]");
}

} // namespace rpl
