#include "rpl/Object/Directory.h"
#include "Walks.h"
#include "rpl/Object/Symbol.h"

#include <algorithm>

namespace rpl {
namespace {

void printDirectory(Printer &out, const Value &directory) {
  out.text += "DIR ";
  for (const Directory::Variable &variable : directory.as<Directory>().variables) {
    out.text += variable.name->name + " ";
    out.alone(variable.contents);
    out.text += ' ';
  }
  out.text += "END";
}

bool equalDirectories(Comparison &comparison, const Value &left, const Value &right) {
  return std::ranges::equal(left.as<Directory>().variables, right.as<Directory>().variables,
                            [&](const Directory::Variable &a, const Directory::Variable &b) {
                              return a.name == b.name && comparison.parts(a.contents, b.contents);
                            });
}

uint64_t hashDirectory(Hasher &hasher, const Value &directory) {
  auto hash = static_cast<uint64_t>(Kind::Directory);
  for (const auto &[name, contents] : directory.as<Directory>().variables)
    hash = Hasher::combine(Hasher::combine(hash, Hasher::ofText(name->name)), hasher.of(contents));
  return hash;
}

void visitDirectory(const Value &directory, PartVisitor &visitor) {
  for (const Directory::Variable &variable : directory.as<Directory>().variables)
    visitor.visit(variable.contents);
}

void saveDirectory(Saver &out, const Value &directory) {
  out.word("directory(");
  out.variables(directory.as<Directory>(), ")");
}

Value loadDirectory(Loader &in, std::string_view /*opener*/) {
  return Value::of(in.variables(")"));
}

} // namespace

constinit const KindDescriptor directoryDescriptor = {
    .noun = "a directory",
    .print = printDirectory,
    .equal = equalDirectories,
    .hash = hashDirectory,
    .forEachPart = visitDirectory,
    .save = saveDirectory,
    .openers = {"directory("},
    .load = loadDirectory,
    .hpType = fixedType<15>,
    .newRPLType = 28,
};

} // namespace rpl
