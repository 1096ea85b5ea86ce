// The stack bytecode that every frontend emits. One form for all languages means one interpreter
// and one compiler, and it is the state to which compiled code deoptimises.
#pragma once

#include "rpl/Object/Symbol.h"
#include "rpl/VM/Command.h"
#include "rpl/VM/Dialect.h"

#include <algorithm>
#include <deque>
#include <memory>
#include <string>
#include <vector>

namespace rpl {

class SourceFile;
struct Code;
struct CompiledUnit;

enum class Op : uint8_t {
#define OP(NAME, TEXT) NAME,
#include "rpl/VM/Ops.def"
};

/// The hidden variables and the rules of a FOR or START loop.
struct Counting {
  Symbol *counter = nullptr;
  Symbol *end = nullptr;
  /// Only for a loop with STEP, whose end test allows for the rounding since the start.
  Symbol *start = nullptr;
  /// Only where the direction is found at run time: 1, -1, or 0 while it is open.
  Symbol *sign = nullptr;
  Direction direction = Direction::Up;
  /// Does not run at all if the start is already past the end.
  bool mayBeEmpty = false;
};

/// A whole program or one loop: the unit in which code turns hot and is compiled.
struct Region {
  /// Entries left until the tiering is asked. Negative while `unit` is set.
  int64_t countdown = 0;
  CompiledUnit *unit = nullptr;
  /// Its instructions, from its Entry up to but without `end`.
  uint32_t begin = 0;
  uint32_t end = 0;
  /// The region around it; null for the program itself.
  Region *parent = nullptr;
  bool hasInnerLoop = false;
  /// Its first countdown has been set.
  bool isCounting = false;
  Counting counting;

  [[nodiscard]] bool isLoop() const { return parent != nullptr; }
  [[nodiscard]] bool contains(uint32_t pc) const { return pc >= begin && pc < end; }
};

/// The size of a short list, or the shape of a small array, in all the values that were noted.
class SizeProfile {
public:
  /// Compiled code may keep this many items or elements in registers.
  static constexpr size_t MaxParts = 16;

  /// A list, like a vector, has no rows. An empty one is seldom taken apart, so it does not count.
  void note(size_t rows, size_t columns) {
    if (columns == 0)
      return;
    const bool isSmall = std::max<size_t>(rows, 1) * columns <= MaxParts;
    include(isSmall ? static_cast<uint16_t>(Known | rows << RowShift | columns) : Varies);
  }
  void noteVarying() { code = Varies; }
  void include(SizeProfile other) {
    if (other.code != 0)
      include(other.code);
  }

  [[nodiscard]] bool empty() const { return code == 0; }
  [[nodiscard]] bool isFixed() const { return code != 0 && code != Varies; }
  [[nodiscard]] size_t rows() const { return (code ^ Known) >> RowShift; }
  [[nodiscard]] size_t columns() const { return code & ((1U << RowShift) - 1); }
  friend bool operator==(SizeProfile, SizeProfile) = default;

private:
  static constexpr unsigned RowShift = 5;
  static constexpr uint16_t Known = 0x8000;
  static constexpr uint16_t Varies = 0xFFFF;

  void include(uint16_t other) { code = code == 0 || code == other ? other : Varies; }

  uint16_t code = 0;
};

struct Instruction {
  /// The interpreter's handler, which may cover the following instructions too.
  uint8_t fastPath = 0;
  Op op = Op::Return;
  /// Set once a call or a generic command has run here, so the JIT can leave out what never has.
  bool hasRun = false;
  /// How many scopes this code has open when the instruction starts.
  uint16_t scopeDepth = 0;
  /// The value profile: what a command or a call has left on top here. Where that takes an object
  /// apart, the size is the object's.
  SizeProfile resultSize;
  KindSet resultKinds;
  /// A jump's target or a count, as Ops.def says.
  uint32_t number = 0;
  union {
    Symbol *symbol = nullptr;
    Region *region;
    Symbol *const *names;
  };
  /// The object to push or the command to run. Elsewhere the word that errors name.
  Value value;
  union {
    /// For Push, Name and Local: where the value is.
    const Value *source = nullptr;
    /// For a jump: the instruction at `number`.
    Instruction *target;
  };
};

/// None unless it runs a command that names one.
inline Primitive primitiveOf(const Instruction &instruction) {
  return instruction.op == Op::Command ? instruction.value.asCommand().primitive : Primitive::None;
}

/// For an Op::Command: whether a variable has taken its place; see Command::yieldsToVariable.
inline bool hasYielded(const Instruction &instruction) {
  return instruction.symbol != nullptr && instruction.symbol->value.isDefined();
}

/// Whether `instruction` and the next are 'NAME' STO.
bool startsStore(const Instruction *instruction);

/// Where the interpreter does several instructions as one, the command among them.
const Instruction *principalOf(const Instruction *first);

/// An error between `begin` and `end` goes on at `target`.
struct Handler {
  uint32_t begin = 0;
  uint32_t end = 0;
  uint32_t target = 0;
};

struct Code {
  static constexpr KindSet Kinds = Kind::Code;

  /// For listings: the variable that the source stores it in, if any.
  std::string name;
  std::vector<Instruction> instructions;
  /// The first is the whole program.
  std::deque<Region> regions;
  /// Inner ones come first.
  std::vector<Handler> handlers;
  std::deque<std::vector<Symbol *>> nameLists;
  /// Null for code made at run time.
  std::shared_ptr<const SourceFile> source;
  /// Each instruction's place in the source.
  std::vector<uint32_t> offsets;

  [[nodiscard]] uint32_t pcOf(const Instruction *instruction) const {
    return instruction - instructions.data();
  }
  /// Whether an algebraic may call it with that many arguments.
  [[nodiscard]] bool canBeAppliedTo(size_t count) const {
    return instructions[1].op != Op::Bind || instructions[1].number == count;
  }
  [[nodiscard]] const Handler *handlerFor(uint32_t pc) const;
};

} // namespace rpl
