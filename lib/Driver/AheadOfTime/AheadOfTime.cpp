#include "rpl/Driver/AheadOfTime.h"

#include "Annotation.h"
#include "Focus.h"
#include "rpl/CAS/Helper.h"
#include "rpl/Commands/Console.h"
#include "rpl/Driver/CommandLine.h"
#include "rpl/Executable/Executable.h"
#include "rpl/IR/Text.h"
#include "rpl/IR/Verifier.h"
#include "rpl/Lifter/Remarks.h"
#include "rpl/Lifter/WholeProgram.h"
#include "rpl/Transforms/Passes.h"
#include "rpl/VM/Listing.h"

#include <unordered_map>

namespace rpl {
namespace {

using Positions = std::unordered_map<uint64_t, uint64_t>;

std::string listBytecode(Session &session) {
  std::string text;
  for (const Value &object : reachableObjects(session.machine(), session.code())) {
    if (!object.is(Kind::Code) || !object.as<Code>().source)
      continue;
    const auto &code = object.as<Code>();
    const std::string name = code.name.empty() ? "program" : code.name;
    text += (text.empty() ? "" : "\n") + name + ", " + fullPlaceOf(code, 0) + "\n" + listing(code);
  }
  return text;
}

/// All first versions as one module, in which an object has one pool entry.
ir::Module joinFirstVersions(WholeProgram &whole, const Positions &positions) {
  ir::Module all;
  std::map<uint64_t, int> entryAt;
  for (RegionVersion &version : whole.versions) {
    ir::Module &module = version.unit.module;
    std::vector<int> renumbered;
    for (size_t index = 0; index < module.pool.size(); ++index) {
      const auto [entry, isNew] =
          entryAt.try_emplace(positions.at(version.unit.pool[index].rawPayload()), all.pool.size());
      if (isNew)
        all.pool.push_back(module.pool[index]);
      renumbered.push_back(entry->second);
    }
    for (auto &function : module.functions) {
      function->renumberPool(renumbered);
      all.functions.push_back(std::move(function));
    }
  }
  return all;
}

codegen::PlacedUnit place(RegionVersion &version, const Positions &positions,
                          const ir::PassObserver &afterPass) {
  codegen::PlacedUnit placed{{std::move(version.unit.module), {}, {}},
                             positions.at(version.code.rawPayload()),
                             version.regionIndex,
                             std::move(version.unit.sourceMap),
                             std::move(version.recipes)};
  ir::finish(placed.unit.module, afterPass);
  if (const auto fault = ir::verify(placed.unit.module))
    throw ToolError("internal error: invalid IR: " + *fault, 1);
  for (const ExitSite &site : version.unit.sites)
    placed.unit.siteTags.push_back(static_cast<int64_t>(site.reason));
  for (const Value &object : version.unit.pool)
    placed.unit.pool.push_back(positions.at(object.rawPayload()));
  return placed;
}

void printRemarks(const WholeProgram &whole, bool onlyOmissions) {
  RemarkPrinter remarks;
  for (const RegionVersion &version : whole.versions)
    if (!version.isFallback && !onlyOmissions)
      remarks.print(version.unit);
  for (const Remark &omission : whole.omissions)
    remarks.print(omission);
}

} // namespace

void noteUseOfAlgebra(Session &session, const std::string &name) {
  Machine &machine = session.machine();
  std::string user;
  for (const Value &object : reachableObjects(machine, session.code())) {
    if (!object.is(Kind::Code) || !object.as<Code>().source)
      continue;
    for (const Instruction &instruction : object.as<Code>().instructions) {
      if (instruction.op != Op::Command)
        continue;
      const Command &command = instruction.value.asCommand();
      if (command.needsAlgebraSystem)
        user = std::string(command.name) + " needs";
      else if (user.empty() && machine.arithmetic.model.isExact() &&
               (command.primitive == Primitive::Simplify ||
                command.primitive == Primitive::Evaluate))
        user = "in exact mode, evaluating a formula that gives no number needs";
    }
  }
  if (!user.empty())
    tellUser(name + ": note: " + user + " rplc's helper " + std::string(cas::HelperName) +
             " on the machine where the program runs\n");
}

std::string compileAheadOfTime(Session &session, const Script &script, CompileOptions options) {
  if (options.emit == Emit::Bytecode)
    return listBytecode(session);
  WholeProgramRequest request{.root = session.code(),
                              .arguments = {},
                              .withFallbacks = !endsWithIR(options.emit),
                              .isForDebugger = options.isForDebugger,
                              .keepsOrigins = options.emit == Emit::Annotated,
                              .focus = options.focus.empty() ? nullptr
                                                             : &findFocus(session, options.focus)};
  if (options.library)
    requestEntries(request, session.machine(), *options.library);
  WholeProgram whole = liftWholeProgram(session.machine(), request);
  if (request.focus != nullptr && whole.versions.empty())
    throw ToolError("'" + options.focus + "' is too large to be compiled");
  if (options.printsRemarks || options.isForDebugger)
    printRemarks(whole, !options.printsRemarks);
  for (RegionVersion &version : whole.versions)
    ir::optimize(version.unit.module,
                 options.code.optimizationLevel != 0 ? ir::Effort::Full : ir::Effort::Tidy,
                 options.afterPass);
  if (options.emit == Emit::Annotated)
    return annotateSources(whole, request.focus != nullptr);

  Positions positions;
  for (const Value &object : whole.objects)
    positions.emplace(object.rawPayload(), positions.size());
  for (const RegionVersion &version : whole.versions)
    for (const Value &object : version.unit.pool)
      positions.emplace(object.rawPayload(), positions.size());
  if (options.emit == Emit::Graph)
    return ir::printGraph(joinFirstVersions(whole, positions));
  if (options.emit == Emit::IR)
    return ir::print(joinFirstVersions(whole, positions),
                     options.hidesFrameStates ? ir::Detail::WithoutFrameStates : ir::Detail::Whole);

  std::vector<codegen::PlacedUnit> units;
  units.reserve(whole.versions.size());
  for (RegionVersion &version : whole.versions)
    units.push_back(place(version, positions, options.afterPass));
  options.code.layout = Layout::of(session.machine());
  const codegen::Library entries =
      options.library ? describeEntries(*options.library) : codegen::Library();
  try {
    return codegen::compileExecutable(units, textsOf(script), options.code,
                                      options.emit == Emit::LLVM       ? codegen::Output::LLVM
                                      : options.emit == Emit::Assembly ? codegen::Output::Assembly
                                                                       : codegen::Output::Object,
                                      options.library ? &entries : nullptr);
  } catch (const codegen::Failure &failure) {
    throw ToolError(failure.what());
  }
}

} // namespace rpl
