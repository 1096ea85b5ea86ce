// Commands that copy, drop and reorder the objects on the stack.
#include "Arguments.h"
#include "Families.h"

#include <algorithm>

namespace rpl {
namespace {

Value &levelOf(const Stack &stack, int64_t level) {
  if (level < 1)
    fail(ErrorCode::BadArgumentValue, "levels are counted from 1");
  return topObjects(stack, level).front();
}

void addShuffles(CommandTable &table) {
  table.add("DUP", "a -> a a", "Copies the top object.")
      .shuffle(1, "aa")
      .reserved()
      .example("1 DUP ==> 1 ;; 1");
  table.add("DUP2", "a b -> a b a b", "Copies the top two objects.")
      .shuffle(2, "abab")
      .reserved()
      .example("1 2 DUP2 ==> 1 ;; 2 ;; 1 ;; 2");
  table.add("DUPDUP", "a -> a a a", "Copies the top object twice.")
      .shuffle(1, "aaa")
      .example("1 DUPDUP ==> 1 ;; 1 ;; 1");
  table.add("DROP", "a ->", "Removes the top object.")
      .shuffle(1, "")
      .reserved()
      .example("1 2 DROP ==> 1");
  table.add("DROP2", "a b ->", "Removes the top two objects.")
      .shuffle(2, "")
      .reserved()
      .example("1 2 3 DROP2 ==> 1");
  table.add("SWAP", "a b -> b a", "Exchanges the top two objects.")
      .shuffle(2, "ba")
      .reserved()
      .example("1 2 SWAP ==> 2 ;; 1");
  table.add("OVER", "a b -> a b a", "Copies the object in level 2.")
      .shuffle(2, "aba")
      .reserved()
      .example("1 2 OVER ==> 1 ;; 2 ;; 1");
  table.add("ROT", "a b c -> b c a", "Moves the object in level 3 to the top.")
      .shuffle(3, "bca")
      .reserved()
      .example("1 2 3 ROT ==> 2 ;; 3 ;; 1");
  table.add("UNROT", "a b c -> c a b", "Moves the top object to level 3.")
      .shuffle(3, "cab")
      .example("1 2 3 UNROT ==> 3 ;; 1 ;; 2");
  table.add("PICK3", "a b c -> a b c a", "Copies the object in level 3.")
      .shuffle(3, "abca")
      .example("1 2 3 PICK3 ==> 1 ;; 2 ;; 3 ;; 1");
  table.add("NIP", "a b -> b", "Removes the object in level 2.")
      .shuffle(2, "b")
      .example("1 2 NIP ==> 2");
}

void addCountedCommands(CommandTable &table) {
  table.add("DUPN", "a1 … an n -> a1 … an a1 … an", "Copies the top n objects.")
      .leavesVarying()
      .on([](Stack &stack, int64_t count) { pushAll(stack, topObjects(stack, count)); })
      .primitive(Primitive::DuplicateMany)
      .reserved()
      .example("7 8 2 DUPN ==> 7 ;; 8 ;; 7 ;; 8");
  table.add("NDUPN", "a n -> a … a n", "Leaves n copies of an object, and n.")
      .leavesVarying()
      .on([](Stack &stack, const Value &object, int64_t count) {
        stack.requireRoom(toCount(count));
        for (int64_t copy = 0; copy < count; ++copy)
          stack.push(object);
        return count;
      })
      .example("7 2 NDUPN ==> 7 ;; 7 ;; 2");
  table.add("DROPN", "a1 … an n ->", "Removes the top n objects.")
      .leavesVarying()
      .on([](Stack &stack, int64_t count) { stack.drop(topObjects(stack, count).size()); })
      .primitive(Primitive::DropMany)
      .reserved()
      .example("7 8 9 2 DROPN ==> 7");
  table.add("ROLL", "a1 … an n -> a2 … an a1", "Moves the object in level n to the top.")
      .leavesVarying()
      .on([](Stack &stack, int64_t count) {
        if (const auto objects = topObjects(stack, count); !objects.empty())
          std::ranges::rotate(objects, objects.begin() + 1);
      })
      .primitive(Primitive::Roll)
      .reserved()
      .example("7 8 9 3 ROLL ==> 8 ;; 9 ;; 7");
  table.add("ROLLD", "a1 … an n -> an a1 …", "Moves the top object to level n.")
      .leavesVarying()
      .on([](Stack &stack, int64_t count) {
        if (const auto objects = topObjects(stack, count); !objects.empty())
          std::ranges::rotate(objects, objects.end() - 1);
      })
      .primitive(Primitive::RollDown)
      .reserved()
      .example("7 8 9 3 ROLLD ==> 9 ;; 7 ;; 8");
  table.add("PICK", "a1 … an n -> a1 … an a1", "Copies the object in level n.")
      .leavesVarying()
      .on([](Stack &stack, int64_t level) -> Value { return levelOf(stack, level); })
      .primitive(Primitive::Pick)
      .reserved()
      .example("7 8 2 PICK ==> 7 ;; 8 ;; 7");
  table.add("UNPICK", "a1 … an b n -> b … an", "Replaces the object in level n.")
      .leavesVarying()
      .on([](Stack &stack, const Value &object, int64_t level) { levelOf(stack, level) = object; })
      .primitive(Primitive::Unpick)
      .example("7 8 9 2 UNPICK ==> 9 ;; 8");
}

} // namespace

void addStackCommands(CommandTable &table) {
  table.beginFamily("Stack");
  addShuffles(table);
  addCountedCommands(table);
  table.add("DEPTH", "-> n", "Counts the objects on the stack.")
      .on([](Stack &stack) { return static_cast<int64_t>(stack.depth()); })
      .primitive(Primitive::Depth)
      .reserved()
      .example("7 8 DEPTH ==> 7 ;; 8 ;; 2");
  table.add("CLEAR", "… ->", "Empties the stack.")
      .leavesVarying()
      .on([](Stack &stack) { stack.drop(stack.depth()); })
      .reserved()
      .example("7 8 CLEAR DEPTH ==> 0");
}

} // namespace rpl
