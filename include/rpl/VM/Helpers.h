// The functions of the runtime that compiled code calls. One table declares them for C++ and for
// LLVM, since nothing else would notice if the two disagreed.
#pragma once

#include "rpl/Object/QuickDecimal.h"

#include <type_traits>
#include <vector>

namespace rpl {

class Machine;

enum class Helper : uint8_t {
#define HELPER(NAME, ...) NAME,
#include "rpl/VM/Helpers.def"
};

extern "C" {
#define HELPER(NAME, MEMORY, FREQUENCY, ...) std::type_identity_t<__VA_ARGS__> NAME;
#include "rpl/VM/Helpers.def"
}

/// Indexed by Helper.
std::vector<uint64_t> helperAddresses();

} // namespace rpl
