#include "rpl/Executable/Executable.h"

#include "rpl/VM/Listing.h"
#include "rpl/VM/Tiering.h"

#include <csignal>
#include <deque>
#include <ranges>

namespace rpl {
namespace {

struct Version : CompiledUnit {
  std::vector<Value> objects;
  /// The version that speculates less, if there is one.
  Version *fallback = nullptr;
  FailureRate rate;
};

/// Starts each region with its most optimistic version, and moves on when its guards keep failing.
class CompiledTiering final : public Tiering {
public:
  CompiledTiering(Machine &machine, const Value &root, std::span<const UnitImage> units) {
    const std::vector<Value> objects = reachableObjects(machine, root);
    for (const UnitImage &image : std::views::reverse(units)) {
      Version &version = versions.emplace_back();
      const Table<char> *recipe = image.recipes.items;
      const auto makeNext = [&] {
        const Table<char> text = *recipe++;
        return fromRecipe(machine, {text.items, text.size});
      };
      for (const uint64_t index : image.poolObjects.all()) {
        Value object = index < objects.size() ? objects[index] : makeNext();
        image.poolPayloads[version.objects.size()] = object.rawPayload();
        version.objects.push_back(std::move(object));
      }
      version.run = image.run;
      version.deoptSteps = image.deoptSteps.all();
      version.pool = version.objects;
      Region &region = objects[image.codeIndex].shared<Code>().regions[image.regionIndex];
      version.fallback = static_cast<Version *>(std::exchange(region.unit, &version));
    }
  }

  void countedDown(Machine & /*machine*/, const Value & /*code*/, Region &region) override {
    region.countdown = INT64_MAX;
  }

  int64_t enter(Machine &machine, const Value & /*code*/, Region &region) override {
    return region.unit->run(&machine);
  }

  void tookSideExit(Machine & /*machine*/, Region &region, CompiledUnit &unit,
                    const ExitReport &report) override {
    auto &version = static_cast<Version &>(unit);
    if (static_cast<ExitReason>(report.tag) != ExitReason::Interpreted && region.unit == &unit &&
        version.fallback != nullptr && version.rate.isTooHigh())
      region.unit = version.fallback;
  }

private:
  std::deque<Version> versions;
};

} // namespace

std::unique_ptr<Tiering> installUnits(Machine &machine, const Value &root,
                                      std::span<const UnitImage> units) {
  auto tiering = std::make_unique<CompiledTiering>(machine, root, units);
  machine.tiering = tiering.get();
  return tiering;
}

Script scriptOf(std::span<const Table<char>> texts) {
  const auto text = [&](size_t index) {
    return std::string(texts[index].items, texts[index].size);
  };
  Script script{text(0), text(1), text(2), text(3), {}, text(4), std::stoull(text(5))};
  script.isExact = !text(6).empty();
  script.algebraHelper = text(7);
  size_t index = 9;
  for (size_t count = std::stoull(text(8)); count != 0; --count, index += 4)
    script.included.push_back({text(index), text(index + 1), {text(index + 2), text(index + 3)}});
  for (; index < texts.size(); index += 2)
    script.loaded.push_back({text(index), text(index + 1)});
  return script;
}

std::vector<std::string> textsOf(const Script &script) {
  std::vector<std::string> texts = {script.name,
                                    script.bytes,
                                    script.dialect,
                                    script.real,
                                    script.entry,
                                    std::to_string(script.maxMemory),
                                    script.isExact ? "exact" : "",
                                    script.algebraHelper,
                                    std::to_string(script.included.size())};
  for (const auto &[includer, path, file] : script.included)
    texts.insert(texts.end(), {includer, path, file.name, file.bytes});
  for (const Script::File &file : script.loaded)
    texts.insert(texts.end(), {file.name, file.bytes});
  return texts;
}

int rplMain(const ExecutableImage *image, int argc, char **argv) {
  // A closed pipe ends the program quietly, even if its parent ignores that signal.
  std::signal(SIGPIPE, SIG_DFL);
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  return withSession(
      scriptOf(image->texts.all()), Purpose::RunCompiled, [&](Session &session) -> int {
        const auto tiering = installUnits(session.machine(), session.code(), image->units.all());
        return exitAtOnce(session.run(arguments));
      });
}

} // namespace rpl
