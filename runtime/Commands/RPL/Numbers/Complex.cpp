// Commands that put complex numbers together and take them apart.
#include "Families.h"
#include "rpl/Number/Trigonometry.h"
#include "rpl/Numerics/ArrayTools.h"

namespace rpl {
namespace {

Array combineParts(Environment &environment, const Array &re, const Array &im) {
  requireDimensions(re.shape() == im.shape());
  return generateArray(re.shape(), [&](size_t index) {
    return environment.arithmetic.complex(re[index], im[index]);
  });
}

template <KindSet OfComplex>
CommandBuilder addPart(CommandTable &table, std::string_view name, std::string_view help,
                       Value (*part)(const Value &)) {
  return table.add(name, "z -> x", help)
      .on([part](Environment &environment, Arg<kinds::Complex> z) -> Result<OfComplex> {
        return environment.arithmetic.inexact(part(z));
      })
      .on([part](RealNumber x) -> Result<kinds::RealNumber> { return part(x); })
      .on([part](const Array &array) { return mapArray(array, part); })
      .function()
      .reserved();
}

} // namespace

void addComplexCommands(CommandTable &table) {
  table.beginFamily("Complex");
  table.add("R→C", "x y -> (x,y)", "Makes a complex number or array of its two parts.")
      .on([](Environment &environment, RealNumber re, RealNumber im) -> Result<Kind::Complex> {
        return environment.arithmetic.complex(re, im);
      })
      .on(combineParts)
      .primitive(Primitive::MakeComplex)
      .mapsOverLists()
      .reserved()
      .example("1 2 R→C ==> (1.,2.)");
  table.add("C→R", "(x,y) -> x y", "Splits a complex number or array into its two parts.")
      .on([](Complex z) { return std::tuple(z.re, z.im); })
      .inDecimal([](Arg<kinds::Complex> z) { return std::tuple(realPart(z), imaginaryPart(z)); })
      .on([](const Array &array) {
        return std::tuple(mapArray(array, realPart), mapArray(array, imaginaryPart));
      })
      .primitive(Primitive::SplitComplex)
      .reserved()
      .example("(1,2) C→R ==> 1. ;; 2.");
  addPart<Kind::Real>(table, "RE", "Gives the real part.", realPart)
      .primitive(Primitive::RealPart)
      .example("(1,2) RE ==> 1.");
  addPart<Kind::Real>(table, "IM", "Gives the imaginary part.", imaginaryPart)
      .primitive(Primitive::ImaginaryPart)
      .example("(1,2) IM ==> 2.");
  addPart<Kind::Complex>(table, "CONJ", "Gives the complex conjugate.", conjugate)
      .primitive(Primitive::Conjugate)
      .example("(1,2) CONJ ==> (1.,-2.)");
  table.add("ARG", "z -> angle", "Gives the angle of a number in the complex plane.")
      .on([](Environment &environment, Number number) {
        const Complex z = toComplex(number);
        return polarAngle(z.im, z.re, environment.modes.angle);
      })
      .function()
      .reserved()
      .example("DEG (0,2) ARG ==> 90.");
  table.add("R→P", "(x,y) -> (r,angle)", "Converts rectangular coordinates to polar ones.")
      .on([](Environment &environment, Number number) {
        const Complex z = toComplex(number);
        return Complex{magnitude(z), polarAngle(z.im, z.re, environment.modes.angle)};
      })
      .function()
      .reserved()
      .example("DEG (0,2) R→P ==> (2.,90.)");
  table.add("P→R", "(r,angle) -> (x,y)", "Converts polar coordinates to rectangular ones.")
      .on([](Environment &environment, Number number) {
        const auto [radius, angle] = toComplex(number);
        const AngleMode mode = environment.modes.angle;
        return Complex{radius * cosine(angle, mode), radius * sine(angle, mode)};
      })
      .function()
      .reserved()
      .example("DEG (2,90) P→R ==> (0.,2.)");
}

} // namespace rpl
