// What holds for every command in the table.
#include "rpl/Commands/RPL.h"
#include "rpl/Frontend/RPL.h"
#include "rpl/Object/Directory.h"
#include "rpl/Object/String.h"
#include "rpl/VM/Resolution.h"

#include <algorithm>
#include <gtest/gtest.h>
#include <iterator>
#include <regex>
#include <sstream>

namespace rpl {
namespace {

constexpr const char *PromisedCommands =
    "IF THEN ELSE END CASE IFERR IFT IFTE START FOR FORUP FORDN NEXT STEP DO UNTIL WHILE REPEAT "
    "EXIT → :: ; EVAL →NUM DOERR ERRN ERRM ERR0 HALT CONT SST SST↓ DBUG KILL ABORT DUP DUP2 "
    "DUPN DUPDUP NDUPN DROP DROP2 DROPN SWAP OVER ROT UNROT ROLL ROLLD PICK PICK3 UNPICK NIP "
    "DEPTH CLEAR LASTARG LAST STO RCL LSTO LRCL PURGE STO+ STO- STO* STO/ INCR DECR SNEG SINV "
    "SCONJ QUOTEID DEFINE VARS CRDIR PGDIR UPDIR HOME PATH ORDER CLUSR DIR == ≠ < > ≤ ≥ SAME "
    "AND OR XOR NOT TYPE VTYPE SF CF FS? FC? FS?C FC?C RCLF STOF + - * / ^ NEG INV SQ √ XROOT "
    "ABS SIGN MOD MIN MAX IP FP FLOOR CEIL RND TRNC MANT XPON % %CH %T ! FACT GAMMA COMB PERM "
    "RAND RDZ MAXR MINR π e i →Q R→I I→R LN LOG EXP ALOG LNP1 EXPM SIN COS TAN ASIN ACOS ATAN "
    "ATAN2 SINH COSH TANH ASINH ACOSH ATANH D→R R→D →HMS HMS→ HMS+ HMS- GCD LCM IDIV2 IQUOT "
    "IREMAINDER ISPRIME? NEXTPRIME PREVPRIME FACTORS DIVIS POWMOD R→C C→R RE IM CONJ ARG R→P "
    "P→R HEX DEC OCT BIN STWS RCWS R→B B→R SL SR SLB SRB ASR RL RR RLB RRB SIZE SUB POS REPL "
    "SREPL NUM CHR →STR STR→ HEAD TAIL →LIST LIST→ OBJ→ GET GETI PUT PUTI ADD SORT REVLIST "
    "ΣLIST ΠLIST ΔLIST MAP DOLIST DOSUBS NSUB ENDSUB STREAM SEQ →TAG DTAG →ARRY ARRY→ →V2 →V3 "
    "V→ AXL CON IDN RDM RANM TRN TRAN DET TRACE RANK RREF LSQ DOT CROSS HADAMARD RNRM CNRM →ROW "
    "ROW→ →COL COL→ ROW+ ROW- COL+ COL- RSWP CSWP →DIAG DIAG→ EGV EGVL PEVAL PROOT PCOEF PADD "
    "PSUB PMUL PDER PHERMITE Σ ∫ ∂ ROOT SUBST | STEQ RCEQ Σ+ Σ- CLΣ NΣ RCLΣ STOΣ TOT MEAN SDEV "
    "VAR MINΣ MAXΣ COLΣ CORR COV LR PREDV UTPN UTPT UTPC UTPF CONVERT UBASE UVAL →UNIT STD FIX "
    "SCI ENG DEG RAD GRAD PUSH POP DISP MSGBOX PR1 PRST INPUT PROMPT KEY CHOOSE INFORM CLLCD "
    "CLMF FREEZE BEEP WAIT TICKS TIME DATE DATE+ DDAYS TEVAL MEM VERSION PRINT READLINE "
    "READFILE WRITEFILE ";

CommandTable makeTable() {
  CommandTable table(*findDialect("rpl"));
  addRPLCommands(table);
  return table;
}

class CommandTableTest : public testing::Test {
protected:
  void setStack(const std::vector<Value> &objects) {
    machine.stack.drop(machine.stack.depth());
    for (const Value &object : objects)
      machine.stack.push(object);
  }

  void expectRefusal(const Command &command, const std::vector<Value> &objects, ErrorCode code) {
    setStack(objects);
    try {
      machine.execute(command);
      ADD_FAILURE() << command.name << " did not fail";
    } catch (const Error &error) {
      EXPECT_EQ(error.code, code) << command.name << ": " << error.message;
      machine.catchError(error);
    }
    EXPECT_TRUE(std::ranges::equal(machine.stack.top(machine.stack.depth()), objects,
                                   &Value::isIdenticalTo))
        << command.name << " changed the stack";
  }

  const CommandTable table = makeTable();
  Machine machine{table};
  RPLFrontend frontend{machine};
};

TEST_F(CommandTableTest, HasThePromisedCommands) {
  std::istringstream names(PromisedCommands);
  for (std::string name; names >> name;)
    EXPECT_NE(table.find(name), nullptr) << name;
}

TEST_F(CommandTableTest, DescribesEachCommand) {
  for (const Command &command : table.all()) {
    EXPECT_FALSE(command.family.empty()) << command.name;
    EXPECT_FALSE(command.help.empty()) << command.name;
    EXPECT_TRUE(command.isKeyword || command.signature.find("->") != std::string_view::npos)
        << command.name;
    EXPECT_NE(command.example.find(" ==> "), std::string_view::npos) << command.name;
    EXPECT_EQ(table.find(command.name), &command) << command.name << " is declared twice";
  }
}

/// The number of results in a signature such as "a b -> c", if it is so plain.
std::optional<size_t> resultsInSignature(const Command &command) {
  const std::string signature =
      std::regex_replace(std::string(command.signature), std::regex("\\{[^}]*\\}"), "list");
  if (signature.find("…") != signature.npos || signature.find(" | ") != signature.npos)
    return std::nullopt;
  std::istringstream words(signature.substr(signature.find("->") + 2));
  return std::distance(std::istream_iterator<std::string>(words), {});
}

// The checker cannot tell from its overloads what a command leaves that works on the stack itself.
TEST_F(CommandTableTest, DeclaredResultsAgreeWithSignatures) {
  for (const Command &command : table.all()) {
    const auto staysOnOperands = [](const Overload &each) {
      return each.effects == Effects::OnOperands;
    };
    if (std::ranges::all_of(command.overloads, staysOnOperands) || command.neverReturns ||
        command.hasVaryingResults || !command.hasFixedArgumentCount())
      continue;
    EXPECT_EQ(command.usualResultCount(), resultsInSignature(command))
        << command.name << " needs leaves() or leavesVarying()";
  }
}

TEST_F(CommandTableTest, TooFewArgumentsStayOnTheStack) {
  for (const Command &command : table.all()) {
    size_t fewest = command.argumentCount();
    for (const Overload &overload : command.overloads)
      fewest = std::min<size_t>(fewest, overload.argumentCount);
    for (size_t count = 0; count < fewest; ++count)
      expectRefusal(command, std::vector(count, Value::integer(1)), ErrorCode::TooFewArguments);
  }
}

TEST_F(CommandTableTest, WrongArgumentsStayOnTheStack) {
  // No general rule, such as that for lists, applies to these.
  const std::array samples = {Value::of(Directory()), Value::of(String("text")), Value::integer(1),
                              Value::binary(1)};
  for (const Command &command : table.all()) {
    if (command.isKeyword)
      continue;
    bool hasRefused = false;
    const size_t count = command.argumentCount();
    for (size_t choice = 0; choice < size_t{1} << (2 * count); ++choice) {
      std::vector<Value> objects(count);
      for (size_t index = 0; index < count; ++index)
        objects[index] = samples[choice >> (2 * index) & 3];
      setStack(objects);
      if (overloadFor(command, machine.stack.end) == nullptr) {
        expectRefusal(command, objects, ErrorCode::BadArgumentType);
        hasRefused = true;
      }
    }
    const auto takesAnyDirectory = [](const Overload &overload) {
      return std::ranges::all_of(std::span(overload.accepts).first(overload.argumentCount),
                                 [](KindSet kinds) { return kinds.overlaps(Kind::Directory); });
    };
    EXPECT_TRUE(hasRefused || std::ranges::any_of(command.overloads, takesAnyDirectory))
        << command.name;
  }
}

} // namespace
} // namespace rpl
