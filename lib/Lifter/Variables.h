// Variables as SSA values.
//
// A local made within the region never reaches memory, unless a program that the lifter cannot see
// into may look for it. Any other variable is loaded from its cell once. One that the region writes
// is promoted to a register: its cell is left empty, so that a list in it has one owner and changes
// in place, and it is written back wherever other code could see it.
//
// A variable is known by the index of its name in the constant pool.
#pragma once

#include "OpenLoops.h"
#include "Speculation.h"

namespace rpl::lifting {

class Variables {
public:
  Variables(Compilation &job, Cursor &cursor, Guards &guards, Speculation &speculation,
            OpenLoops &loops)
      : job(job), cursor(cursor), guards(guards), speculation(speculation), loops(loops) {}

  // These may load and guard, so they are checks. A reference lasts until the next of them.
  /// What the name means here. Its value may be undefined.
  Variable &load(int name) { return find(name, true); }
  Node *read(Symbol &symbol) { return load(job.pool.add(symbol)).value; }
  /// The same, passing over the locals in registers.
  Variable &loadCell(int name) { return cell(name, true); }
  /// Loads them before a loop.
  void loadAll(std::span<const int> names);
  /// Makes it ready for write(), and gives its contents.
  Node *prepareWrite(int name, bool readsContents = true);

  // These commit.
  void write(int name, Node *value);
  /// LSTO.
  void storeLocal(int name, Node *value);
  void openScope(std::span<Symbol *const> names, std::span<Node *const> values);
  void closeScope();

  void writeBack(Variable &held);
  /// Before code that may do anything with them.
  void writeBackAll();
  /// From the next iteration on, the open scopes are made in the machine.
  void makeScopesVisible();

private:
  Variable &find(int name, bool speculates);
  Variable &cell(int name, bool speculates);
  void noteWrite(int name);
  void noteHome(Variable &held) const;

  Compilation &job;
  Cursor &cursor;
  Guards &guards;
  Speculation &speculation;
  OpenLoops &loops;
};

} // namespace rpl::lifting
