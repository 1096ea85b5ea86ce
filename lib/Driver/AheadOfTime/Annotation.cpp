#include "Annotation.h"

#include "rpl/Lifter/WordSummary.h"
#include "rpl/Source/Excerpt.h"
#include "rpl/VM/Listing.h"

#include <algorithm>

namespace rpl {
namespace {

constexpr size_t NumberWidth = 4;
constexpr size_t LabelWidth = 11;

std::string noteLine(const std::string &label, const std::string &text) {
  return std::string(NumberWidth, ' ') + " :   " + padded(label + " ", LabelWidth) + text + "\n";
}

std::string describeStacks(std::span<const StackTypes> stacks) {
  std::string text;
  for (const StackTypes &stack : stacks) {
    text += text.empty() ? "(" : " or (";
    text += stack.isWhole ? " " : " … ";
    for (const KindSet type : stack.types)
      text += (isVague(type) ? "any" : ir::toString(type)) + " ";
    text += ")";
  }
  return text;
}

/// Empty for a word that leaves no trace.
std::vector<std::string> notesOn(const std::string &word, const WordSummary &summary) {
  std::vector<std::string> notes;
  notes.reserve(summary.remarks.size() + 2);
  for (const std::string &remark : summary.remarks)
    notes.push_back(
        printable(remark.starts_with(word + " ") ? remark.substr(word.size() + 1) : remark));
  if (!summary.bindings.empty())
    notes.push_back(printable(summary.bindings));
  if (summary.opcodes == std::vector{ir::Opcode::StackPop} && !notes.empty())
    return notes;
  if (summary.bailsOut && summary.stacks.empty())
    notes.emplace_back("left to the interpreter");
  else if (summary.remarks.empty() && !summary.opcodes.empty())
    notes.push_back(summary.listOpcodes() + (summary.mayExit ? ", may exit" : ""));
  else if (summary.remarks.empty() && summary.mayExit)
    notes.emplace_back("a check, may exit");
  return notes;
}

class Annotator {
public:
  explicit Annotator(const WholeProgram &whole) {
    for (const RegionVersion &version : whole.versions)
      summarizeWords(version.unit, summaries);
    for (const Remark &omission : whole.omissions)
      if (const Code &code = omission.code.as<Code>(); code.source)
        summaries[WordPlace::of(code, omission.pc)].remarks.push_back(omission.text);
    for (const Value &object : whole.objects)
      if (object.is(Kind::Code) && object.as<Code>().source)
        addWordsOf(object.as<Code>());
  }

  std::string run(bool onlyCompiledLines) {
    std::string text;
    for (const SourceFile *source : sources) {
      const auto first = summaries.lower_bound({source, 0});
      const auto end = summaries.upper_bound({source, UINT32_MAX});
      if (onlyCompiledLines && first == end)
        continue;
      text += (text.empty() ? "" : "\n") + printable(source->name()) + "\n";
      for (uint32_t line = 1; line <= source->lineCount(); ++line)
        text += annotatedLine(*source, line, onlyCompiledLines);
    }
    return text;
  }

private:
  void addWordsOf(const Code &code) {
    if (std::ranges::count(sources, code.source.get()) == 0)
      sources.push_back(code.source.get());
    for (const Instruction &instruction : code.instructions)
      words[WordPlace::of(code, code.pcOf(&instruction))] |= isWord(instruction);
  }

  std::string annotatedLine(const SourceFile &source, uint32_t line, bool onlyIfCompiled) {
    const uint32_t start = source.startOfLine(line);
    const std::string_view written = source.lineAt(start);
    std::string notes;
    std::string free;
    std::string interpreted;
    const WordSummary *last = nullptr;
    const auto end = words.upper_bound({&source, static_cast<uint32_t>(start + written.size())});
    for (auto each = words.lower_bound({&source, start}); each != end; ++each) {
      const auto &[place, isUsers] = *each;
      const std::string word = wordAt(source, place.offset);
      const auto found = summaries.find(place);
      if (found == summaries.end()) {
        interpreted += isUsers ? " " + word : "";
        continue;
      }
      const std::vector<std::string> own = notesOn(word, found->second);
      for (const std::string &note : own)
        notes += noteLine(note.starts_with("program ") ? "(program)" : word, note);
      free += own.empty() && isUsers ? " " + word : "";
      last = found->second.stacks.empty() ? last : &found->second;
    }
    if (!free.empty())
      notes += noteLine("(no code)", free.substr(1));
    if (!interpreted.empty() && !onlyIfCompiled)
      notes += noteLine("(not compiled)", interpreted.substr(1));
    if (last != nullptr)
      notes += noteLine("(stack)", describeStacks(last->stacks));
    if (notes.empty() && (onlyIfCompiled || start == source.text().size()))
      return "";
    const std::string number = std::to_string(line);
    return padded("", NumberWidth - std::min(NumberWidth, number.size())) + number + " |" +
           (written.empty() ? "" : " ") + printable(written) + "\n" + notes;
  }

  WordSummaries summaries;
  /// With whether the user wrote it.
  std::map<WordPlace, bool> words;
  std::vector<const SourceFile *> sources;
};

} // namespace

std::string annotateSources(const WholeProgram &whole, bool onlyCompiledLines) {
  return Annotator(whole).run(onlyCompiledLines);
}

} // namespace rpl
