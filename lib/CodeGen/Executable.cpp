// Writes the image of rpl/Executable/Executable.h, and the `main` or the library functions that
// pass it on.
#include "DebugInfo.h"
#include "Emitter.h"
#include "Target.h"

#include <llvm/IR/Module.h>
#include <llvm/Support/TargetSelect.h>

namespace rpl::codegen {
namespace {

class ImageWriter {
public:
  explicit ImageWriter(llvm::Module &module) : module(module), builder(module.getContext()) {}

  /// A pointer and a size, for each of the image's tables.
  void addTable(std::vector<llvm::Constant *> &fields, llvm::Constant *contents, size_t size,
                const char *name) {
    auto *table = new llvm::GlobalVariable(module, contents->getType(), true,
                                           llvm::GlobalValue::PrivateLinkage, contents, name);
    fields.insert(fields.end(), {table, builder.getInt64(size)});
  }

  template <typename Items>
  void addArray(std::vector<llvm::Constant *> &fields, const Items &items, const char *name) {
    addTable(fields, llvm::ConstantDataArray::get(module.getContext(), items), items.size(), name);
  }

  llvm::Constant *record(const std::vector<llvm::Constant *> &fields) {
    return llvm::ConstantStruct::getAnon(module.getContext(), fields);
  }

  llvm::Constant *describe(const PlacedUnit &placed, const Options &options, DebugInfo *debugInfo) {
    Emitter emitter(module, placed.unit, options, false);
    if (debugInfo != nullptr)
      emitter.describeIn(*debugInfo, placed.sourceMap);
    const EmittedUnit emitted = emitter.run();
    std::vector<llvm::Constant *> fields = {builder.getInt64(placed.codeIndex),
                                            builder.getInt64(placed.regionIndex), emitted.entry,
                                            emitted.poolTable};
    addArray(fields, placed.unit.pool, "link.objects");
    addTexts(fields, placed.recipes, "link.recipes");
    addArray(fields, emitted.deoptSteps, "exit.steps");
    return record(fields);
  }

  void addTexts(std::vector<llvm::Constant *> &fields, const std::vector<std::string> &texts,
                const char *name) {
    std::vector<llvm::Constant *> textFields;
    for (const std::string &text : texts)
      addTable(textFields, llvm::ConstantDataArray::getString(module.getContext(), text),
               text.size(), "text");
    addTable(fields, record(textFields), texts.size(), name);
  }

  void writeMain(const std::vector<llvm::Constant *> &fields) {
    llvm::Type *status = builder.getInt32Ty();
    llvm::Function *main = beginFunction("main", status, {status, builder.getPtrTy()});
    returnCall("rplMain", status, {addImage(fields), main->getArg(0), main->getArg(1)});
  }

  void writeLibrary(std::vector<llvm::Constant *> fields, const Library &library) {
    std::vector<std::string> declarations;
    declarations.reserve(library.entries.size());
    for (const Library::Entry &entry : library.entries)
      declarations.push_back(entry.declaration);
    addTexts(fields, declarations, "exports");
    llvm::Constant *image = addImage(fields);
    for (const auto &[index, entry] : llvm::enumerate(library.entries))
      writeEntry(entry, image, index);
    beginFunction(library.errorFunction, builder.getPtrTy(), {});
    returnCall("rplLastMessage", builder.getPtrTy(), {});
  }

private:
  llvm::Constant *addImage(const std::vector<llvm::Constant *> &fields) {
    llvm::Constant *image = record(fields);
    return new llvm::GlobalVariable(module, image->getType(), true,
                                    llvm::GlobalValue::PrivateLinkage, image, "image");
  }

  llvm::Function *beginFunction(const std::string &name, llvm::Type *result,
                                llvm::ArrayRef<llvm::Type *> parameters) {
    // A table that has the name is private, and can do with another.
    if (llvm::GlobalValue *table = module.getNamedValue(name))
      table->setName(name + ".table");
    auto *function = llvm::Function::Create(llvm::FunctionType::get(result, parameters, false),
                                            llvm::GlobalValue::ExternalLinkage, name, module);
    builder.SetInsertPoint(llvm::BasicBlock::Create(module.getContext(), "entry", function));
    return function;
  }

  void returnCall(const char *name, llvm::Type *result, llvm::ArrayRef<llvm::Value *> arguments) {
    std::vector<llvm::Type *> types;
    for (const llvm::Value *argument : arguments)
      types.push_back(argument->getType());
    builder.CreateRet(builder.CreateCall(
        module.getOrInsertFunction(name, llvm::FunctionType::get(result, types, false)),
        arguments));
  }

  void writeEntry(const Library::Entry &entry, llvm::Constant *image, size_t index) {
    llvm::Type *word = builder.getInt64Ty();
    std::vector<llvm::Type *> parameters;
    for (const char letter : entry.parameters)
      parameters.push_back(letter == 'i'   ? word
                           : letter == 'r' ? builder.getDoubleTy()
                                           : builder.getPtrTy());
    llvm::Function *function = beginFunction(entry.name, builder.getInt32Ty(), parameters);
    llvm::Value *words = builder.CreateAlloca(word, builder.getInt64(parameters.size()), "words");
    for (llvm::Argument &argument : function->args())
      builder.CreateStore(&argument, builder.CreateConstGEP1_32(word, words, argument.getArgNo()));
    returnCall("rplCall", builder.getInt32Ty(), {image, builder.getInt64(index), words});
  }

  llvm::Module &module;
  llvm::IRBuilder<> builder;
};

} // namespace

std::string compileExecutable(const std::vector<PlacedUnit> &units,
                              const std::vector<std::string> &texts, const Options &options,
                              Output output, const Library *library) {
  const Target target(options);
  llvm::LLVMContext context;
  context.setDiscardValueNames(output == Output::Object);
  const std::unique_ptr<llvm::Module> module = target.makeModule(context);
  ImageWriter writer(*module);
  std::unique_ptr<DebugInfo> debugInfo;
  if (!units.empty() && !units.front().sourceMap.functions.empty()) {
    // Its marks are inline assembly.
    llvm::InitializeNativeTargetAsmParser();
    debugInfo = std::make_unique<DebugInfo>(*module, texts.front(), options.optimizationLevel != 0);
  }

  std::vector<llvm::Constant *> fields;
  writer.addTexts(fields, texts, "texts");
  std::vector<llvm::Constant *> unitRecords;
  unitRecords.reserve(units.size());
  for (const PlacedUnit &unit : units)
    unitRecords.push_back(writer.describe(unit, options, debugInfo.get()));
  if (debugInfo)
    debugInfo->finish();

  writer.addTable(fields, writer.record(unitRecords), units.size(), "units");
  if (library != nullptr)
    writer.writeLibrary(fields, *library);
  else
    writer.writeMain(fields);

  target.optimize(*module);
  if (!debugInfo)
    return target.write(*module, output);
  settleLocations(*module);
  // At -O0 the register allocator begins blocks with code that has no line, and gdb stops twice.
  Options backEnd = options;
  backEnd.optimizationLevel = 1;
  return Target(backEnd).write(*module, output);
}

} // namespace rpl::codegen
