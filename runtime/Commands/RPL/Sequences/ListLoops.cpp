// The hidden commands of the loops that the frontend writes for MAP and STREAM.
#include "Arguments.h"
#include "Families.h"
#include "rpl/Object/List.h"
#include "rpl/VM/HiddenCommands.h"

namespace rpl {

void addListLoopCommands(CommandTable &table) {
  const auto isListAndProgram = [](const Stack &stack) {
    return stack.level(2).is(Kind::List) && stack.level(1).is(Kind::Program);
  };
  table.addHidden(hidden::CanMap)
      .on([=](Stack &stack) { return isListAndProgram(stack); })
      .primitive(Primitive::CanMap);
  table.addHidden(hidden::CanStream)
      .on([=](Stack &stack) {
        return isListAndProgram(stack) && !stack.level(2).as<List>().empty();
      })
      .primitive(Primitive::CanStream);
  table.addHidden(hidden::IsList)
      .on([](Stack &stack) { return stack.level(1).is(Kind::List); })
      .primitive(Primitive::IsList);
  table.addHidden(hidden::ListWithRoom).on([](const List &model) {
    List empty;
    empty.reserve(model.size());
    return empty;
  });
  table.addHidden(hidden::Collect)
      .on([](Machine &machine, int64_t depth, Symbol &results) {
        Stack &stack = machine.stack;
        const auto objects = stack.top(stack.depth() - std::min<size_t>(depth, stack.depth()));
        results.value.edit<List>().append(objects);
        stack.drop(objects.size());
      })
      .primitive(Primitive::Collect);
}

} // namespace rpl
