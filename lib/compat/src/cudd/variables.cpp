// Variables, nodes, the order and reordering.
#include <cmath>
#include <cstring>

#include "cudd/manager.hpp"

using namespace chaindd;
using namespace chaindd::compat;
using namespace chaindd::compat::cudd;

namespace {

/// Orders the ZDD variables as the BDD variables are, with a group of so many for each.
void align_zdds(DdManager& dd, int multiplicity) {
  dd.zdds.blocks.clear();
  std::vector<Variable> order;
  for (const Variable variable : dd.bdds.manager.order()) {
    Block& copies = dd.zdds.blocks.emplace_back();
    for (int copy = 0; copy < multiplicity; ++copy) {
      copies.variables.push_back(order.emplace_back(variable * multiplicity + copy));
    }
  }
  while (std::ssize(order) < dd.zdds.variable_count()) {
    order.push_back(order.size());
  }
  dd.zdds.set_order(order);
}

/// After a change of the BDDs' order. It fails unless each BDD variable has as many ZDD variables.
bool realign(Side& side) {
  DdManager& dd = side.dd;
  if (&side != &dd.bdds || !dd.realigns_zdds || dd.zdds.variable_count() == 0) {
    return true;
  }
  const bool fits =
      side.variable_count() != 0 && dd.zdds.variable_count() % side.variable_count() == 0;
  if (fits) {
    align_zdds(dd, dd.zdds.variable_count() / side.variable_count());
  }
  return fits;
}

/// CUDD's settings as they are when a sifting starts. Every so many use the other limit on growth.
detail::SiftLimits sift_limits(const DdManager& dd) {
  const bool alternates = dd.ReorderingCycle > 0 && dd.reorderings % dd.ReorderingCycle == 0;
  const double growth = alternates ? dd.MaxGrowthAlternate : dd.MaxGrowth;
  return {static_cast<std::size_t>(std::max(dd.SiftMaxVar, 0)),
          static_cast<std::size_t>(std::max(dd.SiftMaxSwap, 0)),
          std::lround(100 * (std::clamp(growth, 1.0, 1e6) - 1))};
}

}  // namespace

bool Side::wants_reordering() const {
  return is_dynamic && method != CUDD_REORDER_NONE && dd.reorderings_left != 0;
}

void Side::notify(detail::Event event, Cause cause) {
  // A hook of reordering gets the method beforehand, and the time of the start afterwards.
  Cudd_HookType when = event == detail::Event::collecting ? CUDD_PRE_GC_HOOK : CUDD_POST_GC_HOOK;
  std::uintptr_t datum = 0;
  if (event == detail::Event::reordering || event == detail::Event::reordered) {
    const bool is_before = event == detail::Event::reordering;
    if (!is_before) {
      realign(*this);
    }
    when = is_before ? CUDD_PRE_REORDERING_HOOK : CUDD_POST_REORDERING_HOOK;
    datum = is_before ? std::uintptr_t{method} : reordering_start;
    reordering_start = cpu_time();
    dd.reorderings += is_before ? 1 : 0;
    dd.reorderings_left -= !is_before && cause == Cause::growth && dd.reorderings_left != 0 ? 1 : 0;
    (this == &dd.bdds ? dd.zdds : dd.bdds).unsettle();
  }
  for (std::size_t i = 0; i < dd.hooks[when].size(); ++i) {
    void* const argument = reinterpret_cast<void*>(datum);  // NOLINT(performance-no-int-to-ptr)
    const char* const name = when <= CUDD_POST_GC_HOOK      ? "DD"
                             : nodes == Nodes::complemented ? "BDD"
                                                            : "ZDD";
    if (dd.hooks[when][i](&dd, name, argument) == 0 && when == CUDD_PRE_REORDERING_HOOK) {
      throw Failure{dd.error};
    }
  }
  detail::controls_of(manager).sifting = sift_limits(dd);
}

Variable cudd::variable_of(DdManager* dd, DdNode* f) {
  Entry& entry = *operand(dd->bdds, f).entry;
  require(!dd->bdds.is_leaf(entry));
  return dd->bdds.node(entry).variable;
}

namespace {

/// The entry with its variable and children, or null for a constant.
const Entry* inner_node(DdNode* f) {
  Entry& entry = entry_at(f);
  if (entry.lo.entry != nullptr || entry.number == 0) {
    return entry.number == 0 ? nullptr : &entry;
  }
  DdManager* const dd = &side_of(f).dd;
  return TRY_OR(static_cast<Entry*>(nullptr), &side_of(f).node(entry));
}

DdNode* regular_child(DdNode* f, Handle Entry::*which) {
  const Entry* const node = inner_node(f);
  return node == nullptr ? nullptr : pointer_to(!(node->*which));
}

int place(const Side& side, int number, std::uint32_t (Manager::*look_up)(std::uint32_t) const) {
  if (number < 0 || number >= side.variable_count()) {
    return number == CUDD_CONST_INDEX ? number : -1;
  }
  return static_cast<int>((side.manager.*look_up)(number));
}

/// The first level of a block and the one after it. Variables may be grouped before they are made.
template <class LevelOf>
std::pair<Level, Level> extent_of(const Block& block, const Side& side, LevelOf level_of) {
  const auto level = [&](Variable variable) {
    return std::cmp_less(variable, side.variable_count()) ? Level{level_of(variable)} : variable;
  };
  const auto [top, bottom] = std::ranges::minmax(block.variables, {}, level);
  return {level(top), level(bottom) + 1};
}

std::pair<Level, Level> extent_of(const Block& block, const Side& side) {
  return extent_of(block, side, [&](Variable variable) { return side.manager.level_of(variable); });
}

int shuffle(Side& side, const int* order) {
  return guarded(&side.dd, 0, true, [&] {
    std::vector<Level> levels(side.variable_count());
    for (Level level = 0; level < levels.size(); ++level) {
      require(order[level] >= 0 && order[level] < side.variable_count());
      levels[order[level]] = level;
    }
    const auto stays_whole = [&](const Block& block) {
      const auto [top, end] = extent_of(block, side, [&](Variable each) { return levels[each]; });
      return end - top == block.variables.size();
    };
    // CUDD heeds only the groups of BDD variables here.
    if (&side == &side.dd.bdds && !std::ranges::all_of(side.blocks, stays_whole)) {
      return false;
    }
    side.set_order({order, order + side.variable_count()});
    return true;
  });
}

int reduce(Side& side, Cudd_ReorderingType method, int least_nodes) {
  return guarded(&side.dd, 0, true, [&] {
    if ((method == CUDD_REORDER_SAME ? side.method : method) == CUDD_REORDER_NONE ||
        std::cmp_less(side.stored_nodes() + side.variable_count() + 4, least_nodes)) {
      return true;
    }
    side.sift();
    return realign(side);
  });
}

void set_dynamic(Side& side, bool is_dynamic, Cudd_ReorderingType method) {
  side.is_dynamic = is_dynamic;
  side.method = method == CUDD_REORDER_SAME ? side.method : method;
  side.unsettle();
}

int status_of(const Side& side, Cudd_ReorderingType* method) {
  if (method != nullptr) {
    *method = side.method;
  }
  return side.is_dynamic ? 1 : 0;
}

/// The result only says that it has worked. Groups may nest, but not overlap otherwise.
MtrNode* add_group(Side& side, unsigned top_variable, unsigned size, unsigned type) {
  return guarded<MtrNode*>(&side.dd, nullptr, false, [&]() -> MtrNode* {
    require(size != 0 && size < max_variables);
    const auto count = static_cast<unsigned>(side.variable_count());
    const Level top = top_variable < count ? side.manager.level_of(top_variable) : top_variable;
    const Level end = top + size;
    for (const Block& other : side.blocks) {
      const auto [from, to] = extent_of(other, side);
      if ((from < top && top < to && to < end) || (top < from && from < end && end < to)) {
        return nullptr;
      }
    }
    Block block{{}, (type & MTR_FIXED) != 0};
    for (Level level = top; level < end; ++level) {
      block.variables.push_back(level < count ? side.manager.variable_at(level) : level);
    }
    side.blocks.push_back(block);
    return reinterpret_cast<MtrNode*>(&side);
  });
}

long nodes_of_kind(DdManager* dd, const char* kind) {
  return std::strcmp(kind, "BDD") == 0 ? Cudd_ReadNodeCount(dd) : Cudd_zddReadNodeCount(dd);
}

}  // namespace

int Cudd_ReadSize(DdManager* dd) { return dd->bdds.variable_count(); }
int Cudd_ReadZddSize(DdManager* dd) { return dd->zdds.variable_count(); }
DdNode* Cudd_ReadOne(DdManager* dd) { return reinterpret_cast<DdNode*>(dd->bdds.find(0)); }
DdNode* Cudd_ReadLogicZero(DdManager* dd) { return pointer_to({dd->bdds.find(0)}); }
DdNode* Cudd_ReadZero(DdManager* dd) { return pointer_to({dd->zdds.find(0)}); }
DdNode* Cudd_bddNewVar(DdManager* dd) { return Cudd_bddIthVar(dd, Cudd_ReadSize(dd)); }
DdNode* Cudd_bddIthVar(DdManager* dd, int variable) {
  return TRY_OR(no_node, pointer_to(dd->bdds.literal({dd->bdds.variable(variable)})));
}
DdNode* Cudd_ReadVars(DdManager* dd, int variable) {
  return variable >= 0 && variable < Cudd_ReadSize(dd) ? Cudd_bddIthVar(dd, variable) : nullptr;
}

DdNode* Cudd_bddNewVarAtLevel(DdManager* dd, int level) {
  return guarded(dd, no_node, false, [&] {
    require(level >= 0);
    Side& side = dd->bdds;
    const bool is_last = level >= side.variable_count();
    const Variable added = side.variable(std::max(level, side.variable_count()));
    if (!is_last) {
      side.raise_last_variable(level);
      for (Block& block : side.blocks) {
        if (const auto [top, end] = extent_of(block, side); end - top > block.variables.size()) {
          block.variables.push_back(added);
        }
      }
    }
    return pointer_to(dd->bdds.literal({added}));
  });
}

int Cudd_zddVarsFromBddVars(DdManager* dd, int multiplicity) {
  return guarded(dd, 0, false, [&] {
    require(multiplicity >= 1);
    dd->zdds.grow_to(std::size_t{1} * multiplicity * Cudd_ReadSize(dd));
    align_zdds(*dd, multiplicity);
    return 1;
  });
}

int Cudd_IsConstant(DdNode* f) { return entry_at(f).number == 0 ? 1 : 0; }
int Cudd_IsNonConstant(DdNode* f) { return f == non_constant() || Cudd_IsConstant(f) == 0 ? 1 : 0; }
CUDD_VALUE_TYPE Cudd_V(DdNode* f) { return side_of(f).nodes == Nodes::complemented ? 1 : 0; }
DdNode* Cudd_T(DdNode* f) { return regular_child(f, &Entry::hi); }
DdNode* Cudd_E(DdNode* f) { return regular_child(f, &Entry::lo); }

unsigned Cudd_NodeReadIndex(DdNode* f) {
  const Entry* const node = inner_node(f);
  return node == nullptr ? CUDD_CONST_INDEX : node->variable;
}

int Cudd_bddIsVar(DdManager* dd, DdNode* f) {
  return f != nullptr && Cudd_IsComplement(f) == 0 && Cudd_T(f) == Cudd_ReadOne(dd) &&
                 Cudd_E(f) == Cudd_ReadLogicZero(dd)
             ? 1
             : 0;
}

int Cudd_ReadPerm(DdManager* dd, int variable) {
  return place(dd->bdds, variable, &Manager::level_of);
}
int Cudd_ReadPermZdd(DdManager* dd, int variable) {
  return place(dd->zdds, variable, &Manager::level_of);
}
int Cudd_ReadInvPerm(DdManager* dd, int level) {
  return place(dd->bdds, level, &Manager::variable_at);
}
int Cudd_ReadInvPermZdd(DdManager* dd, int level) {
  return place(dd->zdds, level, &Manager::variable_at);
}
int Cudd_ShuffleHeap(DdManager* dd, int* order) { return shuffle(dd->bdds, order); }
int Cudd_zddShuffleHeap(DdManager* dd, int* order) { return shuffle(dd->zdds, order); }
int Cudd_ReduceHeap(DdManager* dd, Cudd_ReorderingType method, int least_nodes) {
  return reduce(dd->bdds, method, least_nodes);
}
int Cudd_zddReduceHeap(DdManager* dd, Cudd_ReorderingType method, int least_nodes) {
  return reduce(dd->zdds, method, least_nodes);
}
void Cudd_AutodynEnable(DdManager* dd, Cudd_ReorderingType method) {
  set_dynamic(dd->bdds, true, method);
}
void Cudd_AutodynEnableZdd(DdManager* dd, Cudd_ReorderingType method) {
  set_dynamic(dd->zdds, true, method);
}
void Cudd_AutodynDisable(DdManager* dd) { set_dynamic(dd->bdds, false, CUDD_REORDER_SAME); }
void Cudd_AutodynDisableZdd(DdManager* dd) { set_dynamic(dd->zdds, false, CUDD_REORDER_SAME); }
int Cudd_ReorderingStatus(DdManager* dd, Cudd_ReorderingType* method) {
  return status_of(dd->bdds, method);
}
int Cudd_ReorderingStatusZdd(DdManager* dd, Cudd_ReorderingType* method) {
  return status_of(dd->zdds, method);
}
MtrNode* Cudd_MakeTreeNode(DdManager* dd, unsigned top_variable, unsigned size, unsigned type) {
  return add_group(dd->bdds, top_variable, size, type);
}
MtrNode* Cudd_MakeZddTreeNode(DdManager* dd, unsigned top_variable, unsigned size, unsigned type) {
  return add_group(dd->zdds, top_variable, size, type);
}

void Cudd_zddRealignEnable(DdManager* dd) { dd->realigns_zdds = true; }
void Cudd_zddRealignDisable(DdManager* dd) { dd->realigns_zdds = false; }

void Cudd_FreeTree(DdManager* dd) { dd->bdds.blocks.clear(); }

unsigned Cudd_ReadNextReordering(DdManager* dd) {
  return std::min<std::size_t>(detail::next_reordering(dd->bdds.manager), UINT_MAX);
}
unsigned Cudd_ReadMaxReorderings(DdManager* dd) { return dd->reorderings_left; }

void Cudd_SetNextReordering(DdManager* dd, unsigned value) {
  detail::set_next_reordering(dd->bdds.manager, value);
  detail::set_next_reordering(dd->zdds.manager, value);
}

void Cudd_SetMaxReorderings(DdManager* dd, unsigned value) {
  dd->reorderings_left = value;
  dd->bdds.unsettle();
  dd->zdds.unsettle();
}

int Cudd_StdPreReordHook(DdManager* dd, const char* kind, void* /*method*/) {
  return std::fprintf(dd->Stdout, "%s reordering with sifting: from %ld to ... ", kind,
                      nodes_of_kind(dd, kind)) > 0
             ? 1
             : 0;
}

int Cudd_StdPostReordHook(DdManager* dd, const char* kind, void* start_time) {
  const double seconds =
      static_cast<double>(cpu_time() - reinterpret_cast<std::uintptr_t>(start_time)) / 1000;
  return std::fprintf(dd->Stdout, "%ld nodes in %g sec\n", nodes_of_kind(dd, kind), seconds) > 0
             ? 1
             : 0;
}

int Cudd_ReorderingReporting(DdManager* dd) {
  return Cudd_IsInHook(dd, Cudd_StdPreReordHook, CUDD_PRE_REORDERING_HOOK);
}

int Cudd_EnableReorderingReporting(DdManager* dd) {
  Cudd_AddHook(dd, Cudd_StdPreReordHook, CUDD_PRE_REORDERING_HOOK);
  return std::min(Cudd_AddHook(dd, Cudd_StdPostReordHook, CUDD_POST_REORDERING_HOOK), 1);
}

int Cudd_DisableReorderingReporting(DdManager* dd) {
  Cudd_RemoveHook(dd, Cudd_StdPreReordHook, CUDD_PRE_REORDERING_HOOK);
  return Cudd_RemoveHook(dd, Cudd_StdPostReordHook, CUDD_POST_REORDERING_HOOK);
}
