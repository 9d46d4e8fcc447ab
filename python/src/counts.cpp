// The methods of Function that count.
#include <cfenv>
#include <cmath>

#include "bindings.hpp"

namespace chaindd::python {
namespace {

// NOLINTBEGIN(readability-identifier-naming)
CHAINDD_HINT(Sums, "dict[int | str, typing.Any]");
// NOLINTEND(readability-identifier-naming)

/// For each variable in turn, its weight for 0 and its weight for 1.
using Weights = std::vector<nb::object>;

template <class Number>
using Pairs = std::vector<LiteralWeights<Number>>;

template <class Number>
Pairs<Number> to_pairs(const Weights& weights, Number (*from_python)(nb::handle)) {
  Pairs<Number> pairs;
  for (std::size_t index = 0; index < weights.size(); index += 2) {
    pairs.push_back({from_python(weights[index]), from_python(weights[index + 1])});
  }
  return pairs;
}

/// The total, or else a sum per variable.
template <class Number>
std::vector<Number> sums_of(const Function& f, const Pairs<Number>& pairs, bool is_per_variable) {
  return is_per_variable ? weighted_count_per_variable(f, pairs).if_one
                         : std::vector{weighted_count(f, pairs)};
}

/// If a step leaves the range of doubles, all is done again in floats with a wide exponent.
std::vector<double> float_sums_of(const Function& f, const Pairs<double>& pairs,
                                  bool is_per_variable) {
  std::feclearexcept(FE_OVERFLOW | FE_UNDERFLOW);
  std::vector<double> sums = sums_of(f, pairs, is_per_variable);
  if (std::fetestexcept(FE_OVERFLOW | FE_UNDERFLOW) == 0) {
    return sums;
  }
  Pairs<mpf_class> wide;
  for (const auto [if_zero, if_one] : pairs) {
    if (!std::isfinite(if_zero) || !std::isfinite(if_one)) {
      return sums;
    }
    wide.push_back({if_zero, if_one});
  }
  std::ranges::transform(sums_of(f, wide, is_per_variable), sums.begin(), [](const mpf_class& sum) {
    long exponent = 0;
    const mpf_class nudged = sum + (sum >> 54);  // GMP rounds towards 0.
    const double mantissa = mpf_get_d_2exp(&exponent, nudged.get_mpf_t());
    return std::scalbln(mantissa, exponent);
  });
  return sums;
}

/// As sums_of(), in the narrowest of int, Fraction and float.
nb::list weigh(const Handle& f, const Weights& weights, bool is_per_variable) {
  const auto run = [&](auto sums, const auto& pairs) {
    return f.session->run([&] { return sums(f.function, pairs, is_per_variable); }, Use::pass);
  };
  if (!are_rational(weights)) {
    return nb::list(nb::cast(run(float_sums_of, to_pairs(weights, to_double))));
  }
  const bool are_ints = std::ranges::all_of(weights, is_integer);
  nb::list results;
  for (const mpq_class& sum : run(sums_of<mpq_class>, to_pairs(weights, to_mpq))) {
    results.append(are_ints ? to_int(sum.get_num()) : to_fraction(sum));
  }
  return results;
}

Weights from_pairs(const Handle& f, nb::handle pairs) {
  Weights weights;
  for (const nb::object& pair : per_variable(*f.session, pairs, nb::make_tuple(1, 1))) {
    if (PySequence_Check(pair.ptr()) == 0 || nb::len(pair) != 2) {
      throw_type_error("a pair of weights, for 0 and for 1", pair);
    }
    weights.insert(weights.end(), {pair[0], pair[1]});
  }
  return weights;
}

Weights from_chances(const Handle& f, nb::handle chances) {
  Weights weights;
  for (const nb::object& chance : per_variable(*f.session, chances, to_fraction({1, 2}))) {
    if (const double value = to_double(chance); std::isnan(value) || value < 0 || value > 1) {
      throw UsageError("a chance lies between 0 and 1, unlike " + std::to_string(value));
    }
    weights.insert(weights.end(), {nb::int_(1) - chance, chance});
  }
  return weights;
}

template <class Query>
nb::typed<nb::list, int> ints(const Handle& f, Query query) {
  nb::list list;
  for (const mpz_class& number : f.session->run(query, Use::pass)) {
    list.append(to_int(number));
  }
  return list;
}

Sums by_variable(const Handle& f, const std::optional<WeightsArg>& weights) {
  const nb::list sums = weights ? weigh(f, from_pairs(f, *weights), true)
                                : ints(f, [&] { return count_per_variable(f.function).if_one; });
  nb::dict all;
  for (Variable variable = 0; variable < sums.size(); ++variable) {
    all[f.session->label(variable)] = sums[variable];
  }
  return {all};
}

}  // namespace

void bind_counts(nb::module_& /*module*/) {
  Methods()
      .def(
          "count",
          [](const Handle& f, const std::optional<VariablesArg>& objects) {
            const Set over = objects ? to_variables(*f.session, *objects) : Set();
            return to_int(f.session->run(
                [&] { return objects ? count(f.function, over) : f.function.count(); }, Use::pass));
          },
          "variables"_a = nb::none(),
          "The exact number of solutions, over all variables or over these, which hold its "
          "support.")
      .def(
          "count_by_size",
          [](const Handle& f) { return ints(f, [&] { return count_by_size(f.function); }); },
          "Element k is the number of members with k variables.")
      .def(
          "profile",
          [](const Handle& f) {
            return f.session->run([&] { return profile(f.function); }, Use::pass);
          },
          "For each level from the top, the inner nodes that start there.")
      .def("count_per_variable", by_variable, "weights"_a = nb::none(),
           "For each variable, the count or weighted count of the solutions in which it is 1.")
      .def(
          "weighted_count",
          [](const Handle& f, const WeightsArg& weights) {
            return Sum(weigh(f, from_pairs(f, weights), false)[0]);
          },
          "weights"_a,
          "The sum over all solutions of the product of their literals' weights.\n\n"
          "Each variable has a pair, for 0 and for 1; one that a mapping leaves out has (1, 1).\n"
          "The sum is exact if all weights are ints or Fractions.")
      .def(
          "probability",
          [](const Handle& f, const WeightsArg& chances) {
            return Sum(weigh(f, from_chances(f, chances), false)[0]);
          },
          "chances"_a,
          "The chance that it holds if each variable is 1 with its own chance, independently.\n\n"
          "One that a mapping leaves out has 1/2. It is exact if no chance is a float.");
}

}  // namespace chaindd::python
