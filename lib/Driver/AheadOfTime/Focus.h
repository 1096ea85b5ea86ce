#pragma once

#include "rpl/Session/Session.h"

namespace rpl {

struct Region;

/// The program or loop that --only means by NAME, LINE, LINE:COLUMN, or those two after FILE:.
/// Throws ToolError.
const Region &findFocus(Session &session, const std::string &wanted);

} // namespace rpl
