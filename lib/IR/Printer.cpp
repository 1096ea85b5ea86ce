#include "Outline.h"
#include "Syntax.h"
#include "rpl/IR/Text.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <map>
#include <set>
#include <utility>

namespace rpl::ir {
namespace {

/// Hands out names that are unique and read back.
class Namer {
public:
  std::string name(char sigil, const std::string &wanted) {
    std::string unique = wanted;
    while (unique.empty() || !taken.insert(unique).second)
      unique = wanted + (wanted.empty() ? "" : ".") +
               std::to_string(counts[wanted]++ + (wanted.empty() ? 0 : 1));
    if (std::ranges::all_of(unique, isNameCharacter))
      return sigil + unique;
    std::string quoted = {sigil, '"'};
    for (const char character : unique) {
      if (character == '"' || character == '\\' || character == '\n')
        quoted += '\\';
      quoted += character == '\n' ? 'n' : character;
    }
    return quoted + '"';
  }

private:
  std::set<std::string> taken;
  std::map<std::string, int> counts;
};

std::string realText(double value) {
  if (std::isnan(value))
    return "nan";
  std::array<char, 32> digits{};
  std::string text(digits.data(), std::to_chars(digits.begin(), digits.end(), value).ptr);
  return text.find_first_of(".en") == std::string::npos ? text + ".0" : text;
}

class Printer {
public:
  explicit Printer(const Module &module, Detail detail = Detail::Whole)
      : module(module), detail(detail) {
    Namer poolNamer;
    for (const PoolEntry &entry : module.pool)
      poolNames.push_back(poolNamer.name('@', entry.text));
    Namer functionNamer;
    for (const auto &function : module.functions)
      functionNames[function.get()] = functionNamer.name('@', function->name);
  }

  std::string run() {
    for (const auto &function : module.functions)
      printFunction(*function);
    for (const size_t index : usedEntries)
      text += "link " + poolNames[index] + ": " + toString(module.pool[index].type) + "\n";
    return text;
  }

  Outline outlineOf(const Function &function) {
    printHeading(function);
    Outline result{std::exchange(text, {}) + commentText(function.comment), {}};
    std::string place;
    for (const Block *block : function.blocks) {
      printLabel(function, *block);
      std::vector<std::string> &lines = result.blocks.emplace_back();
      lines.push_back(std::exchange(text, {}) + commentText(block->comment));
      for (const Node *node : block->nodes) {
        printOperation(*node, true);
        lines.push_back(std::exchange(text, {}) + (node->exit ? "  exit" : "") +
                        commentText(newPlace(*node, place)));
      }
    }
    return result;
  }

private:
  void nameEverything(const Function &function) {
    Namer values;
    Namer labels;
    valueNames.assign(function.nodeCount(), "");
    blockNames.assign(function.blockCount(), "");
    for (const Block *block : function.blocks) {
      blockNames[block->id] = labels.name('^', block->name);
      for (const auto *list : {&block->parameters, &block->nodes})
        for (const Node *node : *list)
          if (!node->type.empty())
            valueNames[node->id] = values.name('%', node->name);
    }
  }

  const std::string &poolName(size_t index) {
    if (std::ranges::find(usedEntries, index) == usedEntries.end())
      usedEntries.push_back(index);
    return poolNames[index];
  }

  std::string operand(const Node *node) {
    if (!node->isConstant())
      return valueNames[node->id].empty() ? "%<unplaced>" : valueNames[node->id];
    if (node->isPooled())
      return poolName(node->poolIndex);
    if (const auto real = node->asReal())
      return realText(*real);
    if (const auto truth = node->asBool())
      return *truth ? "true" : "false";
    if (node->type == Kind::Boolean)
      return node->bits != 0 ? "yes" : "no";
    if (node->type == Kind::Binary)
      return "#" + std::to_string(static_cast<uint64_t>(node->bits));
    return node->type == types::Int ? std::to_string(node->bits) : "undefined";
  }

  template <typename Items, typename Show>
  static std::string joined(const Items &items, Show show) {
    std::string list;
    for (const auto &item : items)
      list += (list.empty() ? "" : ", ") + show(item);
    return list;
  }

  std::string operands(const Node &node) {
    return joined(node.operands, [&](const Node *each) { return operand(each); });
  }

  std::string parameters(const Block &block) {
    return joined(block.parameters,
                  [&](const Node *each) { return operand(each) + ": " + toString(each->type); });
  }

  std::string step(const Exit &exit, size_t &nextStep, size_t &nextValue) {
    const Exit::Step &current = exit.steps[nextStep++];
    if (current.kind == Exit::Operand)
      return operand(exit.values[nextValue++]);
    const StepSyntax &syntax = *std::ranges::find(StepSyntaxes, current.kind, &StepSyntax::kind);
    std::string item(syntax.word);
    if (syntax.argument == StepSyntax::Number)
      item += " " + std::to_string(current.number);
    else if (syntax.argument == StepSyntax::PoolEntry)
      item += " " + poolName(current.number);
    if (syntax.objects == 0)
      return item;
    if (syntax.argument == StepSyntax::PoolEntry)
      return item + " = " + step(exit, nextStep, nextValue);
    const int64_t count = syntax.objects == StepSyntax::Counted ? current.number : syntax.objects;
    item += "(";
    for (int64_t index = 0; index < count; ++index)
      item += (index == 0 ? "" : ", ") + step(exit, nextStep, nextValue);
    return item + ")";
  }

  void printExit(const Exit &exit) {
    text += "  exit";
    if (exit.onlyIf != nullptr)
      text += " if " + operand(exit.onlyIf);
    if (detail == Detail::WithoutFrameStates)
      return;
    text += " [";
    for (size_t nextStep = 0, nextValue = 0; nextStep < exit.steps.size();) {
      text += nextStep == 0 ? "" : ", ";
      text += step(exit, nextStep, nextValue);
    }
    text += "]";
  }

  static std::string commentText(const std::string &comment) {
    return comment.empty() ? "" : "  ; " + comment;
  }

  void endLine(const std::string &comment) { text += commentText(comment) + "\n"; }

  /// The node's place, unless that is the `last` one shown.
  static std::string newPlace(const Node &node, std::string &last) {
    return node.place.text.empty() || node.place.text == last ? "" : last = node.place.text;
  }

  void printOperation(const Node &node, bool showsEveryType) {
    if (!node.type.empty())
      text += operand(&node) +
              (info(node.opcode).result && !showsEveryType ? "" : ": " + toString(node.type)) +
              " = ";
    text += info(node.opcode).text;
    if (node.is(Opcode::Branch))
      text += " " + blockNames[node.targets[0]->id] +
              (node.operands.empty() ? "" : "(" + operands(node) + ")");
    else if (node.is(Opcode::Call))
      text += " " + functionNames[node.callee] + "(" + operands(node) + ")";
    else if (!node.operands.empty())
      text += " " + operands(node);
    if (node.is(Opcode::BranchIf))
      text += ", " + blockNames[node.targets[0]->id] + ", " + blockNames[node.targets[1]->id];
    if (node.testsType())
      text += ": " + toString(node.tested);
  }

  void printHeading(const Function &function) {
    nameEverything(function);
    text += (function.isRegion ? "region " : "program ") + functionNames[&function] + "(" +
            parameters(*function.blocks.front()) + ")";
    if (!function.isRegion)
      text += " -> (" + joined(function.results, toString) + ")";
  }

  void printLabel(const Function &function, const Block &block) {
    text += blockNames[block.id];
    if (&block != function.blocks.front() && !block.parameters.empty())
      text += "(" + parameters(block) + ")";
  }

  void printFunction(const Function &function) {
    printHeading(function);
    text += " {";
    endLine(function.comment);
    std::string place;
    for (const Block *block : function.blocks) {
      printLabel(function, *block);
      text += ":";
      endLine(block->comment);
      for (const Node *node : block->nodes) {
        text += "  ";
        printOperation(*node, false);
        if (node->exit)
          printExit(*node->exit);
        endLine(newPlace(*node, place));
      }
    }
    text += "}\n\n";
  }

  const Module &module;
  Detail detail;
  std::vector<std::string> poolNames;
  std::vector<size_t> usedEntries;
  std::map<const Function *, std::string> functionNames;
  std::vector<std::string> valueNames;
  std::vector<std::string> blockNames;
  std::string text;
};

} // namespace

std::string print(const Module &module, Detail detail) { return Printer(module, detail).run(); }

std::vector<Outline> outline(const Module &module) {
  Printer printer(module);
  std::vector<Outline> outlines;
  outlines.reserve(module.functions.size());
  for (const auto &function : module.functions)
    outlines.push_back(printer.outlineOf(*function));
  return outlines;
}

} // namespace rpl::ir
