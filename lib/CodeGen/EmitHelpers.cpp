// Calls of the runtime's helpers, whose LLVM types follow from their C++ types.
#include "Emitter.h"

#include <llvm/IR/Module.h>

namespace rpl::codegen {
namespace {

/// How a C++ type crosses the call.
enum class Passing : uint8_t {
  Nothing,
  Bool,
  Word,
  Real,
  Extended,
  Pointer,
  /// A tag and a payload.
  Tagged,
  // No operand stands for these two.
  Machine,
  Arithmetic,
};

template <typename T>
constexpr Passing passingOf() {
  if constexpr (std::is_same_v<T, Machine *>)
    return Passing::Machine;
  else if constexpr (std::is_same_v<T, const Arithmetic *>)
    return Passing::Arithmetic;
  else if constexpr (std::is_pointer_v<T>)
    return Passing::Pointer;
  else if constexpr (std::is_void_v<T>)
    return Passing::Nothing;
  else if constexpr (std::is_same_v<T, bool>)
    return Passing::Bool;
  else if constexpr (std::is_same_v<T, double>)
    return Passing::Real;
  else if constexpr (std::is_same_v<T, long double>)
    return Passing::Extended;
  else if constexpr (std::is_same_v<T, Words>)
    return Passing::Tagged;
  else {
    static_assert(std::is_integral_v<T> && sizeof(T) == sizeof(uint64_t));
    return Passing::Word;
  }
}

template <typename Function>
struct TypeOf;
template <typename Return, typename... Each>
struct TypeOf<Return(Each...)> {
  static constexpr Passing Result = passingOf<Return>();
  static constexpr std::array<Passing, sizeof...(Each)> Parameters = {passingOf<Each>()...};
  // With more, the C ABI could put a Words in memory, where two separate words would not go.
  static constexpr size_t IntegerRegisters = 6;
  static_assert(((std::is_floating_point_v<Each> ? 0
                  : std::is_same_v<Each, Words>  ? 2
                                                 : 1) +
                 ... + 0) <= IntegerRegisters);
};

enum class Access : uint8_t { None, ReadOnly, References, Homes, Any };
enum class Frequency : uint8_t { Hot, Cold };

struct HelperInfo {
  llvm::StringRef name;
  Access access;
  Frequency frequency;
  Passing result;
  std::span<const Passing> parameters;
};

const HelperInfo &infoOf(Helper helper) {
  static constexpr std::array Helpers = {
#define HELPER(NAME, MEMORY, FREQUENCY, ...)                                                       \
  HelperInfo{#NAME, Access::MEMORY, Frequency::FREQUENCY, TypeOf<__VA_ARGS__>::Result,             \
             TypeOf<__VA_ARGS__>::Parameters},
#include "rpl/VM/Helpers.def"
  };
  return Helpers[static_cast<size_t>(helper)];
}

llvm::Type *typeFor(Passing passing, llvm::IRBuilder<> &builder) {
  switch (passing) {
  case Passing::Nothing:
    return builder.getVoidTy();
  case Passing::Bool:
    return builder.getInt1Ty();
  case Passing::Word:
    return builder.getInt64Ty();
  case Passing::Real:
    return builder.getDoubleTy();
  case Passing::Extended:
    return llvm::Type::getX86_FP80Ty(builder.getContext());
  case Passing::Tagged:
    return llvm::StructType::get(builder.getInt64Ty(), builder.getInt64Ty());
  case Passing::Pointer:
  case Passing::Machine:
  case Passing::Arithmetic:
    return builder.getPtrTy();
  }
  llvm_unreachable("no such passing");
}

llvm::Function *declarationOf(const HelperInfo &helper, llvm::Module &module,
                              llvm::IRBuilder<> &builder) {
  if (llvm::Function *known = module.getFunction(helper.name))
    return known;
  std::vector<llvm::Type *> parameters;
  for (const Passing passing : helper.parameters) {
    if (passing == Passing::Tagged)
      parameters.insert(parameters.end(), 2, builder.getInt64Ty());
    else
      parameters.push_back(typeFor(passing, builder));
  }
  auto *declared = llvm::Function::Create(
      llvm::FunctionType::get(typeFor(helper.result, builder), parameters, false),
      llvm::GlobalValue::ExternalLinkage, helper.name, module);
  declared->setDoesNotThrow();
  if (helper.access == Access::None) {
    declared->setDoesNotAccessMemory();
    declared->setWillReturn();
  }
  if (helper.frequency == Frequency::Cold)
    declared->addFnAttr(llvm::Attribute::Cold);
  return declared;
}

} // namespace

llvm::Value *Emitter::call(Helper helper, llvm::ArrayRef<llvm::Value *> arguments) {
  const HelperInfo &called = infoOf(helper);
  llvm::CallInst *result = builder.CreateCall(declarationOf(called, module, builder), arguments);
  switch (called.access) {
  case Access::ReadOnly:
    result->setOnlyReadsMemory();
    break;
  case Access::References:
    describeAccess(result, Memory::References);
    break;
  case Access::Homes:
    describeAccess(result, Memory::Home);
    break;
  case Access::None:
  case Access::Any:
    break;
  }
  return result;
}

Lowered Emitter::emitHelperCall(const Node &node, Helper helper) {
  const HelperInfo &called = infoOf(helper);
  std::vector<llvm::Value *> arguments;
  size_t next = 0;
  for (const Passing passing : called.parameters) {
    if (passing == Passing::Machine) {
      arguments.push_back(machine);
    } else if (passing == Passing::Arithmetic) {
      arguments.push_back(at(machine, layout.arithmetic));
    } else if (passing == Passing::Tagged) {
      const Lowered value = tagged(node.operands[next++]);
      arguments.insert(arguments.end(), {value.second, value.first});
    } else {
      const bool isAddress = info(node.opcode).operand(next) == 'k';
      arguments.push_back(isAddress ? pointerOperand(node, next) : operand(node, next));
      ++next;
    }
  }
  llvm::Value *result = call(helper, arguments);
  if (called.result != Passing::Tagged)
    return {result};
  return {builder.CreateExtractValue(result, 1), builder.CreateExtractValue(result, 0)};
}

} // namespace rpl::codegen
