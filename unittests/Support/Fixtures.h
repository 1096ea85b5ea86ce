#pragma once

#include "rpl/Commands/RPL.h"
#include "rpl/Frontend/RPL.h"

#include <gtest/gtest.h>

namespace rpl {

/// A fresh machine of the default dialect, and its frontend.
class MachineTest : public testing::Test {
protected:
  static const CommandTable &commands() {
    static CommandTable table(*findDialect("rpl"));
    if (table.all().empty())
      addRPLCommands(table);
    return table;
  }

  Value compile(std::string_view text) {
    return frontend.readSource(std::make_shared<SourceFile>("test", text), RPLFrontend::Form::File)
        .code;
  }

  Machine machine{commands()};
  RPLFrontend frontend{machine};
};

} // namespace rpl
