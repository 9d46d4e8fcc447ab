// Cudd_PrintDebug() and its twin for ZDDs, in CUDD's layout. A node's ID is the number of its
// entry.
#include <fmt/format.h>

#include <unordered_map>
#include <unordered_set>

#include "cudd/manager.hpp"

using namespace chaindd;
using namespace chaindd::compat;
using namespace chaindd::compat::cudd;

namespace {

char sign_of(DdNode* f) { return Cudd_IsComplement(f) != 0 ? '!' : ' '; }
std::string id_of(DdNode* f) { return fmt::format("{:#x}", entry_at(f).number); }

/// The nodes that are no leaves, each before its else-child, and that before its then-child. Only
/// the root keeps its complement.
std::vector<DdNode*> parents_first(DdNode* root) {
  std::vector<DdNode*> listed;
  std::unordered_set<const Entry*> seen;
  for (std::vector<DdNode*> open{root}; !open.empty();) {
    DdNode* const f = open.back();
    open.pop_back();
    if (Cudd_IsConstant(f) == 0 && seen.insert(&entry_at(f)).second) {
      listed.push_back(f);
      require(Cudd_T(f) != nullptr);
      open.push_back(Cudd_T(f));
      open.push_back(Cudd_Regular(Cudd_E(f)));  // NOLINT(performance-no-int-to-ptr)
    }
  }
  return listed;
}

std::string list_of_nodes(DdNode* root) {
  const auto name_of = [](DdNode* f) {
    return Cudd_IsConstant(f) != 0 ? fmt::format("{:<9g}", Cudd_V(f)) : id_of(f);
  };
  if (Cudd_IsConstant(root) != 0) {
    return fmt::format("ID = {}{}\tvalue = {}\n", sign_of(root), id_of(root), name_of(root));
  }
  std::string text;
  for (DdNode* const f : parents_first(root)) {
    text += fmt::format("ID = {}{}\tindex = {}\tT = {}\tE = {}{}\n", sign_of(f), id_of(f),
                        Cudd_NodeReadIndex(f), name_of(Cudd_T(f)), sign_of(Cudd_E(f)),
                        name_of(Cudd_E(f)));
  }
  return text;
}

/// `r` counts the program's references to a node, and its parents in this diagram.
std::string list_of_zdd_nodes(DdNode* root) {
  const auto name_of = [](DdNode* f) {
    return Cudd_IsConstant(f) != 0 ? fmt::format("{}", Cudd_V(f)) : id_of(f);
  };
  const std::vector<DdNode*> nodes = parents_first(root);
  std::unordered_map<DdNode*, unsigned> parents;
  for (DdNode* const f : nodes) {
    ++parents[Cudd_T(f)];
    ++parents[Cudd_E(f)];
  }
  std::string text = nodes.empty() ? fmt::format("ID = {}\n", name_of(root)) : "";
  for (DdNode* const f : nodes) {
    text +=
        fmt::format("ID = {}\tindex = {}\tr = {}\tT = {}\t{}E = {}\n", id_of(f),
                    Cudd_NodeReadIndex(f), entry_at(f).references + parents[f], name_of(Cudd_T(f)),
                    Cudd_IsConstant(Cudd_T(f)) != 0 ? "\t" : "", name_of(Cudd_E(f)));
  }
  return text;
}

/// What follows the first line.
int print_details(DdManager* dd, DdNode* f, int detail, std::string (*list)(DdNode*),
                  int (*print_minterms)(DdManager*, DdNode*)) {
  if (detail > 2) {
    std::fprintf(dd->Stdout, "%s\n", TRY_OR(std::string(), list(f)).c_str());
  }
  if (detail == 2 || detail > 3) {
    print_minterms(dd, f);
    std::fputc('\n', dd->Stdout);
  }
  return std::fflush(dd->Stdout) == 0 ? 1 : 0;
}

}  // namespace

int Cudd_PrintDebug(DdManager* dd, DdNode* f, int variables, int detail) {
  const bool is_zero = f == Cudd_ReadLogicZero(dd) || f == Cudd_ReadZero(dd);
  if (f == nullptr || (is_zero && detail > 0)) {
    std::fputs(is_zero ? ": is the zero DD\n" : ": is the NULL DD\n", dd->Stdout);
  } else if (detail > 0) {
    std::fprintf(dd->Stdout, ": %d nodes %d leaves %g minterms\n", Cudd_DagSize(f),
                 Cudd_CountLeaves(f), Cudd_CountMinterm(dd, f, variables));
  }
  return f == nullptr
             ? 0
             : print_details(dd, f, is_zero ? 0 : detail, list_of_nodes, Cudd_PrintMinterm);
}

int Cudd_zddPrintDebug(DdManager* dd, DdNode* f, int variables, int detail) {
  if (f == Cudd_ReadZero(dd) && detail > 0) {
    std::fputs(": is the empty ZDD\n", dd->Stdout);
  } else if (detail > 0) {
    std::fprintf(dd->Stdout, ": %d nodes %g minterms\n", Cudd_zddDagSize(f),
                 Cudd_zddCountMinterm(dd, f, variables));
  }
  return print_details(dd, f, f == Cudd_ReadZero(dd) ? 0 : detail, list_of_zdd_nodes,
                       Cudd_zddPrintMinterm);
}
