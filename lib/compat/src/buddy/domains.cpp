// fdd.h: integers as groups of variables.
#include <climits>

#include "buddy/package.hpp"

using namespace chaindd;
using namespace chaindd::compat;
using namespace chaindd::compat::buddy;

const Domain& buddy::domain_of(int domain) {
  require(domain >= 0 && domain < std::ssize(package->domains), BDD_VAR);
  return package->domains[domain];
}

namespace {

void add_domain(int size, const std::vector<int>& variables) {
  package->domains.push_back({size, variables, bdd_addref(number_of(cube_of(variables)))});
}

std::vector<int> variables_of(std::span<const int> domains) {
  std::vector<int> all;
  for (const int domain : domains) {
    std::ranges::copy(domain_of(domain).variables, std::back_inserter(all));
  }
  return all;
}

/// The value of a domain where just these variables are 1.
int value_in(const Set& ones, const Domain& domain) {
  unsigned value = 0;
  for (std::size_t bit = domain.variables.size(); bit-- > 0;) {
    value =
        2 * value + (std::binary_search(ones.begin(), ones.end(), domain.variables[bit]) ? 1 : 0);
  }
  return static_cast<int>(value);
}

}  // namespace

// The bits of the domains of one call are interleaved, the lowest on top.
int fdd_extdomain(int* sizes, int count) {
  return number_or_code([&] {
    const std::span all(sizes, std::max(count, 0));
    require(std::ranges::all_of(all, [](int size) { return size > 0 && size <= INT_MAX / 2; }),
            BDD_RANGE);
    std::vector<std::vector<int>> variables(all.size());
    for (int bit = 0; bit < 30; ++bit) {
      for (std::size_t i = 0; i < all.size(); ++i) {
        if (bit == 0 || (1 << bit) < all[i]) {
          variables[i].push_back(package->domain_variables++);
        }
      }
    }
    if (package->domain_variables > package->variable_count()) {
      bdd_setvarnum(package->domain_variables);
    }
    for (std::size_t i = 0; i < all.size(); ++i) {
      add_domain(all[i], variables[i]);
    }
    return package->domains.size() - all.size();
  });
}

int fdd_overlapdomain(int low, int high) {
  return number_or_code([&] {
    const long size = long{domain_of(low).size} * domain_of(high).size;
    const std::vector<int> variables = variables_of(std::array{low, high});
    require(variables.size() < 64, BDD_RANGE);
    add_domain(static_cast<int>(std::min<long>(size, INT_MAX)), variables);
    return package->domains.size() - 1;
  });
}

void fdd_clearall() {
  value_or_zero([] {
    for (const Domain& domain : std::exchange(package->domains, {})) {
      bdd_delref(domain.set);
    }
    package->domain_variables = 0;
  });
}

int fdd_domainnum() { return TRY_INT(package->domains.size()); }
int fdd_domainsize(int domain) { return TRY_INT(domain_of(domain).size); }
int fdd_varnum(int domain) { return TRY_INT(domain_of(domain).variables.size()); }
int* fdd_vars(int domain) { return TRY(const_cast<int*>(domain_of(domain).variables.data())); }
BDD fdd_ithset(int domain) { return TRY(domain_of(domain).set); }

BDD fdd_ithvar(int domain, int value) {
  return function_or_false([&] {
    require(value < domain_of(domain).size && value >= 0, BDD_RANGE);
    return cube_of(domain_of(domain).variables, value);
  });
}

// As in BuDDy, the result comes with a reference.
BDD fdd_domain(int domain) {
  return bdd_addref(function_or_false([&] {
    int greatest = domain_of(domain).size - 1;
    Function is_greater = function_of(0);
    for (const int variable : domain_of(domain).variables) {
      const Function& bit = function_of_variable(variable);
      is_greater = (greatest & 1) != 0 ? bit & is_greater : bit | is_greater;
      greatest >>= 1;
    }
    return ~is_greater;
  }));
}

BDD fdd_equals(int one, int other) {
  return function_or_false([&] {
    const std::vector<int>& left = domain_of(one).variables;
    const std::vector<int>& right = domain_of(other).variables;
    require(domain_of(one).size == domain_of(other).size && left.size() == right.size(), BDD_RANGE);
    Function equal = function_of(1);
    for (std::size_t bit = left.size(); bit-- > 0;) {
      equal -= function_of_variable(left[bit]) ^ function_of_variable(right[bit]);
    }
    return equal;
  });
}

BDD fdd_makeset(int* domains, int count) {
  return TRY_BDD(cube_of(variables_of({domains, domains + std::max(count, 0)})));
}

int fdd_scanset(BDD set, int** domains, int* count) {
  return number_or_code([&] {
    Set variables = set_of(set);
    std::ranges::sort(variables);
    std::vector<int> found;
    for (int domain = 0; domain < std::ssize(package->domains); ++domain) {
      if (value_in(variables, domain_of(domain)) != 0) {
        found.push_back(domain);
      }
    }
    *domains = malloc_copy<int>(found);
    *count = static_cast<int>(found.size());
    return 0;
  });
}

int fdd_scanvar(BDD f, int domain) {
  return number_or_code([&] {
    const std::optional<Set> ones = pick_solution(function_of(f));
    return ones ? value_in(*ones, domain_of(domain)) : -1;
  });
}

int* fdd_scanallvar(BDD f) {
  return f == 0 ? nullptr : value_or_zero([&] {
    const Set ones = pick_solution(function_of(f)).value_or(Set());
    std::vector<int> values(package->domains.size());
    std::ranges::transform(package->domains, values.begin(),
                           [&](const Domain& domain) { return value_in(ones, domain); });
    return malloc_copy<int>(values);
  });
}

int fdd_setpair(bddPair* pair, int domain, int image) {
  return fdd_setpairs(pair, &domain, &image, 1);
}

int fdd_setpairs(bddPair* pair, int* domains, int* images, int count) {
  return number_or_code([&] {
    for (int i = 0; i < count; ++i) {
      const std::vector<int>& from = domain_of(domains[i]).variables;
      const std::vector<int>& to = domain_of(images[i]).variables;
      require(from.size() == to.size(), BDD_VARNUM);
      for (std::size_t bit = 0; pair != nullptr && bit < from.size(); ++bit) {
        set_image(*pair, from[bit], to[bit]);
      }
    }
    return 0;
  });
}

int fdd_intaddvarblock(int first, int last, int is_fixed) {
  return number_or_code([&] {
    require(first >= 0 && first <= last && last < std::ssize(package->domains), BDD_VARBLK);
    Set variables;
    for (int domain = first; domain <= last; ++domain) {
      std::ranges::copy(domain_of(domain).variables, std::back_inserter(variables));
    }
    return add_block(variables, is_fixed);
  });
}
