// The one way in which a user's file gets new contents; docs/language/files.md says what users may
// expect.
#pragma once

#include <string>
#include <string_view>

namespace rpl::io {

struct WriteOptions {
  /// Of a new file, before the umask.
  unsigned permissions = 0666;
  /// Lets those who may read an existing file run it too.
  bool makesExecutable = false;
  /// Waits until the contents and the name are on the disk.
  bool isDurable = false;
  /// A compiler replaces its earlier output, whatever the permissions of that.
  bool replacesReadOnly = false;
};

/// Follows links, writes through descriptors, pipes and devices, and replaces a regular file in one
/// step unless that would part it from its other names or its owner. Throws std::system_error.
void writeFile(const std::string &path, std::string_view bytes, const WriteOptions &options = {});

} // namespace rpl::io
