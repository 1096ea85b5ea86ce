// A name that nothing stores or binds is a slip or a symbol. It counts as a slip if it is spelled
// nearly as another name, if it stands where a call would, or if a file beside the source has it.
#include "NameFlow.h"
#include "rpl/Check/Check.h"
#include "rpl/Object/String.h"
#include "rpl/Report/Speller.h"
#include "rpl/Source/Excerpt.h"
#include "rpl/VM/Listing.h"

#include <algorithm>
#include <filesystem>
#include <unordered_map>

namespace rpl {
namespace {

using checking::NameFlow;
using Role = Mention::Role;

/// These bound the time for a source that is full of symbols.
constexpr size_t MaxSuspects = 400;
constexpr size_t MaxWarnings = 100;
/// A shorter name is one letter away from too much.
constexpr size_t DistinctLength = 4;

bool isAmong(std::string_view names, std::string_view name) {
  return names.find(" " + std::string(name) + " ") != names.npos;
}

bool isStoredByCommands(std::string_view name) {
  return isAmong(" CST EPS EQ EXPR FV I%YR IERR MODULO Mpar PERIOD PMT PPAR PV PYR REALASSUME VPAR "
                 "VX ZPAR ΣDAT ΣPAR ",
                 name);
}

/// X, Vx, t12 or THETA.
bool looksSymbolic(std::string_view name) {
  name = name.substr(0, name.find_last_not_of("0123456789") + 1);
  return characterCount(name) <= 2 ||
         isAmong(" ALPHA BETA GAMMA DELTA EPSILON ZETA ETA THETA IOTA KAPPA LAMBDA RHO SIGMA TAU "
                 "PHI CHI PSI OMEGA ",
                 upperCase(name));
}

/// As x1 and x2 do, which are no slips for each other.
bool differInDigits(std::string left, std::string right) {
  const bool areEqual = upperCase(left) == upperCase(right);
  for (std::string *name : {&left, &right})
    std::erase_if(*name, [](char each) { return each >= '0' && each <= '9'; });
  return !areEqual && left == right;
}

bool needsVariable(Primitive primitive) {
  return familyOf(primitive) == PrimitiveFamily::Variable && primitive != Primitive::Store &&
         primitive != Primitive::StoreLocal && primitive != Primitive::Define;
}

class SlipFinder {
public:
  SlipFinder(Machine &machine, const Value &mainCode, std::span<const FileMentions> files)
      : machine(machine), files(files), objects(reachableObjects(machine, mainCode)),
        survey(objects) {
    for (const Value &object : objects)
      if (object.is(Kind::Code) && object.as<Code>().source)
        noteInstructions(object.as<Code>());
    for (const FileMentions &file : files) {
      if (!file.variable.empty())
        noteStored(file.variable);
      for (const Mention &mention : file.mentions)
        noteMention(file, mention);
    }
  }

  std::vector<Diagnostic> run() && {
    for (const FileMentions &file : files) {
      std::vector<const Mention *> locals;
      for (const Mention &mention : file.mentions) {
        while (!locals.empty() && !locals.back()->isInScopeAt(mention.offset) &&
               mention.role != Role::Bound)
          locals.pop_back();
        if (mention.role == Role::Bound)
          locals.push_back(&mention);
        if (warnings.size() < MaxWarnings && isSuspect(mention))
          judge({file, mention, locals});
      }
    }
    sortByPlace(warnings);
    return std::move(warnings);
  }

private:
  struct Uses {
    bool isDefined = false;
    bool isStored = false;
    /// It stands in quotes or in a list, from where any command may store it.
    bool isData = false;
    bool isInFormula = false;
    /// It stands outside the scope of any local of its name.
    bool isFree = false;
    std::optional<bool> isSuspect;
  };
  struct Position {
    const Code *code;
    uint32_t pc;
  };
  struct Suspect {
    const FileMentions &file;
    const Mention &mention;
    /// Those in scope are among these, innermost last.
    std::span<const Mention *const> locals;
  };

  void noteInstructions(const Code &code) {
    for (const Instruction &instruction : code.instructions) {
      const uint32_t pc = code.pcOf(&instruction);
      runsText |= instruction.op == Op::Command && instruction.value.asCommand().runsText;
      if (instruction.op == Op::Name && !instruction.symbol->isClaimed)
        positions.try_emplace({code.source.get(), code.offsets[pc]}, Position{&code, pc});
      if (instruction.op != Op::Push)
        continue;
      const Primitive next = primitiveOf((&instruction)[1]);
      if (instruction.value.is(Kind::Name) && needsVariable(next))
        readers.insert({code.source.get(), code.offsets[pc] + 1});
      if (next == Primitive::Store || next == Primitive::StoreLocal)
        if (std::string note = explainCommandAsName(instruction.value); !note.empty())
          warnings.push_back({code.offsets[pc] + 1, std::move(note), code.source});
    }
  }

  void noteStored(std::string_view name) {
    Uses &all = uses[name];
    all.isDefined = true;
    if (!std::exchange(all.isStored, true))
      variables.add(name);
  }

  void noteMention(const FileMentions &file, const Mention &mention) {
    if (mention.role == Role::Command)
      return;
    if (mention.binding != Mention::None && mention.role != Role::Bound) {
      usedLocals.insert(&file.mentions[mention.binding]);
      return;
    }
    if (mention.role == Role::Stored)
      return noteStored(mention.name);
    Uses &all = uses[mention.name];
    all.isDefined |= mention.role == Role::Bound;
    all.isFree |= mention.role != Role::Bound;
    all.isInFormula |= mention.role == Role::InFormula;
    all.isData |=
        mention.role == Role::Item ||
        (mention.role == Role::Quoted && !readers.contains({file.source.get(), mention.offset}));
  }

  bool isSuspect(const Mention &mention) {
    if (mention.role == Role::Command || mention.binding != Mention::None)
      return false;
    Uses &all = uses[mention.name];
    if (!all.isSuspect) {
      const Symbol &symbol = machine.symbols.intern(mention.name);
      all.isSuspect = !all.isDefined && !all.isData && !symbol.value.isDefined() &&
                      symbol.fallback == nullptr && !isStoredByCommands(mention.name) &&
                      ++suspectCount <= MaxSuspects && !isInTextThatMayRun(mention.name);
    }
    return *all.isSuspect;
  }

  [[nodiscard]] bool isInTextThatMayRun(std::string_view name) const {
    const String wanted(name);
    return runsText && std::ranges::any_of(objects, [&](const Value &object) {
             return object.is(Kind::String) && object.as<String>().find(wanted, 0);
           });
  }

  bool isUnused(const Mention &local) {
    return !usedLocals.contains(&local) && !uses[local.name].isFree;
  }

  void judge(const Suspect &suspect) {
    const Mention &mention = suspect.mention;
    const auto position = positions.find({suspect.file.source.get(), mention.offset});
    const bool isBare = mention.role == Role::Bare && !uses[mention.name].isInFormula;
    const NameFlow flow = isBare && position != positions.end()
                              ? flowOf(survey, *position->second.code, position->second.pc)
                              : NameFlow::Unknown;
    const bool isStranded = flow == NameFlow::Stranded && !looksSymbolic(mention.name);
    const bool isLikeSymbol = !isBare && mention.role != Role::Quoted;

    std::string_view meant = localMeant(suspect, isLikeSymbol);
    if (meant.empty())
      meant = variableMeant(mention, isLikeSymbol, isStranded);
    const bool mayBeCall = looksSymbolic(mention.name)
                               ? flow == NameFlow::Stranded && meant.empty()
                               : !isLikeSymbol || mention.role == Role::Called;
    const std::string file = mayBeCall ? fileBeside(suspect) : "";
    if (meant.empty() && file.empty() && (isBare || mention.role == Role::Called))
      meant = commandMeant(mention, flow);
    if (meant.empty() && file.empty() && !isStranded)
      return;
    const std::string advice =
        !file.empty()    ? "; does " + printable(file) + " need a --load or an INCLUDE?"
        : !meant.empty() ? "; did you mean " + std::string(meant) + "?"
                         : ", so it is pushed as a name; is a --load or an INCLUDE missing?";
    warnings.push_back({mention.offset, "nothing defines " + std::string(mention.name) + advice,
                        suspect.file.source, mention.end});
  }

  /// A local that is never used makes even a short name suspect.
  std::string_view localMeant(const Suspect &suspect, bool isLikeSymbol) {
    constexpr size_t MaxLocals = 200;
    const std::string name(suspect.mention.name);
    const size_t length = characterCount(name);
    std::pair<Slip, std::string_view> best = {Slip::More, ""};
    for (const Mention *local : suspect.locals.last(std::min(suspect.locals.size(), MaxLocals))) {
      if (!local->isInScopeAt(suspect.mention.offset))
        continue;
      Slip slip = slipBetween(name, local->name);
      const bool isDistinct = length >= DistinctLength - (isLikeSymbol ? 0 : 1) &&
                              !differInDigits(name, std::string(local->name));
      const bool isLowerCase = upperCase(name) != name;
      if (slip == Slip::More && !isLikeSymbol && isLowerCase && length <= 2 &&
          characterCount(local->name) <= 2)
        slip = Slip::Letter;
      if (slip != Slip::More && slip <= best.first && (isDistinct || isUnused(*local)))
        best = {slip, local->name};
    }
    return best.second;
  }

  std::string_view variableMeant(const Mention &mention, bool isLikeSymbol, bool isStranded) {
    const Speller::Match match = variables.nearest(mention.name);
    const size_t length = characterCount(mention.name);
    const bool isLikely =
        isStranded || (length >= DistinctLength - (isLikeSymbol ? 0 : 1) &&
                       !differInDigits(std::string(mention.name), std::string(match.name)));
    return isLikely ? match.name : "";
  }

  std::string_view commandMeant(const Mention &mention, NameFlow flow) {
    if (!commands)
      commands = Speller::ofCommands(machine.commands);
    const Speller::Match match = commands->nearest(mention.name);
    if (match.slip == Slip::More)
      return "";
    const Command &command = machine.commands.get(match.name);
    const bool isDistinct = characterCount(mention.name) >= DistinctLength;
    if (mention.role == Role::Called)
      return command.isFunction && (match.slip == Slip::Case || isDistinct) ? match.name : "";
    if (flow == NameFlow::Stranded && (match.slip == Slip::Case || !looksSymbolic(mention.name)))
      return match.name;
    const bool mayBeOperand =
        flow == NameFlow::Operand && (match.slip == Slip::Letter || command.argumentCount() == 0);
    const bool isLikely =
        !mayBeOperand && !looksSymbolic(mention.name) && (match.slip != Slip::Letter || isDistinct);
    return isLikely ? match.name : "";
  }

  /// Empty unless there is a file NAME.rpl other than those that have been read.
  [[nodiscard]] std::string fileBeside(const Suspect &suspect) const {
    std::filesystem::path path(suspect.file.source->name());
    path.replace_filename(std::string(suspect.mention.name) + ".rpl");
    std::error_code ignored;
    const auto isRead = [&](const FileMentions &file) {
      return std::filesystem::equivalent(file.source->name(), path, ignored);
    };
    return std::filesystem::is_regular_file(path, ignored) && std::ranges::none_of(files, isRead)
               ? path.filename()
               : "";
  }

  Machine &machine;
  std::span<const FileMentions> files;
  std::vector<Value> objects;
  checking::Survey survey;
  /// By a source and an offset in it: the names that run, and the quoted ones before RCL or the
  /// like.
  std::map<std::pair<const SourceFile *, uint32_t>, Position> positions;
  std::set<std::pair<const SourceFile *, uint32_t>> readers;
  std::unordered_map<std::string_view, Uses> uses;
  std::set<const Mention *> usedLocals;
  Speller variables;
  std::optional<Speller> commands;
  bool runsText = false;
  size_t suspectCount = 0;
  std::vector<Diagnostic> warnings;
};

} // namespace

std::vector<Diagnostic> findSlips(Machine &machine, const Value &mainCode,
                                  std::span<const FileMentions> files) {
  return files.empty() ? std::vector<Diagnostic>() : SlipFinder(machine, mainCode, files).run();
}

} // namespace rpl
