// The discrete Fourier transform, through Eigen and so always in binary.
#include "Families.h"
#include "rpl/Numerics/EigenMatrices.h"

#include <bit>
#include <unsupported/Eigen/FFT>

namespace rpl {
namespace {

void transformColumns(Eigen::MatrixXcd &matrix, bool isInverse) {
  requireDimensions(std::has_single_bit(static_cast<size_t>(matrix.rows())));
  // One sample is its own transform, and Eigen cannot plan for it.
  if (matrix.rows() == 1)
    return;
  Eigen::FFT<double> transform;
  const Eigen::MatrixXcd samples = matrix;
  for (Eigen::Index column = 0; column < matrix.cols(); ++column)
    if (isInverse)
      transform.inv(&matrix(0, column), samples.col(column).data(), matrix.rows());
    else
      transform.fwd(&matrix(0, column), samples.col(column).data(), matrix.rows());
}

template <bool IsInverse>
Array fourier(Environment &environment, const Array &array) {
  Eigen::MatrixXcd matrix = toEigen(array);
  transformColumns(matrix, IsInverse);
  // The transpose's order in memory is an array's.
  matrix.transposeInPlace();
  transformColumns(matrix, IsInverse);
  const bool isReal = environment.dialect.transformsMayBeReal && matrix.imag().isZero(0);
  return generateArray(array.shape(), [&](size_t index) {
    const Complex element = fromStandard(matrix(static_cast<Eigen::Index>(index)));
    return isReal ? Value::real(element.re) : Value::of(element);
  });
}

} // namespace

void addFourierCommands(CommandTable &table) {
  table.beginFamily("Arrays");
  table.add("FFT", "array -> array", "Gives the Fourier transform; sizes are powers of two.")
      .on(fourier<false>)
      .example("[ 3 1 ] FFT ==> [ (4.,0.) (2.,0.) ]");
  table.add("IFFT", "array -> array", "Undoes FFT.")
      .on(fourier<true>)
      .example("[ 4 2 ] IFFT ==> [ (3.,0.) (1.,0.) ]");
}

} // namespace rpl
