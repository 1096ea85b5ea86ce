#include "rpl/Commands/Console.h"
#include "rpl/Commands/Display.h"
#include "rpl/Driver/CommandLine.h"
#include "rpl/Driver/Files.h"
#include "rpl/Driver/Repl.h"
#include "rpl/JIT/Jit.h"
#include "rpl/Profile/Profile.h"
#include "rpl/Session/Session.h"

#include <charconv>
#include <cstdio>
#include <optional>

using namespace rpl;

namespace {

int64_t positiveNumber(const std::string &text) {
  int32_t number = 0;
  const auto [end, problem] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (problem != std::errc() || *end != '\0' || number <= 0)
    throw ToolError("'" + text + "' is not a positive whole number");
  return number;
}

/// Reports a failure.
bool savePicture(Machine &machine, const std::string &path) {
  try {
    writePicture(machine, path);
    return true;
  } catch (const Error &error) {
    tellUser(describeError(machine, error, "rpli"));
    return false;
  }
}

void startSampler(std::optional<Sampler> &sampler, Machine &machine, bool isForProfile) {
  try {
    sampler.emplace(machine, isForProfile);
  } catch (const std::system_error &error) {
    throw ToolError("cannot take samples: " + error.code().message(), RunTimeError);
  }
}

void requireApart(const std::string &output, const Script &script, const Session &session) {
  requireUntouched(script.name, output);
  for (const Script::File &file : script.loaded)
    requireUntouched(file.name, output);
  for (const Script::Included &each : session.includedFiles())
    requireUntouched(each.file.name, output);
}

} // namespace

int main(int argc, char **argv) {
  Script script;
  JitOptions jitOptions;
  std::optional<std::string> text;
  bool printsProfile = false;
  std::string foldedPath;
  std::vector<std::string> loadedPaths;
  std::string homePath;
  std::string picturePath;

  CommandLine commandLine(
      "rpli", "Usage: rpli [options] [FILE [ARG...]]\n"
              "       rpli [options] -e TEXT [ARG...]\n"
              "Runs a program and compiles what is hot. Each ARG is pushed first. Without FILE\n"
              "it reads standard input, or on a terminal shows a prompt.");
  commandLine.option("-e", "TEXT", "Run TEXT", [&](const std::string &value) { text = value; });
  commandLine.option("--dialect", "NAME", "The language; the default is rpl", script.dialect);
  commandLine.option("--real", "KIND", "binary, or decimal:N for reals of N digits", script.real);
  commandLine.flag("--exact", "Start in exact mode: 1 3 / is a fraction", script.isExact);
  commandLine.option("--entry", "NAME", "In Calculon, the Program to run in place of the last",
                     script.entry);
  addLoadOption(commandLine, loadedPaths);
  commandLine.option("--home", "FILE", "Keep RPL's variables in FILE between runs", homePath);
  commandLine.option("--pict", "FILE", "At the end, write PICT to FILE.png or FILE.svg",
                     [&](const std::string &path) {
                       if (!isPictureFile(path))
                         throw ToolError("'" + path + "' ends in neither .png nor .svg");
                       picturePath = path;
                     });
  commandLine.choice("--jit", {"auto", "off", "eager"},
                     "Compile what is hot, nothing, or everything", [&](size_t mode) {
                       jitOptions.isOff = mode == 1;
                       jitOptions.isEager = mode == 2;
                     });
  commandLine.option(
      "--jit-threshold", "N", "Compile after N iterations or calls, and wait",
      [&](const std::string &value) { jitOptions.threshold = positiveNumber(value); });
  commandLine.option(
      "--jit-stress", "SEED", "Leave compiled code at random places, for testing",
      [&](const std::string &value) { jitOptions.stressSeed = positiveNumber(value); });
  commandLine.option(
      "--max-memory", "SIZE", "The most that objects may take; by default up to 2G",
      [&](const std::string &size) { script.maxMemory = parseSize(size, memory::LeastLimit); });
  commandLine.flag("--fast-math", "Let compiled code regroup sums and products of reals",
                   jitOptions.fastMath);
  commandLine.flag("--profile", "Show which lines and words take the time, and why", printsProfile);
  commandLine.option("--folded", "FILE", "Write that profile as stacks for a flame graph",
                     foldedPath);
  commandLine.flag("--remarks", "Say what is compiled; show times and side exits",
                   jitOptions.printsRemarks);
  commandLine.flag("--stats", "", jitOptions.keepsStatistics);
  commandLine.shareLine();
  commandLine.flag("--perf-map", "Name the code that the JIT makes, for perf",
                   jitOptions.writesPerfMap);
  commandLine.choice("--dump", {"ir", "llvm", "asm"}, "Show the code that the JIT makes",
                     [&](size_t form) { jitOptions.dump = static_cast<Dump>(form + 1); });
  commandLine.stopAtFirstOperand("-e");

  return commandLine.run(argc, argv, [&](std::span<const std::string> arguments) {
    const bool isOwnCommandLine = commandLine.hasEndMark() && hasOwnCommandLine(script.dialect);
    const bool namesFile = !text && !arguments.empty() && !isOwnCommandLine;
    const std::string path = namesFile ? arguments.front() : "-";
    script.name = text ? "-e" : inputName(path);
    for (const std::string &file : filesToLoad(loadedPaths, path))
      script.loaded.push_back({inputName(file), readInput(file)});
    const bool converses = !text && !namesFile && isInputTerminal();
    script.bytes = text ? *text : converses || isOwnCommandLine ? "" : readInput(path);
    if (!text && path == "-" && !converses && !isOwnCommandLine)
      noteInputIsData();
    const bool profiles = printsProfile || !foldedPath.empty();
    if (profiles && converses)
      throw ToolError("--profile and --folded need a program: a FILE, or -e TEXT");
    if (namesFile)
      arguments = arguments.subspan(1);
    jitOptions.backEnd = libraryFile("rpl-jit.so");
    jitOptions.mustNotFail = std::getenv("RPL_JIT_MUST_NOT_FAIL") != nullptr;
    jitOptions.isInterruptible = converses;
    Home home(homePath, converses ? Home::User::Prompt : Home::User::Script);
    script.restoreVariables = [&](Machine &machine) { home.restore(machine); };

    return withSession(script, Purpose::Interpret, [&](Session &session) -> int {
      if (!homePath.empty() && !home.hasMachine())
        throw ToolError("--home is for RPL, not for " +
                        std::string(session.machine().dialect.name));
      if (!picturePath.empty() && !home.hasMachine())
        throw ToolError("--pict is for RPL, not for " +
                        std::string(session.machine().dialect.name));
      if (!foldedPath.empty())
        requireApart(foldedPath, script, session);
      Machine &machine = session.machine();
      const bool startsDecimal = machine.arithmetic.model.isDecimal();
      std::optional<Sampler> sampler;
      Profile profile;
      if (profiles || jitOptions.keepsStatistics)
        startSampler(sampler, machine, profiles);
      jitOptions.sampler = sampler ? &*sampler : nullptr;
      jitOptions.profile = profiles ? &profile : nullptr;
      const std::unique_ptr<Jit> jit = makeJit(jitOptions);
      machine.tiering = !jitOptions.isOff || profiles ? jit.get() : nullptr;
      int status = converses ? converse(session, home, arguments) : runScript(session, arguments);
      if (sampler)
        sampler->stop();
      if (status == Success && !picturePath.empty() && !savePicture(session.machine(), picturePath))
        status = RunTimeError;
      if (!home.save() && status == Success)
        status = RunTimeError;
      if (jitOptions.keepsStatistics)
        std::fputs(jit->statistics().c_str(), stderr);
      if (sampler && printsProfile)
        tellUser(reportProfile(profile, *sampler,
                               {machine.arithmetic.model, jitOptions.isOff, startsDecimal}));
      if (sampler && !foldedPath.empty())
        writeOutput(foldedPath, foldStacks(profile, *sampler));
      return exitAtOnce(status);
    });
  });
}
