#include "Addresses.h"

#include <charconv>
#include <filesystem>

namespace rpl::lsp {
namespace {

/// For a byte of UTF-8: the code units of the character that it begins.
uint32_t unitsFor(char byte) {
  const auto bits = static_cast<uint8_t>(byte);
  return (bits & 0xC0) == 0x80 ? 0 : bits >= 0xF0 ? 2 : 1;
}

} // namespace

uint32_t offsetOf(const SourceFile &file, LinePosition position) {
  if (position.line >= file.lineCount())
    return file.text().size();
  uint32_t offset = file.startOfLine(position.line + 1);
  uint32_t units = 0;
  for (const char byte : file.lineAt(offset)) {
    units += unitsFor(byte);
    if (units > position.character)
      break;
    ++offset;
  }
  return offset;
}

LinePosition positionOf(const SourceFile &file, uint32_t offset) {
  const uint32_t line = file.position(offset).line;
  const uint32_t start = file.startOfLine(line);
  uint32_t units = 0;
  for (const char byte : file.text().substr(start, offset - start))
    units += unitsFor(byte);
  return {line - 1, units};
}

std::string pathOfUri(std::string_view uri) {
  if (!uri.starts_with("file:"))
    return "";
  uri.remove_prefix(std::string_view("file:").size());
  for (const std::string_view host : {"//localhost/", "///"})
    if (uri.starts_with(host))
      uri.remove_prefix(host.size() - 1);
  if (!uri.starts_with('/') || uri.starts_with("//"))
    return "";
  std::string path;
  for (; !uri.empty(); uri.remove_prefix(1)) {
    uint8_t byte = uri[0];
    if (uint8_t coded = 0;
        byte == '%' && uri.size() > 2 &&
        std::from_chars(&uri[1], uri.data() + 3, coded, 16).ptr == uri.data() + 3) {
      byte = coded;
      uri.remove_prefix(2);
    }
    path += static_cast<char>(byte);
  }
  return path.find('\0') == path.npos ? path : "";
}

std::string uriOfPath(const std::string &path) {
  constexpr std::string_view Digits = "0123456789ABCDEF";
  std::string uri = "file://";
  for (const char each : identityOf(path)) {
    const auto byte = static_cast<uint8_t>(each);
    if (byte < 0x80 &&
        (std::isalnum(byte) != 0 || std::string_view("/-._~").find(each) != uri.npos))
      uri += each;
    else
      uri += {'%', Digits[byte >> 4], Digits[byte & 15]};
  }
  return uri;
}

std::string identityOf(const std::string &path) {
  std::error_code problem;
  const std::filesystem::path resolved = std::filesystem::weakly_canonical(path, problem);
  return problem ? path : resolved.string();
}

} // namespace rpl::lsp
