#include "rpl/Lifter/Remarks.h"

#include <cstdio>

namespace rpl {

void RemarkPrinter::print(const LiftedUnit &unit) {
  std::multimap<uint32_t, const Remark *> byOffset;
  for (const Remark &remark : unit.remarks)
    byOffset.emplace(remark.code.as<Code>().offsets[remark.pc], &remark);
  for (const auto &[offset, remark] : byOffset)
    print(*remark);
}

void RemarkPrinter::print(const Remark &remark) {
  const std::string line =
      fullPlaceOf(remark.code.as<Code>(), remark.pc) + ": remark: " + remark.text + "\n";
  if (printed.insert(line).second)
    std::fputs(line.c_str(), stderr);
}

} // namespace rpl
