// Files, plain input and output, and facts about the system.
#include "Families.h"
#include "rpl/Commands/Console.h"
#include "rpl/IO/Descriptor.h"
#include "rpl/IO/Encoding.h"
#include "rpl/IO/WriteFile.h"
#include "rpl/Object/String.h"

#include <strings.h>
#include <unistd.h>

namespace rpl {
namespace {

[[noreturn]] void failOnFile(const std::string &path, const std::system_error &error) {
  fail(ErrorCode::FileError, path + ": " + error.code().message());
}

String readLine() {
  noteInputIsData();
  const std::optional<std::string> line = askUser("");
  if (!line)
    fail(ErrorCode::EndOfInput);
  return String(*line);
}

bool isTableFile(const std::string &path) {
  const char *ending = path.c_str() + std::min(path.rfind('.'), path.size());
  return strcasecmp(ending, ".csv") == 0 || strcasecmp(ending, ".tsv") == 0;
}

String readFile(const String &name) {
  const std::string path = pathOf(name);
  try {
    if (io::followLinks(path).ownDescriptor == STDIN_FILENO) {
      noteInputIsData();
      // Opening a stream again would miss what READLINE has read ahead. A regular file is read from
      // its start.
      if (lseek(STDIN_FILENO, 0, SEEK_CUR) < 0)
        return String(restOfInput());
    }
    std::string text = io::readFile(path, String::MaxSize);
    if (text.size() > String::MaxSize)
      fail(ErrorCode::InsufficientMemory, path + " is too large");
    text = isTableFile(path) ? decodeTable(text) : decodeText(text);
    return String(text);
  } catch (const std::system_error &error) {
    failOnFile(path, error);
  }
}

void writeFile(const String &contents, const String &name) {
  replaceFile(pathOf(name), contents.toUtf8());
}

} // namespace

std::string pathOf(const String &name) {
  std::string path = name.toUtf8();
  if (path.empty() || path.find('\0') != std::string::npos)
    fail(ErrorCode::BadArgumentValue, "this is not the name of a file");
  return path;
}

void replaceFile(const std::string &path, std::string_view bytes) {
  try {
    io::writeFile(path, bytes, {.isDurable = true});
  } catch (const std::system_error &error) {
    failOnFile(path, error);
  }
}

void addSystemCommands(CommandTable &table) {
  table.beginFamily("System");
  table.add("MEM", "-> bytes", "Gives the amount of free memory.")
      .on([] { return int64_t{sysconf(_SC_AVPHYS_PAGES)} * sysconf(_SC_PAGESIZE); })
      .reserved()
      .example("MEM 0 > ==> 1");
  table.add("VERSION", "-> \"version\" \"dialect\"", "Names this implementation and the dialect.")
      .on([](Environment &environment) {
        return std::tuple(String("rplc " RPL_VERSION), String(environment.dialect.name));
      })
      .example("VERSION NIP ==> \"rpl\"");
  table.add("PRINT", "object ->", "Writes a line to standard output; a string has no quotes.")
      .on([](Environment &environment, const Value &object) {
        writeLine(displayText(object, environment.modes));
      })
      .example("\"Hello\" PRINT ==> Hello");
  table.add("READLINE", "-> \"line\"", "Reads a line of standard input; at its end, fails.")
      .on(readLine)
      .readsInputAsData()
      .example("IFERR READLINE THEN ERRM END ==> \"End of input\"");
  table.add("READFILE", "\"path\" -> \"text\"", "Reads a whole text file.", readFile)
      .example("\"abc\" \"note.txt\" WRITEFILE \"note.txt\" READFILE ==> \"abc\"");
  table
      .add("WRITEFILE", "\"text\" \"path\" ->", "Replaces a file, or writes to a device.",
           writeFile)
      .example("\"1 2 +\" \"sum.rpl\" WRITEFILE \"sum.rpl\" READFILE STR→ ==> 3");
}

} // namespace rpl
