// Compiles units to object code and links it into this process with ORC.
#include "../../CodeGen/Emitter.h"
#include "../../CodeGen/OriginLines.h"
#include "../../CodeGen/Target.h"
#include "rpl/CodeGen/NativeCompiler.h"

#include <llvm/DebugInfo/DWARF/DWARFContext.h>
#include <llvm/ExecutionEngine/Orc/Core.h>
#include <llvm/ExecutionEngine/Orc/ExecutionUtils.h>
#include <llvm/ExecutionEngine/Orc/ObjectLinkingLayer.h>
#include <llvm/Transforms/Utils/Cloning.h>

namespace rpl::codegen {
namespace {

namespace orc = llvm::orc;

void check(llvm::Error error) {
  if (error)
    throw Failure(llvm::toString(std::move(error)));
}

template <typename T>
T valueOf(llvm::Expected<T> expected) {
  check(expected.takeError());
  return std::move(*expected);
}

__uint128_t wideQuotient(__uint128_t dividend, __uint128_t divisor) { return dividend / divisor; }
__uint128_t wideRemainder(__uint128_t dividend, __uint128_t divisor) { return dividend % divisor; }

struct LinkedCode final : NativeCode {
  orc::ResourceTrackerSP tracker;

  ~LinkedCode() override {
    if (tracker)
      llvm::consumeError(tracker->remove());
  }
};

/// Notes where the linker puts the functions of the latest object, by their symbols.
struct FunctionFinder final : orc::ObjectLinkingLayer::Plugin {
  std::map<std::string, orc::ExecutorAddrRange> ranges;

  void modifyPassConfig(orc::MaterializationResponsibility & /*responsibility*/,
                        llvm::jitlink::LinkGraph & /*graph*/,
                        llvm::jitlink::PassConfiguration &passes) override {
    // A call within one section refers to no symbol, and the linker would drop the callee's.
    passes.PrePrunePasses.emplace_back(llvm::jitlink::markAllSymbolsLive);
    passes.PostAllocationPasses.emplace_back([this](llvm::jitlink::LinkGraph &graph) {
      ranges.clear();
      for (const llvm::jitlink::Symbol *symbol : graph.defined_symbols())
        ranges[symbol->getName().str()] = symbol->getRange();
      return llvm::Error::success();
    });
  }
  llvm::Error notifyFailed(orc::MaterializationResponsibility & /*responsibility*/) override {
    return llvm::Error::success();
  }
  llvm::Error notifyRemovingResources(orc::JITDylib & /*library*/,
                                      orc::ResourceKey /*key*/) override {
    return llvm::Error::success();
  }
  void notifyTransferringResources(orc::JITDylib & /*library*/, orc::ResourceKey /*to*/,
                                   orc::ResourceKey /*from*/) override {}
};

/// From the line table of an object whose code is one section, with `symbol` linked at `address`.
std::vector<std::pair<uint64_t, int>> readOrigins(const std::string &bytes, llvm::StringRef symbol,
                                                  uint64_t address) {
  const auto object = valueOf(llvm::object::ObjectFile::createObjectFile({bytes, ""}));
  for (const llvm::object::SymbolRef &each : object->symbols())
    if (valueOf(each.getName()) == symbol)
      address -= valueOf(each.getValue());
  std::vector<std::pair<uint64_t, int>> origins;
  const auto dwarf = llvm::DWARFContext::create(*object);
  for (const auto &unit : dwarf->compile_units())
    if (const llvm::DWARFDebugLine::LineTable *table = dwarf->getLineTableForUnit(unit.get()))
      for (const llvm::DWARFDebugLine::Row &row : table->Rows)
        if (row.Line != 0 && !row.EndSequence)
          origins.emplace_back(address + row.Address.Address, OriginLines::originOf(row.Line));
  return origins;
}

class OrcCompiler final : public NativeCompiler {
public:
  OrcCompiler(const Options &options, const std::vector<uint64_t> &helpers)
      : options(options), target(options),
        session(valueOf(orc::SelfExecutorProcessControl::Create())), linker(session),
        library(session.createBareJITDylib("rpl")) {
    linker.addPlugin(finder);
    orc::SymbolMap symbols;
    const uint64_t *address = helpers.data();
#define HELPER(NAME, ...)                                                                          \
  symbols[session.intern(#NAME)] = {orc::ExecutorAddr(*address++), llvm::JITSymbolFlags::Exported};
#include "rpl/VM/Helpers.def"
    // LLVM may count a loop's iterations in two words. The C library has no functions for that.
    symbols[session.intern("__udivti3")] = {orc::ExecutorAddr::fromPtr(&wideQuotient),
                                            llvm::JITSymbolFlags::Exported};
    symbols[session.intern("__umodti3")] = {orc::ExecutorAddr::fromPtr(&wideRemainder),
                                            llvm::JITSymbolFlags::Exported};
    check(library.define(orc::absoluteSymbols(std::move(symbols))));
    // LLVM may call the C library, for memset and the like.
    library.addGenerator(valueOf(orc::DynamicLibrarySearchGenerator::GetForCurrentProcess('\0')));
  }

  ~OrcCompiler() override { llvm::consumeError(session.endSession()); }

  std::unique_ptr<NativeCode> compile(const Unit &unit, std::optional<Output> shown) override {
    auto code = std::make_unique<LinkedCode>();
    try {
      compileInto(*code, unit, shown);
    } catch (const Failure &failure) {
      code->text = failure.what();
    }
    return code;
  }

private:
  void compileInto(LinkedCode &code, const Unit &unit, std::optional<Output> shown) {
    llvm::LLVMContext context;
    context.setDiscardValueNames(!shown);
    const std::unique_ptr<llvm::Module> module = target.makeModule(context);
    EmittedUnit emitted = Emitter(*module, unit, options, true).run();
    const std::string name =
        "region" + std::to_string(++unitCount) + "." + unit.module.functions[0]->name;
    emitted.entry->setName(name);
    emitted.entry->setLinkage(llvm::GlobalValue::ExternalLinkage);
    target.optimize(*module);
    if (unit.callMarks != nullptr)
      markCalls(*emitted.entry, *unit.callMarks);
    if (shown)
      code.text = target.write(*llvm::CloneModule(*module), *shown);

    code.tracker = library.createResourceTracker();
    const std::string object = target.write(*module, Output::Object);
    check(linker.add(code.tracker, llvm::MemoryBuffer::getMemBufferCopy(object)));
    code.deoptSteps = std::move(emitted.deoptSteps);
    code.run = valueOf(session.lookup({&library}, name)).getAddress().toPtr<decltype(code.run)>();
    if (unit.callMarks != nullptr)
      code.origins = readOrigins(object, name, reinterpret_cast<uint64_t>(code.run));

    // The emitter declares the unit's functions first, and in order.
    for (const auto &[source, function] : llvm::zip(unit.module.functions, *module))
      if (const orc::ExecutorAddrRange range = finder->ranges[function.getName().str()];
          !range.empty())
        code.functions.push_back(
            {source->name + " " + source->comment, range.Start.getValue(), range.size()});
  }

  Options options;
  Target target;
  std::shared_ptr<FunctionFinder> finder = std::make_shared<FunctionFinder>();
  orc::ExecutionSession session;
  orc::ObjectLinkingLayer linker;
  orc::JITDylib &library;
  size_t unitCount = 0;
};

} // namespace

extern "C" [[gnu::visibility("default")]] MakeNativeCompiler rplMakeNativeCompiler;

NativeCompiler *rplMakeNativeCompiler(const Options &options, const std::vector<uint64_t> &helpers,
                                      std::string &problem) {
  // The profiler's line tables have no variables, whose tracking takes time all the same.
  static std::once_flag once;
  std::call_once(once, setLLVMOption, "experimental-debug-variable-locations", "false");
  try {
    return new OrcCompiler(options, helpers);
  } catch (const Failure &failure) {
    problem = failure.what();
    return nullptr;
  }
}

} // namespace rpl::codegen
