// A forked copy of this process, which sends messages back and is ended with this object.
#pragma once

#include "rpl/IO/Descriptor.h"

#include <functional>
#include <optional>
#include <sys/types.h>

namespace rpl {

class WorkerProcess {
public:
  using Send = std::function<void(std::string_view message)>;

  /// The copy runs `work`, and ends. No other thread may be running. Throws std::system_error.
  explicit WorkerProcess(const std::function<void(const Send &)> &work);
  WorkerProcess(const WorkerProcess &) = delete;
  WorkerProcess &operator=(const WorkerProcess &) = delete;
  ~WorkerProcess();

  /// For poll(). Negative once the copy has ended and all that it sent has been read.
  [[nodiscard]] int descriptor() const { return pipe.get(); }
  /// Reads what has come. It waits if that is nothing.
  void receive();
  /// Nothing unless a whole message has been received.
  std::optional<std::string> takeMessage();

private:
  pid_t id = 0;
  io::Descriptor pipe;
  std::string received;
};

} // namespace rpl
