#pragma once

#include "rpl/Frontend/RPL.h"
#include "rpl/Session/Session.h"

namespace rpl {

class EditableRPL final : public Editable {
public:
  EditableRPL(Machine &machine, RPLFrontend &frontend) : machine(machine), frontend(frontend) {}

  std::string textFor(const Value &object) override;
  Value objectIn(const std::shared_ptr<const SourceFile> &text) override;
  Symbol &variableNamed(std::string_view word) override;

private:
  Machine &machine;
  RPLFrontend &frontend;
};

} // namespace rpl
