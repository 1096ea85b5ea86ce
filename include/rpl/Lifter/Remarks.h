#pragma once

#include "rpl/Lifter/Lift.h"

#include <set>

namespace rpl {

/// Prints what the lifter did to standard error, in source order and each remark once.
class RemarkPrinter {
public:
  void print(const LiftedUnit &unit);
  void print(const Remark &remark);

private:
  std::set<std::string> printed;
};

} // namespace rpl
