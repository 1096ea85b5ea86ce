#include "Merge.h"

#include "rpl/Saving/HomeFormat.h"
#include "rpl/VM/Machine.h"

#include <algorithm>

namespace rpl {
namespace {

std::unordered_map<Symbol *, Value> byName(const Directory &directory) {
  std::unordered_map<Symbol *, Value> index;
  for (const auto &[name, contents] : directory.variables)
    index.emplace(name, contents);
  return index;
}

} // namespace

bool ChangeDetector::isUnchanged(const Directory &before, const Directory &now) {
  requireNativeStack();
  return std::ranges::equal(
      before.variables, now.variables, [this](const auto &left, const auto &right) {
        return left.name == right.name && isUnchanged(left.contents, right.contents);
      });
}

bool ChangeDetector::isUnchanged(const Value &before, const Value &now) {
  if (!before.isDefined() || !now.isDefined())
    return before.kind() == now.kind();
  if (before.isIdenticalTo(now))
    return true;
  if (!before.is(Kind::Directory) || !now.is(Kind::Directory))
    return false;
  const std::array pair = {&before.as<Directory>(), &now.as<Directory>()};
  const auto [entry, isNew] = known.try_emplace(pair);
  if (isNew)
    entry->second = isUnchanged(*pair[0], *pair[1]);
  return entry->second;
}

Directory Merge::of(const Directory &base, const Directory &ours, const Directory &theirs) {
  auto inBase = byName(base);
  auto inOurs = byName(ours);
  auto inTheirs = byName(theirs);
  Directory merged;
  const auto add = [&](Symbol *name) {
    if (Value contents = variable(*name, inBase[name], inOurs[name], inTheirs[name]);
        contents.isDefined())
      merged.variables.push_back({name, std::move(contents)});
  };
  for (const Directory::Variable &each : theirs.variables)
    if (!inOurs.contains(each.name))
      add(each.name);
  for (const Directory::Variable &each : ours.variables)
    add(each.name);
  return merged;
}

Value Merge::variable(Symbol &name, const Value &base, const Value &ours, const Value &theirs) {
  if (changes.isUnchanged(base, ours))
    return theirs;
  const Value &ourLast = ours.isDefined() ? ours : base;
  if (ourLast.is(Kind::Directory) && theirs.is(Kind::Directory)) {
    Value merged = directory(base, ours, theirs);
    return ours.isDefined() || !merged.as<Directory>().variables.empty() ? merged : Value();
  }
  if (ours.isDefined())
    return !checksEach || canBeSaved(name, ours) ? ours : theirs;
  return !theirs.isDefined() || haveSameText(name, base, theirs) ? Value() : theirs;
}

Value Merge::directory(const Value &base, const Value &ours, const Value &theirs) {
  const auto in = [&](const Value &contents) {
    return contents.is(Kind::Directory) ? &contents.as<Directory>() : &none;
  };
  Value &merged = mergedDirectories[{in(base), in(ours), in(theirs)}];
  if (!merged.isDefined())
    merged = Value::of(of(*in(base), *in(ours), *in(theirs)));
  return merged;
}

bool Merge::canBeSaved(Symbol &name, const Value &contents) {
  try {
    readHome(environment, writeHome(environment, {{{&name, contents}}}));
    return true;
  } catch (const Error &error) {
    omissions.push_back(name.name + ": " + (error.detail.empty() ? error.message : error.detail));
  } catch (const SyntaxError &error) {
    omissions.push_back(name.name + ": " + error.message);
  }
  return false;
}

bool Merge::haveSameText(Symbol &name, const Value &left, const Value &right) {
  try {
    return left.isIdenticalTo(right) ||
           writeHome(environment, {{{&name, left}}}) == writeHome(environment, {{{&name, right}}});
  } catch (const Error &) {
    // Ours was never saved, so the file has what we had before it.
    return true;
  }
}

} // namespace rpl
