#include "Atoms.h"
#include "rpl/IO/Encoding.h"
#include "rpl/Saving/Headroom.h"
#include "rpl/Saving/HomeFormat.h"
#include "rpl/VM/KindDescriptor.h"
#include "rpl/VM/Machine.h"

#include <algorithm>
#include <unordered_map>

namespace rpl {
namespace {

constexpr std::string_view Blanks = " \t\n";

struct Opener {
  std::string_view word;
  const KindDescriptor *kind;
};

std::vector<Opener> allOpeners() {
  std::vector<Opener> openers;
  for (const KindDescriptor *kind : KindDescriptors)
    for (const std::string_view word : kind->openers)
      if (!word.empty() && std::ranges::find(openers, word, &Opener::word) == openers.end())
        openers.push_back({word, kind});
  return openers;
}

class HomeReader final : Loader {
public:
  HomeReader(Environment &environment, std::string_view text)
      : environment(environment), text(text) {
    advance();
  }

  HomeContents read() && {
    try {
      if (!word.empty())
        header();
      result.home = variables(version < 2 ? "" : HomeEndMark);
      if (!word.empty())
        refuse("nothing may follow " + std::string(HomeEndMark));
      result.seemsCut = version == 1 && !text.ends_with('\n');
    } catch (const Error &error) {
      refuse(error.code == ErrorCode::InsufficientMemory
                 ? "the variables need more memory; --max-memory sets the limit"
                 : error.message);
    }
    return std::move(result);
  }

private:
  [[nodiscard]] std::string_view peek() const override { return word; }
  [[nodiscard]] size_t place() const override { return start; }

  /// A word ends at a blank that is not between double quotes.
  void advance() override {
    start = std::min(text.find_first_not_of(Blanks, start + word.size()), text.size());
    size_t end = start;
    for (bool isInString = false; end < text.size() && text[end] != '\n'; ++end) {
      if (!isInString && Blanks.find(text[end]) != Blanks.npos)
        break;
      if (text[end] == '"')
        isInString = !isInString;
      else if (isInString && text[end] == '\\' && end + 1 < text.size())
        ++end;
    }
    word = text.substr(start, end - start);
  }

  [[noreturn]] void refuseAt(size_t offset, const std::string &message) const override {
    throw SyntaxError(offset, message);
  }

  [[noreturn]] void refuse(const std::string &message) const override {
    const bool isAtEnd = text.find_first_not_of(Blanks, start + word.size()) == text.npos;
    if (version >= 2 && isAtEnd && text.rfind(HomeEndMark) == text.npos)
      throw SyntaxError(start, "the file is cut short: it lacks " + std::string(HomeEndMark));
    throw SyntaxError(start, message);
  }

  void header() {
    if (!accept(HomeFormatName))
      refuse("this is not a file of variables");
    const unsigned number = parseAll<unsigned>(word).value_or(0);
    if (number == 0)
      refuse("expected the format's version");
    if (number > HomeFormatVersion)
      refuse("this version of the format needs a newer rpli");
    version = number;
    advance();
    if (const Dialect *other = findDialect(word); other && word != environment.dialect.name)
      refuse("these variables need --dialect=" + std::string(word));
    expect(environment.dialect.name);
  }

  Directory variables(std::string_view closer) override {
    Directory directory;
    std::unordered_set<const Symbol *> seen;
    while (!accept(closer)) {
      Symbol &symbol = name(word);
      if (!seen.insert(&symbol).second)
        refuse("this directory already has a variable of that name");
      advance();
      expect("=");
      directory.variables.push_back({&symbol, object()});
    }
    return directory;
  }

  [[nodiscard]] String string(std::string_view spelling) const {
    std::optional<String> characters = parseSavedString(spelling);
    if (!characters)
      refuse(R"(expected a string on one line, in which \ begins \\, \", \n or \u{HEX})");
    // A copy has no room to spare.
    return {*characters};
  }

  Symbol &name(std::string_view spelling) {
    const bool isPrivate = spelling.starts_with('$');
    spelling.remove_prefix(isPrivate ? 1 : 0);
    const bool isString = spelling.starts_with('"');
    if (spelling.empty() || (!isString && spelling.find_first_of("\"')") != spelling.npos))
      refuse("expected a name");
    const std::string plain = isString ? string(spelling).toUtf8() : std::string(spelling);
    if (isPrivate)
      return environment.symbols.internPrivate(plain);
    return **result.names.insert(&environment.symbols.intern(plain)).first;
  }

  void reach(unsigned depth) {
    if (depth > MaxHomeNesting)
      refuse("objects nest more than 10,000 deep");
    deepest = std::max(deepest, depth);
  }

  /// The N of a word that is #N and then `mark`.
  [[nodiscard]] std::optional<size_t> labelBefore(char mark) const {
    if (word.size() < 3 || word.front() != '#' || word.back() != mark)
      return std::nullopt;
    return parseAll<size_t>(word.substr(1, word.size() - 2));
  }

  Value object() override {
    requireNativeStack();
    reach(++nesting);
    Value value;
    if (const auto defined = labelBefore('='))
      value = define(*defined);
    else if (const auto used = labelBefore('#'))
      value = recall(*used);
    else
      value = spelled();
    --nesting;
    return value;
  }

  Value define(size_t label) {
    if (!labelled.try_emplace(label).second)
      refuse("another object has this label");
    advance();
    const unsigned deepestBefore = std::exchange(deepest, nesting);
    Value value = spelled();
    labelled[label] = {value, deepest - nesting};
    reach(deepestBefore);
    return value;
  }

  Value recall(size_t label) {
    const auto found = labelled.find(label);
    if (found == labelled.end() || !found->second.object.isDefined())
      refuse("no whole object before this place has this label");
    reach(nesting + found->second.height);
    advance();
    return found->second.object;
  }

  Value spelled() {
    const auto opener = std::ranges::find(openers, word, &Opener::word);
    if (opener != openers.end()) {
      advance();
      return opener->kind->load(*this, opener->word);
    }
    Value value = atom();
    advance();
    return value;
  }

  Value atom() {
    if (word.empty())
      refuse("the file ends within a variable");
    if (word[0] == '"')
      return Value::of(string(word));
    if (word[0] == '$')
      return Value::name(name(word.substr(1)));
    if (word.size() > 2 && word.front() == '\'' && word.back() == '\'')
      return Value::quotedName(name(word.substr(1, word.size() - 2)));
    if (std::optional<Value> number = parseSavedNumber(word))
      return std::move(*number);
    const Command *command = word[0] == '#' ? nullptr : environment.commands.find(word);
    if (command == nullptr)
      refuse("expected an object; a name is written $NAME or 'NAME'");
    return Value::command(*command);
  }

  const std::vector<Opener> openers = allOpeners();
  Environment &environment;
  std::string_view text;
  /// The word ahead and its place. It is empty at the end.
  std::string_view word;
  size_t start = 0;
  /// 0 before the header.
  unsigned version = 0;
  unsigned nesting = 0;
  unsigned deepest = 0;
  struct LabelledObject {
    /// Undefined while it is being read.
    Value object;
    /// How deep its parts nest below it.
    unsigned height = 0;
  };
  std::unordered_map<size_t, LabelledObject> labelled;
  HomeContents result;
};

} // namespace

HomeContents readHome(Environment &environment, std::string_view bytes) {
  if (bytes.size() > MaxHomeBytes)
    throw SyntaxError(0, "the file is larger than 256 MiB");
  // A source may be in HP's character set, but here one damaged byte would garble every string.
  if (detectCodeUnits(bytes) == CodeUnits::Bytes && !isUtf8(bytes))
    throw SyntaxError(0, "the file is not in UTF-8");
  const Headroom headroom(bytes.size());
  const SourceFile file("", bytes);
  if (file.text().find_first_not_of(Blanks) == std::string_view::npos &&
      bytes.find_first_not_of(" \t\r\n") != std::string_view::npos)
    throw SyntaxError(0, "this is not a file of variables");
  return HomeReader(environment, file.text()).read();
}

} // namespace rpl
