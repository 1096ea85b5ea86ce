// The families of commands. Each is defined in the file that bears its name.
#pragma once

#include "rpl/Object/List.h"
#include "rpl/Object/String.h"
#include "rpl/VM/CommandBuilder.h"

namespace rpl {

/// STR→, which OBJ→ shares.
void runText(Machine &machine, const String &text);

/// What an object that is no string adds to one: a name comes without its quotes.
String asAddend(const Value &object, const Modes &modes);

/// What MAP and its like apply.
using Applicable = Arg<Kind::Program | Kind::Name | Kind::Command>;
/// What to evaluate. A name stands for its program even if it is a local, which EVAL only recalls.
Value resolveFunction(const Value &function);

/// The HP 48's code of the next key. Raises "End of input" if none can come.
int64_t waitForKey(Environment &environment);

/// The labels of the custom menu as a line, by the keys F1, F2, … or A, B, …; see menuLine.
std::string menuKeys(Environment &environment, bool areLetters);
/// Makes a menu whose keys store into the variables, and when shifted solve for them or recall
/// them. The other two are the names of commands that take a name.
void setSolverMenu(Environment &environment, const List &names, std::string_view solver,
                   std::string_view afterStoring = {});

/// Raises "Bad argument value" for what can be no path.
std::string pathOf(const String &name);
/// WRITEFILE.
void replaceFile(const std::string &path, std::string_view bytes);

/// What MODSTO has set, or else 13.
Value modulusOf(Environment &environment);

void addControlCommands(CommandTable &table);
void addStackCommands(CommandTable &table);
void addLastArgumentCommands(CommandTable &table);
void addScreenCommands(CommandTable &table);
void addDialogCommands(CommandTable &table);
void addVariableCommands(CommandTable &table);
void addDirectoryCommands(CommandTable &table);
void addTypeCommands(CommandTable &table);
void addFlagCommands(CommandTable &table);
void addModeCommands(CommandTable &table);
void addTestCommands(CommandTable &table);
void addArithmeticCommands(CommandTable &table);
void addRoundingCommands(CommandTable &table);
void addFractionCommands(CommandTable &table);
void addPoles(CommandTable &table);
void addProbabilityCommands(CommandTable &table);
void addConstantCommands(CommandTable &table);
void addFunctionCommands(CommandTable &table);
void addHugeIntegerFunctions(CommandTable &table);
void addDecimalFunctions(CommandTable &table);
void addDecimalCommands(CommandTable &table);
void addIntegerCommands(CommandTable &table);
void addCongruenceCommands(CommandTable &table);
void addComplexCommands(CommandTable &table);
void addBinaryCommands(CommandTable &table);
void addSignedWordCommands(CommandTable &table);
void addStringCommands(CommandTable &table);
void addListCommands(CommandTable &table);
void addSorting(CommandTable &table);
void addElementCommands(CommandTable &table);
void addTokenCommands(CommandTable &table);
void addTextCommands(CommandTable &table);
void addProcessCommands(CommandTable &table);
void addParallelMap(CommandTable &table);
void addDictionaryCommands(CommandTable &table);
void addListProcessingCommands(CommandTable &table);
void addListLoopCommands(CommandTable &table);
void addObjectCommands(CommandTable &table);
void addArrayCommands(CommandTable &table);
void addVectorCommands(CommandTable &table);
void addRowCommands(CommandTable &table);
void addMatrixCommands(CommandTable &table);
void addFactorizationCommands(CommandTable &table);
void addFourierCommands(CommandTable &table);
void addPolynomialCommands(CommandTable &table);
void addStatisticsCommands(CommandTable &table);
void addRegressionCommands(CommandTable &table);
void addDistributionCommands(CommandTable &table);
void addAlgebraicCommands(CommandTable &table);
void addExactOverloads(CommandTable &table);
void addFormulaPartCommands(CommandTable &table);
void addFormCommands(CommandTable &table);
void addRewritingCommands(CommandTable &table);
void addSolvingCommands(CommandTable &table);
void addCalculusCommands(CommandTable &table);
void addSymbolicPolynomialCommands(CommandTable &table);
void addSymbolicMatrixCommands(CommandTable &table);
void addAlgebraSettingCommands(CommandTable &table);
void addUnitCommands(CommandTable &table);
void addAngleCommands(CommandTable &table);
void addCalendarCommands(CommandTable &table);
void addSystemCommands(CommandTable &table);
void addMenuCommands(CommandTable &table);
void addPeripheralCommands(CommandTable &table);
void addEngineeringCommands(CommandTable &table);
void addPhysicalConstantCommands(CommandTable &table);
void addDifferentialEquationCommands(CommandTable &table);
void addEquationSystemCommands(CommandTable &table);
void addFinanceCommands(CommandTable &table);
void addGraphicObjectCommands(CommandTable &table);
void addDrawingCommands(CommandTable &table);
void addViewingCommands(CommandTable &table);
void addPlotSettingCommands(CommandTable &table);
void addPlottingCommands(CommandTable &table);

} // namespace rpl
