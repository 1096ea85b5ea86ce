// A dialect is a row of data. Frontends and commands consult its fields, never its name, so a new
// one needs no code. Each field means one thing: a second difference gets a second field, even if
// the same dialects have both.
#pragma once

#include "rpl/Object/Numbers.h"

#include <span>
#include <string_view>

namespace rpl {

/// How a counted loop knows whether it runs up or down.
enum class Direction : uint8_t {
  Up,
  Down,
  FirstStep,
  EachStep,
  /// By the start and the end; where they are equal, by the first step.
  Bounds,
};

enum class ListEvaluation : uint8_t { Run, ByElement, Leave };

enum class FlagLayout : uint8_t {
  /// User flags from 1 up, and system flags from -1 down.
  Signed,
  /// One word of 64, whose upper bits are the modes.
  Word,
};

/// When IFT and IFTE take a list as one test for each item. Otherwise it is itself a true test.
enum class ListOfTests : uint8_t {
  Always,
  /// If it holds only reals, and the first choice is a list as long.
  IfPaired,
  Never,
};

enum class TypeNumbering : uint8_t { HP, NewRPL };

/// Whose ISOL, QUAD, COLCT, EXPAN and TAYLR. The HP-28's are the 48's, but solve to expressions.
enum class AlgebraStyle : uint8_t { HP28, HP48, HP49 };

struct Dialect {
  std::string_view name;
  Arithmetic arithmetic;
  Direction stepDirection = Direction::FirstStep;
  AngleMode angleMode = AngleMode::Radians;
  ListEvaluation listEvaluation = ListEvaluation::Run;
  /// Otherwise a called program sees only the locals whose names begin with ←.
  bool calleeSeesLocals = true;
  /// Otherwise anything but the number 0 is true.
  bool testsMustBeReal = false;
  /// Otherwise `+` works on lists by element.
  bool plusJoinsLists = true;
  /// A flag can make a failed command drop its arguments.
  bool failureMayDropArguments = false;
  /// Otherwise STO makes a new variable where only a parent directory has the name.
  bool storeReachesParents = true;
  /// A flag decides whether π and e are symbols; otherwise they are numbers.
  bool constantsMayBeSymbolic = false;
  /// A flag can make EVAL of an algebraic go on until it has a number.
  bool evaluationMayBeNumeric = false;
  /// The number 0.5 is written so, and not as .5.
  bool writesLeadingZero = true;
  /// Otherwise a source that ends without its last », END or the like gets them, with a warning.
  bool refusesMissingClosers = false;
  /// The quote that ends an algebraic closes its open parentheses, with a warning.
  bool suppliesParentheses = false;
  FlagLayout flagLayout = FlagLayout::Signed;
  /// The flags from 1 to this one stand for no mode.
  uint8_t plainFlagCount = 128;
  /// Of binary integers, at the start.
  uint8_t base = 16;
  /// What TYPE gives for an integer; a real is 0.
  uint8_t integerType = 0;
  /// Commands such as LR label their results.
  bool tagsResults = true;
  /// NUM and CHR use HP's 8-bit codes, which differ from Unicode from 128 to 159.
  bool hasHPCharacterCodes = false;
  /// Otherwise SAME tells an exact integer from the real of equal value.
  bool sameComparesValues = false;
  TypeNumbering typeNumbering = TypeNumbering::HP;
  /// What TYPE gives for the name of a local; that of a global is 6.
  uint8_t localNameType = 6;
  /// A name runs a program, local or not, pushes any other object, and must be defined.
  bool namesRunOnlyPrograms = false;
  /// Flags -20 to -26 govern and record underflow, overflow and infinite results.
  bool hasExceptionFlags = false;
  /// Flags -15, -16 and -19 govern the commands that make vectors and take them apart.
  bool hasCoordinateFlags = false;
  /// The operators treat arrays as vectors and matrices, and work through lists item by item.
  bool hasMatrixAlgebra = true;
  /// All elements of an array are complex or none is, however it was written or changed.
  bool keepsArraysComplex = false;
  /// ERRM gives "Too Few Arguments" rather than "Too few arguments".
  bool capitalizesErrors = false;
  /// 'a^b^c' is '(a^b)^c'.
  bool groupsPowersFromLeft = false;
  /// Every \" in a string is a quote, unless the text does not parse so.
  bool escapesQuotes = false;
  /// An algebraic between backquotes is evaluated where it stands.
  bool readsBackquotes = false;
  /// The bounds of START and FOR may be binary integers.
  bool countsInBinary = false;
  /// AUGMENT makes a matrix of two vectors of one length, rather than a longer vector.
  bool augmentStacksVectors = false;
  /// @@ and @@@ open comments that as many signs close.
  bool hasLongComments = false;
  /// In `n FIX RND`, RND takes no count and rounds as the display does.
  bool roundsAsDisplayed = false;
  /// Within an algebraic, a name that holds another name stands for that, and is not followed on.
  bool algebraicsStopAtNames = false;
  ListOfTests listOfTests = ListOfTests::IfPaired;
  /// What holds while flag -105 is clear.
  Exactness exactness = Exactness::Approximate;
  /// In exact mode, a residue is the one nearest to zero.
  bool hasSignedResidues = false;
  AlgebraStyle algebra = AlgebraStyle::HP49;
  /// In the small font of →GROB, a narrow sign takes less room.
  bool hasProportionalFont = false;
  /// CONST gives the values of 1986, and not today's.
  bool hasCalculatorConstants = false;
  /// FFT and IFFT give a real array where no element has an imaginary part.
  bool transformsMayBeReal = false;

  [[nodiscard]] constexpr bool hasExactMode() const { return exactness != Exactness::Approximate; }
};

std::span<const Dialect> allDialects();
/// Null for an unknown name.
const Dialect *findDialect(std::string_view name);

} // namespace rpl
