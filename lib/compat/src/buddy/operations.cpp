// Operations, and the sets and pairs that they take.
#include <set>

#include "buddy/package.hpp"

namespace chaindd::compat::buddy {

const VariableSet& set_of(BDD set) {
  Entry& entry = entry_of(set);
  if (!entry.is_set) {
    const Cube path = pick_cube(entry.function).value_or(Cube());
    Set variables;
    const bool is_set = std::ranges::all_of(path, &Literal::value);
    if (is_set) {
      std::ranges::transform(path, std::back_inserter(variables), &Literal::variable);
    } else {
      for (Entry* below = &entry; !package->is_leaf(*below); below = below->hi.entry) {
        variables.push_back(package->node(*below).variable);
      }
    }
    entry.as_set = std::make_unique<VariableSet>(package->manager, std::move(variables));
    entry.is_set = is_set;
  }
  return *entry.as_set;
}

Function cube_of(const std::vector<int>& variables, int value) {
  Cube cube;
  for (const int variable : variables) {
    cube.push_back({checked_variable(variable), (value & 1) != 0});
    value >>= 1;
  }
  return package->manager.cube(cube);
}

void set_image(bddPair& pair, int variable, int image) {
  const Variable old = checked_variable(variable);
  pair.images[old] = function_of_variable(image);
  pair.names[old] = image;
  pair.renaming.reset();
}

namespace {

Function applied(const Function& f, const Function& g, int op) {
  switch (op) {
    case bddop_and:
      return f & g;
    case bddop_xor:
      return f ^ g;
    case bddop_or:
      return f | g;
    case bddop_nand:
      return ite(f, ~g, function_of(1));
    case bddop_nor:
      return ~(f | g);
    case bddop_imp:
      return ite(f, g, function_of(1));
    case bddop_biimp:
      return ite(f, g, ~g);
    case bddop_diff:
      return f - g;
    case bddop_less:
      return g - f;
    case bddop_invimp:
      return ite(g, f, function_of(1));
    default:
      throw Failure{BDD_OP};
  }
}

Function apply_and_quantify(BDD left, BDD right, int op, BDD set, bool is_universal) {
  const Function& f = function_of(left);
  const Function& g = function_of(right);
  const VariableSet& variables = set_of(set);
  const auto quantified = [&](const Function& h, bool for_all) {
    return for_all ? forall(h, variables) : exists(h, variables);
  };
  if (op == bddop_xor || op == bddop_biimp) {
    return quantified(applied(f, g, op), is_universal);
  }
  // The other operators are conjunctions, with their operands or their result negated.
  require(op >= bddop_and && op <= bddop_invimp, BDD_OP);
  const auto is_among = [&](std::initializer_list<int> ops) {
    return std::ranges::count(ops, op) != 0;
  };
  const Function x = is_among({bddop_or, bddop_nor, bddop_less, bddop_invimp}) ? ~f : f;
  const Function y = is_among({bddop_or, bddop_nor, bddop_diff, bddop_imp}) ? ~g : g;
  const bool is_negated = is_among({bddop_or, bddop_nand, bddop_imp, bddop_invimp});
  const Function product = is_universal == is_negated ? and_exists(x, y, variables)
                                                      : quantified(x, true) & quantified(y, true);
  return is_negated ? ~product : product;
}

/// BuDDy takes the XOR of two branches only where a node tests the variable, so the result depends
/// on the operands' nodes, and not only on their functions.
class UniqueQuantifier {
 public:
  UniqueQuantifier(int op, const Set& variables) : op_(op), lock_(package->manager) {
    for (const Variable variable : variables) {
      levels_.insert(package->manager.level_of(variable));
    }
  }

  Function of(Handle f, Handle g) {
    const Level level = std::min(package->level_of(*f.entry), package->level_of(*g.entry));
    const auto has = [&](BDD leaf) { return number_of(f) == leaf || number_of(g) == leaf; };
    if (levels_.lower_bound(level) == levels_.end() || (op_ == bddop_or && has(1)) ||
        (op_ == bddop_nand && has(0))) {
      return applied(f.entry->function, g.entry->function, op_);
    }
    Function& result = known_[{number_of(f), number_of(g)}];
    if (!result.has_value()) {
      const Function lo = of(package->child(f, level, false), package->child(g, level, false));
      const Function hi = of(package->child(f, level, true), package->child(g, level, true));
      const auto variable = static_cast<int>(package->manager.variable_at(level));
      result = levels_.contains(level) ? lo ^ hi : ite(function_of_variable(variable), hi, lo);
    }
    return result;
  }

 private:
  int op_;
  detail::OrderLock lock_;
  std::set<Level> levels_;
  std::map<std::pair<BDD, BDD>, Function> known_;
};

/// Whether two variables on one path of `f` would get the same name.
bool merges_variables(const Function& f, const std::map<Variable, Variable>& names) {
  const auto name_of = [&](Variable old) { return names.contains(old) ? names.at(old) : old; };
  std::set<Variable> taken;
  return std::ranges::any_of(f.support(), [&](Variable variable) {
    const Variable name = name_of(variable);
    const auto most_on_a_path = [&](const Diagram& diagram, const Node& node, int lo, int hi) {
      return std::max(lo, hi) + (name_of(diagram.variable_at(node.top)) == name ? 1 : 0);
    };
    return !taken.insert(name).second &&
           NodeValues<int>(package->diagram_of(f), 0, 0, most_on_a_path).of_root() > 1;
  });
}

Function replaced(const Function& f, bddPair& pair) {
  if (!pair.renaming) {
    pair.renaming.emplace(package->manager, pair.names);
  }
  const std::uint64_t before = detail::substitutions(package->manager);
  Function result = rename(f, *pair.renaming);
  require(before == detail::substitutions(package->manager) || !merges_variables(f, pair.names),
          BDD_REPLACE);
  return result;
}

Function to_care_set(Function (*operation)(const Function&, const Function&), BDD f, BDD care) {
  Function result = operation(function_of(f), function_of(care));
  return f == 1 ? function_of(f) : result;
}

/// Stops at the first error, and gives its code.
int set_each(int (*set)(bddPair*, int, int), bddPair* pair, const int* variables, const int* images,
             int count) {
  int code = 0;
  for (int i = 0; i < count && code == 0; ++i) {
    code = set(pair, variables[i], images[i]);
  }
  return code;
}

}  // namespace
}  // namespace chaindd::compat::buddy

using namespace chaindd;
using namespace chaindd::compat;
using namespace chaindd::compat::buddy;

BDD bdd_not(BDD f) { return TRY_BDD(~function_of(f)); }
BDD bdd_apply(BDD f, BDD g, int op) { return TRY_BDD(applied(function_of(f), function_of(g), op)); }
BDD bdd_and(BDD f, BDD g) { return bdd_apply(f, g, bddop_and); }
BDD bdd_or(BDD f, BDD g) { return bdd_apply(f, g, bddop_or); }
BDD bdd_xor(BDD f, BDD g) { return bdd_apply(f, g, bddop_xor); }
BDD bdd_imp(BDD f, BDD g) { return bdd_apply(f, g, bddop_imp); }
BDD bdd_biimp(BDD f, BDD g) { return bdd_apply(f, g, bddop_biimp); }

BDD bdd_ite(BDD f, BDD g, BDD h) {
  return TRY_BDD(ite(function_of(f), function_of(g), function_of(h)));
}

BDD bdd_restrict(BDD f, BDD cube) {
  return TRY_BDD(restrict(function_of(f), pick_cube(function_of(cube)).value_or(Cube())));
}

BDD bdd_constrain(BDD f, BDD care) { return TRY_BDD(to_care_set(constrain, f, care)); }
BDD bdd_simplify(BDD f, BDD care) { return TRY_BDD(to_care_set(simplify, f, care)); }
BDD bdd_replace(BDD f, bddPair* pair) { return TRY_BDD(replaced(function_of(f), *pair)); }
BDD bdd_veccompose(BDD f, bddPair* pair) { return TRY_BDD(compose(function_of(f), pair->images)); }

BDD bdd_compose(BDD f, BDD g, int variable) {
  return TRY_BDD(compose(function_of(f), {{checked_variable(variable), function_of(g)}}));
}

BDD bdd_exist(BDD f, BDD set) { return TRY_BDD(exists(function_of(f), set_of(set))); }
BDD bdd_forall(BDD f, BDD set) { return TRY_BDD(forall(function_of(f), set_of(set))); }
BDD bdd_unique(BDD f, BDD set) { return bdd_appuni(f, 1, bddop_and, set); }
BDD bdd_appex(BDD f, BDD g, int op, BDD set) {
  return TRY_BDD(apply_and_quantify(f, g, op, set, false));
}
BDD bdd_appall(BDD f, BDD g, int op, BDD set) {
  return TRY_BDD(apply_and_quantify(f, g, op, set, true));
}

BDD bdd_appuni(BDD f, BDD g, int op, BDD set) {
  return function_or_false([&] {
    const Handle left{&entry_of(f)};
    const Handle right{&entry_of(g)};
    return UniqueQuantifier(op, set_of(set)).of(left, right);
  });
}

BDD bdd_makeset(int* variables, int count) {
  return TRY_BDD(cube_of({variables, variables + std::max(count, 0)}));
}

int bdd_scanset(BDD set, int** variables, int* count) {
  return number_or_code([&] {
    Set listed = set_of(set);
    std::ranges::sort(listed, {},
                      [](Variable variable) { return package->manager.level_of(variable); });
    *variables = listed.empty() ? nullptr : malloc_copy<int>(listed);
    *count = static_cast<int>(listed.size());
    return 0;
  });
}

BDD bdd_buildcube(int value, int width, BDD* bits) {
  return function_or_false([&] {
    std::for_each_n(bits, std::max(width, 0), entry_of);
    Function cube = function_of(1);
    for (int bit = width - 1; bit >= 0; --bit, value >>= 1) {
      cube = applied(cube, function_of(bits[bit]), (value & 1) != 0 ? bddop_and : bddop_diff);
    }
    return cube;
  });
}

BDD bdd_ibuildcube(int value, int width, int* variables) {
  const std::span highest_first(variables, std::max(width, 0));
  return TRY_BDD(cube_of({highest_first.rbegin(), highest_first.rend()}, value));
}

bddPair* bdd_newpair() {
  return value_or_zero([] {
    auto pair = std::make_unique<bddPair>();
    const bddPair* const address = pair.get();
    return (package->pairs[address] = std::move(pair)).get();
  });
}

int bdd_setpair(bddPair* pair, int variable, int image) {
  return pair == nullptr ? 0 : number_or_code([&] {
    set_image(*pair, variable, image);
    return 0;
  });
}

int bdd_setbddpair(bddPair* pair, int variable, BDD image) {
  return pair == nullptr ? 0 : number_or_code([&] {
    Entry& entry = entry_of(image);
    const Variable old = checked_variable(variable);
    set_image(*pair, variable, static_cast<int>(image < 2 ? old : package->node(entry).variable));
    pair->images[old] = entry.function;
    return 0;
  });
}

int bdd_setpairs(bddPair* pair, int* variables, int* images, int count) {
  return set_each(bdd_setpair, pair, variables, images, count);
}
int bdd_setbddpairs(bddPair* pair, int* variables, BDD* images, int count) {
  return set_each(bdd_setbddpair, pair, variables, images, count);
}
void bdd_resetpair(bddPair* pair) { *pair = {}; }

void bdd_freepair(bddPair* pair) {
  if (package != nullptr) {
    package->pairs.erase(pair);
  }
}
