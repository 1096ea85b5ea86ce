#include "rpl/LanguageServer/Server.h"
#include "rpl/Report/Speller.h"

#include <charconv>
#include <stdexcept>

namespace rpl::lsp {
namespace {

constexpr size_t MaxHeaderBytes = 4096;
/// Room for the largest source, with JSON's escapes.
constexpr size_t MaxBodyBytes = size_t{200} << 20;

size_t lengthIn(std::string_view header) {
  constexpr std::string_view Field = "\nCONTENT-LENGTH:";
  const std::string lines = "\n" + upperCase(header);
  const size_t field = lines.find(Field);
  if (field == lines.npos)
    throw std::runtime_error("a message has no Content-Length");
  const size_t digits = lines.find_first_not_of(" \t", field + Field.size());
  size_t length = 0;
  const auto [end, problem] = std::from_chars(&lines[digits], lines.data() + lines.size(), length);
  if (problem != std::errc() || length > MaxBodyBytes || (*end != '\r' && *end != ' '))
    throw std::runtime_error("a message's Content-Length is not a number of up to 200 MiB");
  return length;
}

} // namespace

std::optional<std::string> MessageReader::next() {
  constexpr std::string_view EndOfHeader = "\r\n\r\n";
  const size_t found = std::string_view(buffer).substr(0, MaxHeaderBytes).find(EndOfHeader);
  if (found == buffer.npos && buffer.size() >= MaxHeaderBytes)
    throw std::runtime_error("a message's header does not end");
  if (found == buffer.npos)
    return std::nullopt;
  const size_t start = found + EndOfHeader.size();
  const size_t length = lengthIn(std::string_view(buffer).substr(0, start));
  if (buffer.size() - start < length)
    return std::nullopt;
  std::string body = buffer.substr(start, length);
  buffer.erase(0, start + length);
  return body;
}

std::string framed(std::string_view body) {
  return "Content-Length: " + std::to_string(body.size()) + "\r\n\r\n" + std::string(body);
}

} // namespace rpl::lsp
