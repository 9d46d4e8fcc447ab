#include <fmt/format.h>

#include <algorithm>
#include <chaindd/io.hpp>
#include <chaindd/io/count.hpp>
#include <chaindd/per_variable.hpp>
#include <cmath>
#include <limits>

#include "api/limits_in_force.hpp"
#include "count/wide_float.hpp"

namespace chaindd::io {
namespace {

constexpr mp_bitcnt_t precision = 192;

mpf_class real_of(const Amount& amount) {
  return std::visit([](const auto& number) { return mpf_class(number, precision); }, amount);
}

template <class Number, class Convert>
PerVariable<Amount> amounts_of(const PerVariable<Number>& counts, Convert convert) {
  PerVariable<Amount> amounts{convert(counts.total), {}};
  for (const Number& number : counts.if_one) {
    amounts.if_one.push_back(convert(number));
  }
  return amounts;
}

template <class Number>
PerVariable<Number> weigh(const Function& f, const std::vector<LiteralWeights<Number>>& weights,
                          bool per_variable) {
  return per_variable ? weighted_count_per_variable(f, weights)
                      : PerVariable<Number>{weighted_count(f, weights), {}};
}

/// Each hidden variable is free in `f`, and so has doubled the counts.
PerVariable<Amount> plain_counts(const Question& question, const Function& f, bool per_variable) {
  const auto doublings = static_cast<mp_bitcnt_t>(std::ranges::count(question.hidden, true));
  return amounts_of(per_variable ? count_per_variable(f) : PerVariable<mpz_class>{f.count(), {}},
                    [&](const mpz_class& number) -> Amount {
                      return mpz_class((number >> doublings) * question.multiplier.get_num());
                    });
}

using Weights = std::vector<LiteralWeights<mpq_class>>;

template <class Float>
PerVariable<Float> rounded_counts(const Function& f, const Weights& weights, bool per_variable) {
  std::vector<LiteralWeights<Float>> rounded;
  rounded.reserve(weights.size());
  for (const auto& [if_zero, if_one] : weights) {
    rounded.push_back({Float(if_zero), Float(if_one)});
  }
  return weigh(f, rounded, per_variable);
}

/// Its numbers have a few digits for every variable, so each sum takes linear time.
PerVariable<Amount> exact_counts(const Function& f, const Weights& weights, bool per_variable) {
  std::vector<LiteralWeights<mpz_class>> whole;
  whole.reserve(weights.size());
  mpf_class divisor(1, precision);
  for (const auto& [if_zero, if_one] : weights) {
    const mpz_class denominator = lcm(if_zero.get_den(), if_one.get_den());
    whole.push_back({mpz_class(if_zero * denominator), mpz_class(if_one * denominator)});
    divisor *= mpf_class(denominator, precision);
  }
  return amounts_of(weigh(f, whole, per_variable), [&](const mpz_class& number) -> Amount {
    return mpf_class(mpf_class(number, precision) / divisor, precision);
  });
}

/// Terms of both signs may cancel any number of digits. Only the counts where they do are exact.
PerVariable<Amount> signed_counts(const Function& f, Weights weights, bool per_variable) {
  constexpr std::ptrdiff_t most_recounts = 16;
  const PerVariable<SignedFloat> rounded = rounded_counts<SignedFloat>(f, weights, per_variable);
  const auto cancels = [](const SignedFloat& number) { return !number.value(); };
  if (std::ranges::count_if(rounded.if_one, cancels) > most_recounts) {
    return exact_counts(f, weights, per_variable);
  }
  const auto settled = [&](const SignedFloat& number) {
    return cancels(number) ? exact_counts(f, weights, false).total : Amount(*number.value());
  };
  PerVariable<Amount> counts{settled(rounded.total), {}};
  for (Variable variable = 0; variable < rounded.if_one.size(); ++variable) {
    mpq_class if_zero = std::exchange(weights[variable].if_zero, 0);
    counts.if_one.push_back(settled(rounded.if_one[variable]));
    weights[variable].if_zero = std::move(if_zero);
  }
  return counts;
}

PerVariable<Amount> weighted_counts(const Question& question, const Function& f,
                                    bool per_variable) {
  Weights weights = question.weights;
  weights.resize(f.manager().variable_count(), {1, 1});
  for (std::size_t variable = 0; variable < question.hidden.size(); ++variable) {
    if (question.hidden[variable]) {
      weights[variable] = {1, 0};
    }
  }
  const mpf_class factor(question.multiplier, precision);
  const auto scaled = [&](const Amount& number) -> Amount {
    return mpf_class(real_of(number) * factor, precision);
  };
  if (std::ranges::all_of(weights, [](const auto& w) { return w.if_zero >= 0 && w.if_one >= 0; })) {
    return amounts_of(rounded_counts<WideFloat>(f, weights, per_variable),
                      [&](WideFloat number) { return scaled(number.value()); });
  }
  return amounts_of(signed_counts(f, std::move(weights), per_variable), scaled);
}

void check_question(const Question& question, std::size_t variables) {
  for (const std::size_t size : {question.hidden.size(), question.weights.size()}) {
    if (size != 0 && size != variables) {
      throw UsageError(fmt::format("the question is about {} variables, not {}", size, variables));
    }
  }
  if ((!question.projected && !question.hidden.empty()) ||
      (!question.weighted && (!question.weights.empty() || question.multiplier.get_den() != 1))) {
    throw UsageError("hidden variables need 'projected', and weights or a fraction 'weighted'");
  }
}

template <class Source>
Count count_in(Source& source, Kind kind, Options options) {
  options.counting = true;
  options.total_only = !options.per_variable;
  const Workload workload = read(source, options);
  if (workload.output_names.size() != 1) {
    throw InputError(
        fmt::format("there are {} outputs; choose one to count", workload.output_names.size()));
  }
  return answer(workload.question, build(workload, kind, options).outputs.front(), options);
}

}  // namespace

std::string to_string(const Amount& amount) {
  if (const auto* whole = std::get_if<mpz_class>(&amount)) {
    return whole->get_str();
  }
  constexpr std::size_t significant = 20;
  const auto& real = std::get<mpf_class>(amount);
  mp_exp_t point = 0;
  std::string digits = mpf_class(abs(real)).get_str(point, 10, significant);
  digits.resize(significant, '0');
  return fmt::format("{}{}.{}e{:+03}", real < 0 ? "-" : "", digits[0], digits.substr(1),
                     real == 0 ? 0 : point - 1);
}

double log10_of(const Amount& amount) {
  long exponent = 0;
  const double mantissa = std::abs(mpf_get_d_2exp(&exponent, real_of(amount).get_mpf_t()));
  constexpr long fits_double = 1000;
  return std::abs(exponent) < fits_double
             ? std::log10(std::ldexp(mantissa, static_cast<int>(exponent)))
             : std::log10(mantissa) + static_cast<double>(exponent) * std::log10(2.0);
}

Count answer(const Question& question, const Function& f, const Options& options) {
  const Manager manager = f.manager();
  check_question(question, manager.variable_count());
  const Progress progress{"counting", 1};
  const LimitsInForce limits(manager, options, progress);
  Set hidden;
  for (Variable variable = 0; variable < question.hidden.size(); ++variable) {
    if (question.hidden[variable]) {
      hidden.push_back(variable);
    }
  }
  const Function shown = hidden.empty() ? f : exists(f, hidden);
  PerVariable<Amount> counts =
      (question.weighted ? weighted_counts : plain_counts)(question, shown, options.per_variable);

  Count result{fmt::format("{}{}mc", question.projected ? "p" : "", question.weighted ? "w" : ""),
               counts.total,
               {},
               shown.node_count()};
  const mpf_class total = real_of(counts.total);
  for (Variable variable = 0; variable < counts.if_one.size(); ++variable) {
    if (!std::ranges::binary_search(hidden, variable)) {
      Amount& part = counts.if_one[variable];
      // get_d() cuts off, so a share that rounding left just below 1 is first pushed over it.
      const mpf_class nudged = real_of(part) + (real_of(part) >> 80);
      const double share =
          total == 0 ? std::numeric_limits<double>::quiet_NaN() : mpf_class(nudged / total).get_d();
      result.variables.push_back({manager.name(variable), std::move(part), share});
    }
  }
  return result;
}

Count count(const std::filesystem::path& path, Kind kind, const Options& options) {
  return count_in(path, kind, options);
}

Count count(std::istream& in, Kind kind, const Options& options) {
  return count_in(in, kind, options);
}

}  // namespace chaindd::io
