#include "rpl/Driver/CommandLine.h"
#include "rpl/Driver/Files.h"
#include "rpl/Driver/PassOptions.h"
#include "rpl/IR/Text.h"
#include "rpl/IR/Verifier.h"
#include "rpl/Source/Diagnostic.h"
#include "rpl/Transforms/Passes.h"

#include <algorithm>
#include <cstdio>

using namespace rpl;

namespace {

std::string usage() {
  constexpr size_t NameWidth = 10;
  std::string text =
      "Usage: rpl-opt [--passes=a,b] [FILE]\n\n"
      "Reads the textual IR, verifies it, runs passes and prints it. The passes are:";
  for (const ir::Pass &pass : ir::allPasses())
    text += "\n  " + std::string(pass.name) + std::string(NameWidth - pass.name.size(), ' ') +
            std::string(pass.summary) +
            (pass.alias.empty() ? "" : "; also named " + std::string(pass.alias));
  return text;
}

void verify(const ir::Module &module, const std::string &when) {
  if (const auto fault = ir::verify(module))
    throw ToolError("invalid IR " + when + ": " + *fault);
}

} // namespace

int main(int argc, char **argv) {
  std::vector<const ir::Pass *> passes;
  std::string output = "-";
  CommandLine commandLine("rpl-opt", usage());
  commandLine.option("--passes", "a,b", "The passes to run, in order",
                     [&](const std::string &names) {
                       std::ranges::copy(passesNamed(names), std::back_inserter(passes));
                     });
  const ir::PassObserver printAfter = addPrintAfterOptions(commandLine);
  commandLine.option("-o", "OUT", "Write to this file", output);

  return commandLine.run(argc, argv, [&](std::span<const std::string> operands) {
    if (operands.size() > 1)
      throw ToolError("expected one file; see rpl-opt --help");
    const std::string path = operands.empty() ? "-" : operands.front();
    const SourceFile source(inputName(path), readInput(path));
    auto parsed = ir::parse(source.text());
    if (const auto *error = std::get_if<ir::ParseError>(&parsed)) {
      std::fputs(
          render(source, "error", {static_cast<uint32_t>(error->offset), error->message}).c_str(),
          stderr);
      return 2;
    }
    auto &module = std::get<ir::Module>(parsed);
    verify(module, "in " + source.name());
    for (const ir::Pass *pass : passes) {
      ir::runPass(*pass, module, printAfter);
      verify(module, "after " + std::string(pass->name));
    }
    writeOutput(output, ir::print(module));
    return 0;
  });
}
