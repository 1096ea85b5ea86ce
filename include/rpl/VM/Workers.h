#pragma once

#include "rpl/Object/List.h"

#include <functional>

namespace rpl {

/// The machine's way to other processors.
class Workers {
public:
  /// It must leave the machine as it finds it.
  using Task = std::function<Value(size_t index)>;

  virtual ~Workers() = default;
  /// The results of tasks 0 to `count` - 1. They, the output and the error are as if the tasks had
  /// run here in that order. Calls with the same `job` are expected to take about as long.
  virtual List run(size_t count, const Task &task, uint64_t job) = 0;
};

} // namespace rpl
