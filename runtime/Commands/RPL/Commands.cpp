#include "rpl/Commands/RPL.h"

#include "Families.h"
#include "rpl/Algebra/Symbolic.h"
#include "rpl/VM/WholeQuotients.h"

namespace rpl {

// A family comes after those whose commands it extends.
void addRPLCommands(CommandTable &table) {
  table.applySymbolically = applySymbolically;
  addControlCommands(table);
  addStackCommands(table);
  addLastArgumentCommands(table);
  addTestCommands(table);
  addTypeCommands(table);
  addFlagCommands(table);
  addArithmeticCommands(table);
  addRoundingCommands(table);
  addFractionCommands(table);
  addProbabilityCommands(table);
  addConstantCommands(table);
  addFunctionCommands(table);
  addHugeIntegerFunctions(table);
  addIntegerCommands(table);
  addCongruenceCommands(table);
  addComplexCommands(table);
  addBinaryCommands(table);
  addSignedWordCommands(table);
  addStringCommands(table);
  addTokenCommands(table);
  addTextCommands(table);
  addListCommands(table);
  addElementCommands(table);
  addListProcessingCommands(table);
  addParallelMap(table);
  addListLoopCommands(table);
  addObjectCommands(table);
  addDictionaryCommands(table);
  addVariableCommands(table);
  addDirectoryCommands(table);
  addModeCommands(table);
  addDecimalCommands(table);
  addDecimalFunctions(table);
  addPoles(table);
  addScreenCommands(table);
  addDialogCommands(table);
  addMenuCommands(table);
  addPeripheralCommands(table);
  addArrayCommands(table);
  addVectorCommands(table);
  addRowCommands(table);
  addMatrixCommands(table);
  addFactorizationCommands(table);
  addFourierCommands(table);
  addPolynomialCommands(table);
  addStatisticsCommands(table);
  addRegressionCommands(table);
  addDistributionCommands(table);
  addAlgebraicCommands(table);
  addUnitCommands(table);
  addPhysicalConstantCommands(table);
  addEngineeringCommands(table);
  addAngleCommands(table);
  addDifferentialEquationCommands(table);
  addEquationSystemCommands(table);
  addFinanceCommands(table);
  addGraphicObjectCommands(table);
  addDrawingCommands(table);
  addViewingCommands(table);
  addPlottingCommands(table);
  addPlotSettingCommands(table);
  addCalendarCommands(table);
  addSystemCommands(table);
  addProcessCommands(table);
  addFormulaPartCommands(table);
  addFormCommands(table);
  addRewritingCommands(table);
  addSolvingCommands(table);
  addCalculusCommands(table);
  addSymbolicPolynomialCommands(table);
  addSymbolicMatrixCommands(table);
  addAlgebraSettingCommands(table);
  addExactOverloads(table);
  addWholeQuotients(table);
}

} // namespace rpl
