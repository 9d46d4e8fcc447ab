#include <sylvan.h>

#include <algorithm>
#include <bit>
#include <functional>

#include "adapter.hpp"

// Sylvan 1.8, driven from inside one task of its workers, as its manual advises.
namespace chaindd::peer {
namespace {

using namespace sylvan;  // NOLINT(google-build-using-namespace): its macros need it.

class Sylvan {
 public:
  /// Table and cache double when a collection leaves the table half full.
  explicit Sylvan(const Setup& setup) {
    const auto entries = [](std::size_t wanted, std::size_t usual) {
      return std::bit_ceil(wanted == 0 ? usual : std::max<std::size_t>(wanted, 4096));
    };
    const std::size_t table = entries(setup.table, 1U << 17U);
    const std::size_t cache = entries(setup.cache, 1U << 16U);
    // It reserves addresses for the largest sizes at once: 24 bytes a node and 36 a cache entry.
    const std::size_t most = std::bit_floor(std::min<std::size_t>(setup.memory / 48, 1U << 28U));
    sylvan_set_sizes(table, std::max(table, most), cache, std::max(cache, most / 16));
    sylvan_init_package();
    sylvan_init_mtbdd();
    sylvan_gc_hook_main(TASK(sylvan_gc_normal_resize));
    settings = "table " + std::to_string(table) + " cache " + std::to_string(cache);
  }

  std::optional<Handle> call(Call call, Handles f, Numbers numbers) {
    switch (call) {
      case Call::constant:
        return numbers[0] == 1 ? sylvan_true : sylvan_false;
      case Call::variable:
        return sylvan_ref(sylvan_ithvar(numbers[0]));
      case Call::negate:
        return sylvan_ref(sylvan_not(f[0]));
      case Call::conjoin:
        return sylvan_ref(sylvan_and(f[0], f[1]));
      case Call::disjoin:
        return sylvan_ref(sylvan_or(f[0], f[1]));
      case Call::exclusive_or:
        return sylvan_ref(sylvan_xor(f[0], f[1]));
      case Call::difference:
        return sylvan_ref(sylvan_diff(f[0], f[1]));
      case Call::ite:
        return sylvan_ref(sylvan_ite(f[0], f[1], f[2]));
      case Call::exists:
        return sylvan_ref(sylvan_exists(f[0], set(numbers)));
      case Call::and_exists:
        return sylvan_ref(sylvan_and_exists(f[0], f[1], set(numbers)));
      case Call::rename:
        return sylvan_ref(sylvan_compose(f[0], renaming(numbers)));
      case Call::compose:
        return compose(f, numbers);
      case Call::constrain:
        return sylvan_ref(sylvan_constrain(f[0], f[1]));
      case Call::simplify:
        return sylvan_ref(sylvan_restrict(f[0], f[1]));
      default:
        return std::nullopt;
    }
  }

  static void release(Handle f) { sylvan_deref(f); }

  static Target target(Handle f) {
    const Handle node = f & ~sylvan_complement;
    if (node == sylvan_false) {
      return {node, f == sylvan_true, true};
    }
    return {node, node != f, false, sylvan_var(node), sylvan_low(node), sylvan_high(node)};
  }

  std::string settings;

 private:
  static void extend(BDDMAP& map, std::uint32_t variable, BDD image) {
    sylvan_deref(std::exchange(map, sylvan_ref(sylvan_map_add(map, variable, image))));
  }

  BDD set(Numbers variables) {
    return sets_(variables, [&] {
      std::vector<std::uint32_t> sorted(variables.begin(), variables.end());
      std::ranges::sort(sorted);
      sorted.erase(std::unique(sorted.begin(), sorted.end()), sorted.end());
      return sylvan_ref(sylvan_set_fromarray(sorted.data(), sorted.size()));
    });
  }

  BDDMAP renaming(Numbers pairs) {
    return renamings_(pairs, [&] {
      BDDMAP map = sylvan_map_empty();
      for (std::size_t i = 0; i < pairs.size(); i += 2) {
        extend(map, pairs[i], sylvan_ref(sylvan_ithvar(pairs[i + 1])));
      }
      return map;
    });
  }

  static BDD compose(Handles f, Numbers variables) {
    BDDMAP map = sylvan_map_empty();
    for (std::size_t i = 0; i < variables.size(); ++i) {
      extend(map, variables[i], f[i + 1]);
    }
    const BDD result = sylvan_ref(sylvan_compose(f[0], map));
    sylvan_deref(map);
    return result;
  }

  Prepared<BDD> sets_;
  Prepared<BDDMAP> renamings_;
};

VOID_TASK_1(in_worker, const std::function<void()>*, work) { (*work)(); }

}  // namespace

extern "C" void chaindd_peer_sylvan(const Setup* setup, void (*work)(const Session*, void*),
                                    void* context) {
  const std::function<void()> task = [&] { serve(Sylvan(*setup), work, context); };
  lace_start(setup->threads, 100'000);
  RUN(in_worker, &task);
}

}  // namespace chaindd::peer
