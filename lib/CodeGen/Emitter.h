// Lowers one unit to LLVM IR. Its parts are in the files that the headings below name.
#pragma once

#include "LoopHints.h"

#include "rpl/CodeGen/CodeGen.h"
#include "rpl/VM/Helpers.h"

#include <llvm/IR/IRBuilder.h>

#include <map>

namespace rpl::codegen {

class DebugInfo;
class OriginLines;

struct EmittedUnit {
  llvm::Function *entry = nullptr;
  std::vector<int64_t> deoptSteps;
  /// For an executable: where the runtime puts the payloads of the constant pool.
  llvm::GlobalVariable *poolTable = nullptr;
};

/// A value in registers: one, or two for a complex number or a tagged value.
struct Lowered {
  /// The number, the pointer, the real part, or the payload as an integer.
  llvm::Value *first = nullptr;
  /// The imaginary part, or the tag.
  llvm::Value *second = nullptr;
};

/// A container's size and the address of its elements. A value never changes, so these are read
/// where it is defined and passed along with it, and no call or store in between makes LLVM read
/// them again.
struct Extent {
  llvm::Value *size = nullptr;
  llvm::Value *elements = nullptr;
  /// A list's item tag, or a string's shift from characters to bytes.
  llvm::Value *format = nullptr;
};

/// A decimal, an integer or an undefined value, as InlineDecimals.h works on it.
struct DecimalParts {
  /// With its sign.
  llvm::Value *coefficient = nullptr;
  /// With a bias.
  llvm::Value *exponent = nullptr;
  /// Not zero if the number has been rounded.
  llvm::Value *dropped = nullptr;
  /// Only its kind counts.
  llvm::Value *tag = nullptr;
  /// The coefficient is known to be at most 10^12.
  bool hasTwelveDigits = false;
};

/// Memory of different sorts never overlaps, which lets LLVM keep loads out of loops.
enum class Memory : uint8_t {
  StackPointer,
  StackSlot,
  Cell,
  Home,
  References,
  Elements,
  Count,
  Shape,
  ListItem,
  ArrayElement,
  Character,
  Mode,
  Flag,
  Random,
  Allowance,
  Other,
  /// Does not change while the code exists.
  Fixed,
};

class Emitter {
public:
  Emitter(llvm::Module &module, const Unit &unit, const Options &options, bool poolIsAddresses);
  /// Makes run() describe its functions and statements for a debugger.
  void describeIn(DebugInfo &info, const ir::SourceMap &map) {
    debugInfo = &info;
    sourceMap = &map;
  }
  EmittedUnit run();

private:
  friend class LaneEmitter;
  using Node = ir::Node;
  using Type = ir::Type;
  using Opcode = ir::Opcode;
  using Body = llvm::function_ref<llvm::Value *()>;

  // EmitControl.cpp: functions, branches and exits.
  void declare(const ir::Function &function);
  void define(const ir::Function &function);
  Lowered emit(const Node &node);
  Lowered emitControl(const Node &node);
  void emitGuard(const Node &node);
  void emitStatement(const Node &node);
  void emitBranch(const Node &node);
  void emitBranchIf(const Node &node);
  Lowered emitCall(const Node &node);
  Lowered emitResult(const Node &node);
  void emitReturn(const Node &node);
  void exitIf(llvm::Value *fails, const ir::Exit &exit, bool failsRarely);
  void emitExit(const ir::Exit &exit);
  void encodeOperand(const Node &value, std::vector<llvm::Value *> &words);
  void finishExits();
  /// The value of one body or the other; null if they give none.
  llvm::Value *choose(llvm::Value *test, Body usually, Body otherwise);
  void rarely(llvm::Value *test, llvm::function_ref<void()> body);
  llvm::BasicBlock *addBlock(const llvm::Twine &name);

  // EmitValues.cpp: representations, references and memory.
  std::vector<llvm::Type *> registersFor(Type type);
  Lowered valueOf(const Node *node);
  llvm::Value *operand(const Node &node, size_t index) {
    return valueOf(node.operands[index]).first;
  }
  llvm::Value *pooledPayload(int poolIndex);
  /// Widening a complex number makes a heap object, whose reference the result owns.
  Lowered convert(Lowered value, Type from, Type to);
  Lowered tagged(const Node *node) { return convert(valueOf(node), node->type, kinds::All); }
  llvm::Value *isOfType(llvm::Value *tag, Type type, Type possible);
  void changeReferences(Lowered value, Type type, bool retains);
  Lowered takeOver(Lowered taggedValue, Type type);
  llvm::Value *at(llvm::Value *base, int64_t offset);
  void describeAccess(llvm::Instruction *access, Memory memory);
  llvm::Value *load(llvm::Type *type, llvm::Value *base, int64_t offset, Memory memory);
  void store(llvm::Value *value, llvm::Value *base, int64_t offset, Memory memory);
  Lowered loadValue(llvm::Value *address, Memory memory);
  void storeValue(Lowered value, llvm::Value *address, Memory memory);
  llvm::Value *integer(int64_t value) { return builder.getInt64(value); }

  // EmitHelpers.cpp.
  llvm::Value *call(Helper helper, llvm::ArrayRef<llvm::Value *> arguments);
  Lowered emitHelperCall(const Node &node, Helper helper);

  // EmitNumbers.cpp.
  Lowered emitNumeric(const Node &node);
  Lowered emitScalar(const Node &node);
  /// On operands that may be vectors.
  Lowered emitScalar(const Node &node, llvm::Value *a, llvm::Value *b);
  llvm::Value *regroupable(const Node &node, llvm::Value *result) const;
  llvm::Value *emitChecked(const Node &node);
  std::pair<llvm::Value *, llvm::Value *> withOverflow(const Node &node);
  llvm::Value *emitModulo(const Node &node);
  Lowered emitProduct(const Node &node);
  Lowered emitQuotient(const Node &node);
  llvm::Value *isExactAsReal(llvm::Value *number);
  llvm::Value *estimateRatio(const Node &ratio);
  llvm::Value *emitSumWithRatio(const Node &node);
  llvm::Value *emitRatio(const Node &node);
  llvm::Value *emitWideRatio(llvm::Value *dividend, llvm::Value *divisor, llvm::Value *estimate);
  llvm::Value *emitFunction(const Node &node);
  llvm::Value *emitToReal(const Node &node);

  // EmitDecimals.cpp.
  Lowered emitDecimal(const Node &node);
  Lowered emitNegDecimal(const Node &node);
  /// Null unless the value is held in parts.
  const DecimalParts *partsOfDecimal(const Node *node) const;
  Lowered packDecimal(const DecimalParts &number, Type type);
  Lowered narrowDecimal(const Node &node, DecimalParts number);
  /// These are for the merges of a DecimalPlan.
  void addDecimalPhis(const Node &parameter);
  void passDecimal(const Node &argument, const Node &parameter);
  Lowered selectDecimal(const Node &node);
  DecimalParts unpackShort(const Node &node);

  // EmitLanes.cpp. Runs what iterations it can several at a time, and updates the header's values.
  void emitLanes(const LanePlan &plan, std::vector<Lowered> &arguments,
                 std::vector<Extent> &argumentExtents);

  // EmitExtended.cpp.
  llvm::Value *emitExtended(const Node &node);
  llvm::Value *extendedOf(llvm::Value *top, llvm::Value *mantissa);
  Lowered taggedExtended(llvm::Value *number);
  llvm::Value *emitToExtended(const Node &node);
  llvm::Value *emitSettle(const Node &node);
  llvm::Value *emitRandomBelow(const Node &node);
  llvm::Value *emitNorm(const Node &node);

  // EmitContainers.cpp: extents, and reading.
  Lowered emitContainer(const Node &node);
  Extent readExtent(llvm::Value *container, Type type, bool isConstant = false);
  void noteExtent(const Node &node);
  Extent extentOf(const Node &container);
  /// Empty for a type that has no extent.
  Extent extentPhis(Type type);
  static void passExtent(const Extent &extent, llvm::BasicBlock *from, const Extent &phis);
  llvm::Value *elementAddress(const Extent &extent, Type type, llvm::Value *offset);
  /// Where a list that is not flat has the tag that goes with a payload.
  llvm::Value *tagAddress(llvm::Value *list, llvm::Value *payloadAddress);
  /// These two take the operands of `holds` or `get`.
  llvm::Value *boxAddress(const Node &node);
  llvm::Value *tagOfItem(const Node &node);
  llvm::Value *emitHolds(const Node &node);
  llvm::Value *emitIsFlat(const Node &node);
  Lowered emitGet(const Node &node);
  llvm::Value *emitEqualStrings(const Node &node);

  // EmitChanges.cpp: making and changing containers.
  llvm::Value *isUnique(llvm::Value *object);
  llvm::Value *capacityOf(llvm::Value *container);
  llvm::Value *unshared(llvm::Value *container, Type type);
  /// Runs `change` on the node's container if `fits`, and else takes the one that `remake` gives.
  /// `change` is shown the extent, whose elements it may move.
  llvm::Value *inPlaceIf(llvm::Value *fits, const Node &node, llvm::Value *newSize,
                         llvm::function_ref<void(Extent &)> change, Body remake);
  /// Moves the start of a narrow string or a list that has its block to itself.
  void moveStart(const Node &node, Extent &extent, llvm::Value *distance, llvm::Value *newSize);
  /// For adding the node's second operand to its first.
  Lowered addedItem(const Node &node);
  llvm::Value *suitsFormat(const Node &node, Lowered item);
  void storeItem(const Node &node, Lowered item, llvm::Value *address);
  llvm::Value *canReplaceIn(llvm::Value *list, const Extent &extent, Lowered item);
  void replaceItem(llvm::Value *address, Lowered item, Type type);
  Lowered emitPut(const Node &node);
  llvm::Value *emitPutItem(const Node &node);
  llvm::Value *emitPutNested(const Node &node);
  llvm::Value *hasSpareRoom(const Node &node);
  llvm::Value *isBelowLimit(const Node &node);
  llvm::Value *emitCanAppend(const Node &node);
  llvm::Value *emitAppend(const Node &node);
  llvm::Value *emitIsWritable(const Node &node);
  llvm::Value *emitReserve(const Node &node);
  llvm::Value *emitAppendFlat(const Node &node);
  llvm::Value *emitPrepend(const Node &node);
  llvm::Value *emitSlice(const Node &node);
  llvm::Value *emitMakeList(const Node &node);
  llvm::Value *emitMakeArray(const Node &node);

  // EmitMachine.cpp: the real stack, variables and modes.
  Lowered emitMachineAccess(const Node &node);
  llvm::Value *emitCallRoom();
  llvm::Value *emitIsBest();
  Lowered emitStackAccess(const Node &node);
  llvm::Value *hasHome(const Node &node);
  Lowered emitVariableAccess(const Node &node);
  llvm::Value *memoryFits();
  llvm::Value *pointerOperand(const Node &node, size_t index);

  llvm::Module &module;
  const Unit &unit;
  const Options &options;
  const Layout &layout;
  bool poolIsAddresses;
  llvm::IRBuilder<> builder;
  llvm::Type *wordType;
  llvm::Type *realType;
  llvm::Type *extendedType;
  llvm::Type *pointerType;
  EmittedUnit emitted;
  DebugInfo *debugInfo = nullptr;
  OriginLines *originLines = nullptr;
  const ir::SourceMap *sourceMap = nullptr;
  std::map<const ir::Function *, llvm::Function *> functions;
  std::map<Memory, llvm::MDNode *> aliasTags;

  // For the function being defined.
  const ir::Function *source = nullptr;
  const ir::Block *currentBlock = nullptr;
  LoopHints hints;
  llvm::Function *target = nullptr;
  llvm::Value *machine = nullptr;
  std::vector<Lowered> values;
  std::vector<Extent> extents;
  std::map<const Node *, DecimalParts> decimals;
  std::vector<llvm::BasicBlock *> blocks;
  llvm::AllocaInst *exitWords = nullptr;
  size_t mostExitWords = 0;
  /// Which exit was taken, and its number of words, in the block that all of them share.
  llvm::PHINode *exitTaken = nullptr;
};

} // namespace rpl::codegen
