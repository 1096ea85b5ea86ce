#include "rpl/Driver/Exports.h"

#include "rpl/Driver/CommandLine.h"
#include "rpl/Object/List.h"
#include "rpl/VM/Listing.h"

#include <algorithm>
#include <dlfcn.h>
#include <filesystem>
#include <set>

namespace rpl {
namespace {

bool isDigit(char character) { return character >= '0' && character <= '9'; }

bool isIdentifierCharacter(char character) {
  return character == '_' || isDigit(character) || (character >= 'a' && character <= 'z') ||
         (character >= 'A' && character <= 'Z');
}

/// Why a C function cannot have that name; null if it can.
const char *objectionTo(const std::string &name) {
  constexpr std::string_view Keywords =
      " alignas alignof and asm auto bool break case catch char class compl concept const constexpr"
      " continue decltype default delete do double else enum explicit export extern false float for"
      " friend goto if inline int int64_t long main mutable namespace new noexcept not nullptr"
      " operator or private protected public register requires restrict return short signed sizeof"
      " static struct switch template this throw true try typedef typeid typename typeof union"
      " unsigned using virtual void volatile while xor NULL ";
  if (name.empty() || isDigit(name[0]) || !std::ranges::all_of(name, isIdentifierCharacter))
    return "is not a name in C";
  const bool isRuntimes = name.starts_with("rpl") && name[3] >= 'A' && name[3] <= 'Z';
  if (Keywords.find(" " + name + " ") != std::string_view::npos || name[0] == '_' || isRuntimes ||
      name.starts_with("mpfr_"))
    return "is reserved";
  // It would take the place of that function for the runtime, and for the host too.
  return dlsym(RTLD_DEFAULT, name.c_str()) != nullptr ? "is a name of the C library" : nullptr;
}

std::string prefixFor(const std::string &libraryPath) {
  std::string name = std::filesystem::path(libraryPath).filename();
  name = name.substr(0, name.find('.'));
  if (name.starts_with("lib") && name.size() > 3)
    name.erase(0, 3);
  std::ranges::replace_if(name, std::not_fn(isIdentifierCharacter), '_');
  return objectionTo(name + "_error") != nullptr ? "lib" + name : name;
}

/// Lets a source without named programs be exported under any name.
void resolvePrograms(Session &session, std::span<Export> exports) {
  std::set<std::string> mentioned;
  std::string stored;
  for (const Value &object : reachableObjects(session.machine(), session.code())) {
    if (object.is(Kind::Name) &&
        &session.machine().symbols.intern(object.asName().name) == &object.asName())
      mentioned.insert(object.asName().name);
    if (!object.is(Kind::Code) || object.isIdenticalTo(session.code()) ||
        object.as<Code>().name.empty())
      continue;
    mentioned.insert(object.as<Code>().name);
    stored += " " + object.as<Code>().name;
  }
  for (Export &declared : exports) {
    if (!mentioned.contains(declared.program) && stored.empty() && exports.size() == 1)
      declared.program = Export::WholeSource;
    if (declared.program == Export::WholeSource && exports.size() > 1)
      throw ToolError("the source as a whole can only be a library's one export");
    if (declared.program != Export::WholeSource && !mentioned.contains(declared.program))
      throw ToolError("the source stores no program in '" + declared.program + "'" +
                      (stored.empty() ? "" : "; it has" + stored));
  }
}

KindSet typeOf(const Arithmetic &arithmetic, ForeignType type) {
  switch (type) {
  case ForeignType::Int:
    return Kind::Int;
  case ForeignType::Real:
    return arithmetic.model.isDecimal() ? Kind::Decimal | Kind::Int : KindSet(Kind::Real);
  case ForeignType::String:
    return Kind::String;
  case ForeignType::Ints:
    return Kind::IntArray;
  case ForeignType::Reals:
    return arithmetic.model.isDecimal() ? Kind::BoxedArray : Kind::RealArray;
  case ForeignType::Object:
    break;
  }
  return {};
}

/// The `stem` of results begins with their star.
std::string parametersFor(std::span<const ForeignType> types, const std::string &stem) {
  constexpr std::array<const char *, ForeignTypeNames.size()> InC = {
      "int64_t ", "double ", "const char *", "const char *", "const int64_t *", "const double *"};
  std::string text;
  for (size_t index = 0; index < types.size(); ++index) {
    const std::string name = stem + (types.size() > 1 ? std::to_string(index + 1) : "");
    text += ", " + (InC[static_cast<size_t>(types[index])] + name);
    if (isArray(types[index]))
      text += ", size_t " + name + "_length";
  }
  return text;
}

} // namespace

LibraryInterface declareLibrary(Session &session, std::span<const std::string> declarations,
                                const std::string &libraryPath) {
  if (session.machine().reader == nullptr)
    throw ToolError("--shared is for RPL");
  LibraryInterface library{prefixFor(libraryPath), {}};
  std::set<std::string> functions = {library.errorFunction()};
  for (const std::string &text : declarations) {
    std::string problem;
    std::optional<Export> declared = parseExport(text, problem);
    if (!declared)
      throw ToolError("cannot export '" + text + "': " + problem);
    const char *objection = functions.insert(declared->function).second
                                ? objectionTo(declared->function)
                                : "is already one of the library's functions";
    if (objection != nullptr)
      throw ToolError("'" + declared->function + "' " + objection +
                      "; give the function another, as in --export='name=" + declared->program +
                      "(...)'");
    library.exports.push_back(std::move(*declared));
  }
  resolvePrograms(session, library.exports);
  return library;
}

void requestEntries(WholeProgramRequest &request, Machine &machine,
                    const LibraryInterface &library) {
  request.root = libraryRoot(machine, request.root, library.exports);
  size_t entry = 0;
  for (const Export &declared : library.exports) {
    std::vector<ValueProfile> &profiles =
        request.arguments[request.root.as<List>()[++entry].rawPayload()];
    for (const ForeignType type : declared.arguments)
      profiles.insert(profiles.begin(), {typeOf(machine.arithmetic, type), {}});
  }
}

codegen::Library describeEntries(const LibraryInterface &library) {
  codegen::Library described{library.errorFunction(), {}};
  for (const Export &declared : library.exports) {
    std::string letters;
    for (const ForeignType type : declared.arguments)
      letters += type == ForeignType::Int    ? "i"
                 : type == ForeignType::Real ? "r"
                 : isArray(type)             ? "pi"
                                             : "p";
    for (const ForeignType type : declared.results)
      letters += isArray(type) ? "pp" : "p";
    described.entries.push_back({declared.function, letters, toString(declared)});
  }
  return described;
}

std::string headerFor(const LibraryInterface &library) {
  std::string functions;
  for (const Export &declared : library.exports) {
    const std::string parameters =
        parametersFor(declared.arguments, "argument") + parametersFor(declared.results, "*result");
    std::string comment = toString(declared);
    std::ranges::replace(comment, '*', '?');
    functions += "/* " + comment + " */\nint " + declared.function + "(" +
                 (parameters.empty() ? "void" : parameters.substr(2)) + ");\n\n";
  }
  const std::string guard = "RPL_LIBRARY_" + library.prefix + "_H";
  return R"(/* Written by rplc.
 *
 * Each function gives 0, or else the number of an error, and then writes no result. A result's
 * address may be null. Texts are UTF-8. A text or an array that a function gives belongs to the
 * library, and lasts until the same thread calls it again. Any thread may call, and the calls take
 * turns.
 */
#ifndef )" +
         guard + "\n#define " + guard + R"(

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

)" + functions +
         "/* The message of this thread's last call; empty if that succeeded. */\nconst char *" +
         library.errorFunction() + R"((void);

#ifdef __cplusplus
}
#endif

#endif
)";
}

} // namespace rpl
