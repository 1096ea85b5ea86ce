#include "Highlighting.h"

#include "rpl/Frontend/RPL.h"
#include "rpl/Report/CommandHelp.h"

#include <nlohmann/json.hpp>

#include <set>

namespace rpl {
namespace {

constexpr std::string_view Notice = "tools/dev docs writes this file from the command table.";

std::set<std::string> namesOf(const CommandTable &table, bool wantsKeywords) {
  const Spellings usual = asciiSpellings();
  Spellings backslashCodes = usual;
  std::erase_if(backslashCodes, [](const auto &each) { return !each.first.starts_with('\\'); });
  std::set<std::string> names;
  for (const auto &[name, command] : table.spellings())
    if (command->isKeyword == wantsKeywords)
      names.insert({std::string(name), inAscii(usual, name), inAscii(backslashCodes, name)});
  return names;
}

std::string escaped(std::string_view name, std::string_view special) {
  std::string text;
  for (const char each : name)
    text += special.find(each) != special.npos ? std::string{'\\', each} : std::string{each};
  return text;
}

/// Vim's keywords are quicker than its patterns, but can have only letters and digits.
std::string vimRules(const std::string &group, const std::set<std::string> &names) {
  constexpr size_t LineLength = 70;
  std::string text;
  std::string keywords;
  std::string patterns;
  const auto flush = [&](size_t length) {
    if (keywords.size() > length)
      text += "syn keyword " + group + std::exchange(keywords, "") + "\n";
    if (patterns.size() > length)
      text += "call s:Words('" + group + "', '" + std::exchange(patterns, "").substr(2) + "')\n";
  };
  for (const std::string &name : names) {
    if (std::ranges::all_of(name, [](char each) { return each > 0 && std::isalnum(each) != 0; }))
      keywords += " " + name;
    else
      patterns += "\\|" + escaped(name, "\\");
    flush(LineLength);
  }
  flush(0);
  return text;
}

constexpr std::string_view VimPrologue = R"vim(
if exists('b:current_syntax')
  finish
endif
scriptencoding utf-8
syn case match
syn iskeyword @,48-57,_,?,$,%,&,.,192-255

let s:bracket = '\\\=<<\|\\\=>>\|[«»{}[\]()]'
let s:stop = '\%(' . s:bracket . '\|[ \t''"`#@:,;]\|$\)'
function! s:Words(group, names) abort
  execute 'syn match' a:group "\x01" . '\V\%(' . a:names . '\)\m' . s:stop . '\@=' . "\x01"
endfunction

" Of those that begin at one place, the last counts.
execute 'syn match rplName' "\x01" . '\%(' . s:stop . '\@!.\)\+' . "\x01"
)vim";

constexpr std::string_view VimEpilogue = R"vim(
execute 'syn match rplBracket' "\x01" . '#{\|' . s:bracket . "\x01"
syn match rplNumber /[-+]\=\%(\d\+\.\=\d*\|\.\d\+\)\%([Ee][-+]\=\d\+\)\=\%(_[^ \t«»{}[\]'"@]\+\)\=/
syn match rplNumber /# \=\x\+[bodh]\=/
syn match rplTag /:[^: \t]\+:/
syn region rplFormula start=/'/ end=/'/ oneline
syn region rplString start=/"/ skip=/\\"[^ \t}»]\@=/ end=/"/
syn match rplComment /@[^@]*@\=/ contains=@Spell
syn match rplComment /^\s*@@.*/ contains=@Spell
syn match rplHeader /%%HP[^;]*;\=\|\%^#!.*/
syn sync minlines=200

hi def link rplKeyword Statement
hi def link rplCommand Function
hi def link rplBracket Delimiter
hi def link rplNumber Number
hi def link rplTag Label
hi def link rplFormula Type
hi def link rplString String
hi def link rplComment Comment
hi def link rplHeader PreProc

let b:current_syntax = 'rpl'
)vim";

} // namespace

std::string vimSyntax(const CommandTable &table) {
  return "\" Syntax of RPL. " + std::string(Notice) + std::string(VimPrologue) +
         vimRules("rplCommand", namesOf(table, false)) +
         vimRules("rplKeyword", namesOf(table, true)) + std::string(VimEpilogue);
}

std::string textMateGrammar(const CommandTable &table) {
  using Json = nlohmann::ordered_json;
  const std::string bracket = R"re(\\?<<|\\?>>|[«»{}\[\]()])re";
  const std::string stop = bracket + R"re(|[\s'"`#@:,;]|$)re";
  const auto words = [&](bool wantsKeywords) {
    std::string choices;
    for (const std::string &name : namesOf(table, wantsKeywords))
      choices += "|" + escaped(name, R"(\^$.|?*+()[]{})");
    return "(?:" + choices.substr(1) + ")(?=" + stop + ")";
  };
  Json patterns = Json::array();
  const auto add = [&](const std::string &scope, const std::string &pattern) {
    patterns.push_back({{"name", scope + ".rpl"}, {"match", pattern}});
  };
  add("meta.preprocessor", "%%HP[^;]*;?|^#!.*");
  add("comment.line", R"(^\s*@@.*|@[^@\n]*@?)");
  patterns.push_back(
      {{"name", "string.quoted.double.rpl"},
       {"begin", "\""},
       {"end", "\""},
       {"patterns",
        {{{"name", "constant.character.escape.rpl"}, {"match", R"(\\"(?=[^\s}»]))"}}}}});
  add("variable.other.quoted", "'[^']*'");
  add("punctuation.section", R"(#\{|)" + bracket);
  add("constant.numeric", R"(# ?[0-9A-Fa-f]+[bodh]?)");
  add("constant.numeric", R"([-+]?(?:\d+\.?\d*|\.\d+)(?:[Ee][-+]?\d+)?(?:_[^\s«»{}\[\]'"@]+)?)");
  add("entity.name.tag", R"(:[^:\s]+:)");
  add("keyword.control", words(true));
  add("support.function", words(false));
  add("variable.other", "(?:(?!" + stop + ").)+");
  const Json grammar = {
      {"comment", Notice}, {"name", "RPL"}, {"scopeName", "source.rpl"}, {"patterns", patterns}};
  return grammar.dump(2) + "\n";
}

} // namespace rpl
