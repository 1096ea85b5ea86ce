#include "rpl/Object/Program.h"
#include "Walks.h"

#include <algorithm>

namespace rpl {
namespace {

void printProgram(Printer &out, const Value &program) {
  out.text += "« ";
  for (const Word &word : program.as<Program>().words) {
    out.element(word.object);
    out.text += ' ';
  }
  out.text += "»";
}

bool equalPrograms(Comparison &comparison, const Value &left, const Value &right) {
  return std::ranges::equal(
      left.as<Program>().words, right.as<Program>().words,
      [&](const Word &a, const Word &b) { return comparison.parts(a.object, b.object); });
}

uint64_t hashProgram(Hasher &hasher, const Value &program) {
  return hasher.ofParts(static_cast<uint64_t>(Kind::Program), program.as<Program>().words,
                        &Word::object);
}

void visitProgram(const Value &program, PartVisitor &visitor) {
  for (const Word &word : program.as<Program>().words)
    visitor.visit(word.object);
}

void saveProgram(Saver &out, const Value &program) {
  out.word("«");
  for (const Word &word : program.as<Program>().words)
    out.object(word.object);
  out.word("»");
}

Value loadProgram(Loader &in, std::string_view /*opener*/) {
  Loader::Elements words = in.objectsUpTo("»");
  Program program;
  program.words.reserve(words.size());
  for (Value &each : words)
    program.words.push_back({std::move(each), 0});
  return Value::of(std::move(program));
}

} // namespace

constinit const KindDescriptor programDescriptor = {
    .noun = "a program",
    .print = printProgram,
    .equal = equalPrograms,
    .hash = hashProgram,
    .forEachPart = visitProgram,
    .save = saveProgram,
    .openers = {"«"},
    .load = loadProgram,
    .hpType = fixedType<8>,
    .newRPLType = 8,
};

} // namespace rpl
