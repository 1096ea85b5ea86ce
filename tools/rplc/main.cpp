#include "rpl/CAS/Helper.h"
#include "rpl/Check/Check.h"
#include "rpl/Commands/Console.h"
#include "rpl/Driver/AheadOfTime.h"
#include "rpl/Driver/CommandLine.h"
#include "rpl/Driver/Files.h"
#include "rpl/Driver/Linker.h"
#include "rpl/Driver/PassOptions.h"
#include "rpl/Driver/RuntimeCheck.h"

#include <filesystem>

using namespace rpl;

namespace {

std::string defaultOutput(const std::string &source, Emit emit) {
  if (emit != Emit::Executable && emit != Emit::Object)
    return "-";
  const std::filesystem::path path(source);
  if (emit == Emit::Object)
    return (source == "-" ? "a" : path.stem().string()) + ".o";
  return path.has_extension() ? path.stem().string() : "a.out";
}

std::string defaultLibrary(const std::string &source) {
  const std::string stem = source == "-" ? "a" : std::filesystem::path(source).stem();
  return (stem.starts_with("lib") ? "" : "lib") + stem + ".so";
}

/// For libx.so and libx.so.1 it is libx.h, in the same folder.
std::string headerBeside(const std::filesystem::path &library) {
  const std::string name = library.filename();
  return library.parent_path() / (name.substr(0, name.find('.')) + ".h");
}

/// Each has its own source.
std::string describeWarnings(std::span<const Diagnostic> warnings) {
  return warnings.empty() ? "" : renderRanges(*warnings.front().source, "warning", warnings);
}

std::string describeSlips(Session &session) {
  return describeWarnings(findSlips(session.machine(), session.code(), session.mentions()));
}

ExitStatus printCheck(Session &session, const std::string &output) {
  const CheckReport report = check(session.machine(), session.code());
  tellUser(describeWarnings(report.warnings));
  std::string effects;
  for (const ProgramEffect &each : report.effects)
    effects += describePlace(*each.source, each.offset) + ": " +
               (each.name.empty() ? "program" : each.name) + ": " + each.effect + "\n";
  writeOutput(output, effects);
  return Success;
}

} // namespace

int main(int argc, char **argv) {
  Script script;
  bool isStatic = false;
  CompileOptions options;
  std::string output;
  bool onlyChecks = false;
  bool isShared = false;
  std::vector<std::string> exports;
  std::vector<std::string> loadedPaths;

  CommandLine commandLine(
      "rplc", "Usage: rplc [options] FILE [-o OUT]\n"
              "Compiles a program to an executable that runs as in rpli. FILE may be -.");
  commandLine.option("-o", "OUT", "The output; by default FILE without its ending", output);
  commandLine.option("--dialect", "NAME", "The language; the default is rpl", script.dialect);
  commandLine.option("--real", "KIND", "binary, or decimal:N for reals of N digits", script.real);
  commandLine.flag("--exact", "Start in exact mode: 1 3 / is a fraction", script.isExact);
  commandLine.option("--entry", "NAME", "In Calculon, the Program to run in place of the last",
                     script.entry);
  addLoadOption(commandLine, loadedPaths);
  commandLine.choice("--emit", {"exe", "bytecode", "annotated", "ir", "dot", "llvm", "asm", "obj"},
                     "What to make; text goes to standard output without -o",
                     [&](size_t form) { options.emit = static_cast<Emit>(form); });
  commandLine.option("--only", "WHAT", "Emit one program or line; emit IR without frame states",
                     [&](const std::string &what) {
                       if (what.empty())
                         throw ToolError("--only needs a program's name or a line");
                       options.focus = what;
                     });
  commandLine.flag("--brief", "", options.hidesFrameStates);
  commandLine.shareLine();
  commandLine.choice("-O", {"0", "1", "2", "3"}, "How much to optimise; the default is 2",
                     [&](size_t level) { options.code.optimizationLevel = level; });
  commandLine.flag("-g", "Let gdb stop on lines of the source; slower code", options.isForDebugger);
  commandLine.option("--cpu", "NAME", "Use this processor's instructions; native is this one",
                     options.code.cpu);
  commandLine.option(
      "--max-memory", "SIZE", "The most that objects may take; by default up to 2G",
      [&](const std::string &size) { script.maxMemory = parseSize(size, memory::LeastLimit); });
  commandLine.flag("--static", "Make an executable that needs no library", isStatic);
  commandLine.flag("--fast-math", "Let compiled code regroup sums and products of reals",
                   options.code.fastMath);
  commandLine.flag("--check", "Only check the source; say what stays generic", onlyChecks);
  commandLine.flag("--remarks", "", options.printsRemarks);
  commandLine.shareLine();
  commandLine.flag("--shared", "Make a shared library, and a C header beside it", isShared);
  commandLine.option("--export", "DECLARATION",
                     "A function of it: 'NAME(real,int)->real'; repeatable",
                     [&](const std::string &declaration) { exports.push_back(declaration); });
  options.afterPass = addPrintAfterOptions(commandLine);

  return commandLine.run(argc, argv, [&](std::span<const std::string> operands) {
    if (operands.size() != 1)
      throw ToolError("expected one source file; see rplc --help");
    const std::string &path = operands.front();
    script.name = inputName(path);
    script.bytes = readInput(path);
    for (const std::string &file : filesToLoad(loadedPaths, path))
      script.loaded.push_back({inputName(file), readInput(file)});
    if (isShared == exports.empty())
      throw ToolError(isShared ? "--shared needs at least one --export"
                               : "--export needs --shared");
    if (isShared && isStatic)
      throw ToolError("--static is for executables, not for --shared");
    if ((!options.focus.empty() || options.hidesFrameStates) && !endsWithIR(options.emit))
      throw ToolError("--only and --brief are for --emit=annotated, ir and dot");
    const bool links = options.emit == Emit::Executable && !onlyChecks;
    if (output.empty())
      output = onlyChecks          ? "-"
               : isShared && links ? defaultLibrary(path)
                                   : defaultOutput(path, options.emit);
    const std::string header = isShared && links ? headerBeside(output) : "";
    if (header == output)
      throw ToolError("the header would overwrite the library '" + output + "'");
    requireUntouched(path, output);
    requireUntouched(path, header);

    if (links)
      requireOwnRuntime();

    return withSession(script, Purpose::Compile, [&](Session &session) {
      if (std::vector<Script::File> named = session.namedFiles(); !named.empty())
        script.loaded = std::move(named);
      script.included = session.includedFiles();
      for (const std::string &written : {output, header}) {
        for (const Script::File &file : script.loaded)
          requireUntouched(file.name, written);
        for (const Script::Included &each : script.included)
          requireUntouched(each.file.name, written);
      }
      tellUser(describeSlips(session));
      if (onlyChecks)
        return printCheck(session, output);
      if (isShared)
        options.library = declareLibrary(session, exports, links ? output : defaultLibrary(path));
      script.algebraHelper = libraryFile(std::string(cas::HelperName));
      if (links)
        noteUseOfAlgebra(session, script.name);
      const std::string result = compileAheadOfTime(session, script, options);
      if (!links) {
        writeOutput(output, result);
      } else if (options.library) {
        linkSharedLibrary(result, output);
        writeOutput(header, headerFor(*options.library));
      } else {
        linkExecutable(result, output, isStatic);
      }
      return Success;
    });
  });
}
