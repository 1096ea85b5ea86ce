#include "rpl/Driver/Home.h"

#include "Merge.h"
#include "rpl/Driver/CommandLine.h"
#include "rpl/Frontend/RPL.h"
#include "rpl/IO/Descriptor.h"
#include "rpl/IO/StandardStreams.h"
#include "rpl/IO/WriteFile.h"
#include "rpl/Saving/Headroom.h"
#include "rpl/Saving/HomeFormat.h"

#include <cstdio>
#include <cstdlib>
#include <fcntl.h>
#include <filesystem>
#include <ranges>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

namespace rpl {
namespace {

constexpr unsigned Private = S_IRUSR | S_IWUSR;

/// Waits until no other run is saving. Throws std::system_error or ToolError.
io::Descriptor openLocked(const std::string &path, bool isForSaving) {
  while (true) {
    io::Descriptor file =
        io::openFile(path, O_NONBLOCK | (isForSaving ? O_RDWR | O_CREAT : O_RDONLY), Private);
    if (struct stat status{}; fstat(file.get(), &status) != 0 || !S_ISREG(status.st_mode))
      throw ToolError("'" + path + "' is not a regular file");
    // Where there are no locks, nobody saves either.
    if (flock(file.get(), isForSaving ? LOCK_EX : LOCK_SH) != 0 && isForSaving)
      io::throwSystemError();
    // Otherwise that run has replaced it.
    if (file.isNamed(path))
      return file;
  }
}

size_t hashOf(std::string_view bytes) { return std::hash<std::string_view>()(bytes); }

Directory homeOf(Machine &machine) {
  // A directory's object is up to date only while the machine is outside it.
  const std::vector<Symbol *> path = machine.globals.path();
  machine.globals.leaveDownTo(0);
  Directory home;
  for (Symbol *name : std::views::reverse(machine.globals.names()))
    if (const Value &contents = machine.locals.globalCell(*name).value; contents.isDefined())
      home.variables.push_back({name, contents});
  machine.globals.goTo(path);
  return home;
}

HomeContents parseFile(Machine &machine, const std::string &path, std::string_view bytes) {
  try {
    return readHome(machine, bytes);
  } catch (const SyntaxError &error) {
    throw ToolError(describePlace(SourceFile(path, bytes), error.offset) + ": " + error.message);
  }
}

/// A file's next contents.
struct Update {
  Directory contents;
  std::string bytes;
  std::vector<std::string> omissions;
};

/// Reading the text back makes sure that no variable can ever cost the user the whole file.
Update prepareUpdate(Machine &machine, const Directory &base, const Directory &ours,
                     const Directory &theirs, bool checksEach) {
  Merge merge(machine, checksEach);
  const Headroom headroom(0);
  Update update;
  update.contents = merge.of(base, ours, theirs);
  update.omissions = std::move(merge.omissions);
  update.bytes = writeHome(machine, update.contents);
  readHome(machine, update.bytes);
  return update;
}

} // namespace

std::string stateFile(const Dialect &dialect, std::string_view ending) {
  const char *state = std::getenv("XDG_STATE_HOME");
  const char *home = std::getenv("HOME");
  std::filesystem::path folder;
  if (state != nullptr && *state == '/')
    folder = state;
  else if (home != nullptr && *home != '\0')
    folder = std::filesystem::path(home) / ".local/state";
  else
    return "";
  // Whoever writes the file reports a failure here.
  std::error_code ignored;
  std::filesystem::create_directories(folder, ignored);
  folder /= "rplc";
  mkdir(folder.c_str(), S_IRWXU);
  return folder / std::string(dialect.name).append(ending);
}

void Home::restore(Machine &newMachine) {
  machine = &newMachine;
  if (path.empty() && user == User::Prompt)
    path = stateFile(machine->dialect, ".variables");
  if (path == "/dev/null")
    path.clear();
  try {
    if (!path.empty() && (access(path.c_str(), F_OK) == 0 || errno != ENOENT))
      load();
  } catch (const ToolError &error) {
    if (user == User::Script)
      throw;
    warn(std::string(error.what()) + "\nThe file is left as it is, and no variables are kept.");
    path.clear();
  }
  if (!path.empty())
    io::deferClosedPipe();
}

void Home::load() try {
  const std::string bytes = io::readAll(openLocked(path, false).get(), MaxHomeBytes);
  const Headroom headroom(bytes.size());
  HomeContents contents = parseFile(*machine, path, bytes);
  if (contents.seemsCut)
    warn("'" + path + "' stops within a line, so it may have been cut short", false);
  for (Symbol *name : contents.names)
    adoptName(*machine, *name);
  for (const auto &[name, value] : std::views::reverse(contents.home.variables))
    machine->globals.create(*name, value);
  saved = knownContents = std::move(contents.home);
  knownHash = hashOf(bytes);
} catch (const std::system_error &error) {
  throw ToolError("cannot read '" + path + "': " + error.code().message());
} catch (const std::bad_alloc &) {
  throw ToolError("cannot read '" + path + "': " + errorMessage(ErrorCode::InsufficientMemory));
}

void Home::learnContents(std::string_view bytes) {
  if (const size_t hash = hashOf(bytes); hash != knownHash) {
    knownContents = parseFile(*machine, path, bytes).home;
    knownHash = hash;
  }
}

bool Home::save() {
  const bool isSaved = machine == nullptr || path.empty() || saveOrReport();
  io::endIfPipeClosed();
  return isSaved;
}

bool Home::saveOrReport() {
  std::string cause;
  try {
    const Directory current = homeOf(*machine);
    return ChangeDetector().isUnchanged(saved, current) || saveChanges(current);
  } catch (const std::system_error &error) {
    cause = "cannot write '" + path + "': " + error.code().message();
  } catch (const Error &error) {
    cause = error.detail.empty() ? error.message : error.detail;
  } catch (const std::bad_alloc &) {
    cause = errorMessage(ErrorCode::InsufficientMemory);
  } catch (const std::exception &error) {
    cause = error.what();
  }
  warn("the variables are not saved: " + cause);
  return false;
}

bool Home::saveChanges(const Directory &current) {
  const io::Descriptor file = openLocked(path, true);
  learnContents(io::readAll(file.get(), MaxHomeBytes));
  Update update;
  try {
    update = prepareUpdate(*machine, saved, current, knownContents, false);
  } catch (const std::exception &) {
    // Find the variables that are to blame, and save the others.
    update = prepareUpdate(*machine, saved, current, knownContents, true);
  }
  const size_t hash = hashOf(update.bytes);
  // A link to a descriptor stands for its file here, which is replaced and not added to.
  if (hash != knownHash)
    io::writeFile(std::filesystem::canonical(path), update.bytes,
                  {.permissions = Private, .isDurable = true});
  knownHash = hash;
  knownContents = std::move(update.contents);
  saved = current;
  lastWarning.clear();
  for (const std::string &omission : update.omissions)
    warn("cannot save " + omission);
  return update.omissions.empty();
}

void Home::warn(const std::string &message, bool isFailure) {
  if (std::exchange(lastWarning, message) == message)
    return;
  std::fflush(stdout);
  const char *severity = isFailure && user == User::Script ? "error" : "warning";
  std::fprintf(stderr, "rpli: %s%s\n", label(severity).c_str(), message.c_str());
}

} // namespace rpl
