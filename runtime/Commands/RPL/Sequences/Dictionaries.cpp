// Dictionaries. GET and PUT are with those of lists, in Elements.cpp.
#include "Arguments.h"
#include "Families.h"
#include "rpl/VM/Keys.h"
#include "rpl/VM/Print.h"

namespace rpl {
namespace {

using DictionaryResult = Result<Kind::Dictionary>;

DictionaryResult fromList(const List &items) {
  if (items.size() % 2 != 0)
    fail(ErrorCode::InvalidDimension,
         "the list has " + std::to_string(items.size()) + " items, so its last key has no value");
  return dictionaryOf(items);
}

const Dictionary &dictionaryIn(const Symbol &name) {
  const Value &contents = Machine::recall(name);
  if (!contents.is(Kind::Dictionary))
    fail(ErrorCode::BadArgumentType, name.name + " holds " + describeKind(contents));
  return contents.as<Dictionary>();
}

template <Value Dictionary::Entry::*Part>
List column(const Dictionary &dictionary) {
  List items;
  for (const Dictionary::Entry &entry : dictionary.entries())
    items.push_back(entry.*Part);
  return items;
}

} // namespace

void addDictionaryCommands(CommandTable &table) {
  table.beginFamily("Dictionaries");
  table.add("→DICT", "{ key value … } -> dictionary", "Makes a dictionary.", fromList)
      .yieldsToVariable()
      .example("{ \"a\" 1 \"b\" 2 } →DICT ==> #{ \"a\" 1 \"b\" 2 }");
  table.add("HAS?", "dictionary|name key -> test", "Tells whether a dictionary has a key.")
      .on([](const Dictionary &dictionary, const Value &key) {
        return placeOfKey(dictionary, key).has_value();
      })
      .on([](Machine &, Symbol &name, const Value &key) {
        return placeOfKey(dictionaryIn(name), key).has_value();
      })
      .primitive(Primitive::HasKey)
      .yieldsToVariable()
      .example("#{ 2 \"two\" } 2. HAS? ==> 1");
  table
      .add("REMOVE", "dictionary key -> dictionary",
           "Removes a key, if it is there. Given a name, it changes the variable and leaves "
           "nothing.")
      .on([](Arg<Kind::Dictionary> dictionary, const Value &key) -> DictionaryResult {
        removeKey(dictionary.value, key);
        return std::move(dictionary.value);
      })
      .on([](Machine &machine, Symbol &name, const Value &key) {
        if (placeOfKey(dictionaryIn(name), key))
          changeVariable(machine, name, [&](Value &dictionary) { removeKey(dictionary, key); });
      })
      .primitive(Primitive::RemoveKey)
      .yieldsToVariable()
      .example("#{ 1 2 3 4 } 1 REMOVE ==> #{ 3 4 }");
  table.add("KEYS", "dictionary -> list", "Lists the keys, in the order in which they came.")
      .on(column<&Dictionary::Entry::key>)
      .yieldsToVariable()
      .example("#{ \"b\" 1 \"a\" 2 } KEYS ==> { \"b\" \"a\" }");
  table.add("VALUES", "dictionary -> list", "Lists the values, in the order of their keys.")
      .on(column<&Dictionary::Entry::value>)
      .yieldsToVariable()
      .example("#{ \"b\" 1 \"a\" 2 } VALUES ==> { 1 2 }");
  table.extend("SIZE").on(
      [](const Dictionary &dictionary) { return static_cast<int64_t>(dictionary.size()); });
}

} // namespace rpl
