// The methods of Function that give values: sizes, solutions, optima and samples.
#include <random>
#include <variant>

#include "bindings.hpp"

namespace chaindd::python {
namespace {

/// Python's iterator over a Sequence.
struct Iterator {
  Dependent cursor;
  nb::object (*next)(const Dependent& cursor);
};

template <class Element>
using IteratorOf = nb::typed<nb::iterator, Element>;

/// `start` makes the Sequence, and `convert` a Python object of each element.
template <auto convert, class Start>
auto iterate(Session& session, Start start) {
  using Position = decltype(start().begin());
  using Element = typename Position::value_type;
  struct Cursor {
    Position position;
    bool is_fresh = true;
  };
  const auto next = [](const Dependent& dependent) -> nb::object {
    const std::optional<Element> element = dependent.session().run([&] {
      auto& [position, is_fresh] = dependent.state<Cursor>();
      if (!std::exchange(is_fresh, false)) {
        ++position;
      }
      return position == std::default_sentinel ? std::nullopt : std::optional(*position);
    });
    // list() of an endless supply runs no bytecode, and so would not see Ctrl-C.
    check_signals();
    if (!element) {
      throw nb::stop_iteration();
    }
    return nb::cast(convert(dependent.session(), *element));
  };
  const auto begin = [&] { return std::make_shared<Cursor>(Cursor{start().begin()}); };
  const nb::object iterator = nb::cast(Iterator{{session, session.run(begin, Use::pass)}, next});
  return nb::borrow<IteratorOf<decltype(convert(session, Element()))>>(iterator);
}

std::size_t nodes_of(const FunctionsArg& objects, const std::optional<std::string>& kind) {
  const std::optional<Successor> successor = kind ? parse_successor(*kind) : std::nullopt;
  const Functions functions(objects);
  const Kind wanted = kind && !successor ? to_kind(*kind) : functions.session().manager.kind();
  return functions.run(
      [&](const std::vector<Function>& roots) {
        return successor ? successor_size(roots, *successor).nodes()
                         : node_count(in_kind(roots, wanted));
      },
      Use::pass);
}

bool evaluate(const Handle& f, const VariablesArg& objects) {
  const Set ones = to_ones(*f.session, objects);
  return f.session->run([&] { return f.function.evaluate(ones); });
}

void bind_facts(Methods& methods) {
  methods
      .def(
          "is_zero",
          [](const Handle& f) { return f.session->run([&] { return f.function.is_zero(); }); },
          "Whether it has no solution.")
      .def(
          "is_one",
          [](const Handle& f) { return f.session->run([&] { return f.function.is_one(); }); },
          "Whether every assignment is a solution.")
      .def("evaluate", evaluate, "ones"_a,
           "The value where just these variables are 1, or those that a mapping makes true.")
      .def("__contains__", evaluate, "Whether the family holds this set.")
      .def(
          "support",
          [](const Handle& f) {
            return to_solution(*f.session,
                               f.session->run([&] { return f.function.support(); }, Use::pass));
          },
          "The variables that the value depends on.")
      .def(
          "node_count",
          [](const Handle& f, const std::optional<std::string>& kind) {
            return kind ? nodes_of(nb::borrow(&f.base), kind)
                        : f.session->run([&] { return f.function.node_count(); }, Use::pass);
          },
          "kind"_a = nb::none(),
          "Its nodes, leaves included; or those that it would have in one of `KINDS` or "
          "`SUCCESSORS`.");
}

/// A member and its weight, of the type that the weights have.
struct Weighed {
  Set set;
  std::variant<double, mpz_class, mpq_class> weight;
};

std::pair<Solution, Sum> to_weighed(const Session& session, const Weighed& member) {
  const Solution set = to_solution(session, member.set);
  if (const auto* const whole = std::get_if<mpz_class>(&member.weight)) {
    return {set, Sum(to_int(*whole))};
  }
  const auto* const ratio = std::get_if<mpq_class>(&member.weight);
  return {set,
          ratio != nullptr ? to_fraction(*ratio) : nb::float_(std::get<double>(member.weight))};
}

template <class Element, class Weigh>
Sequence<Weighed> weighed(const Sequence<Element>& members, Weigh weigh) {
  return Sequence<Weighed>(
      [weigh, position = members.begin(), is_fresh = true](Weighed& member) mutable {
        if (!std::exchange(is_fresh, false)) {
          ++position;
        }
        if (position == std::default_sentinel) {
          return false;
        }
        member = weigh(*position);
        return true;
      });
}

/// Gives what starts the list of members, by ascending weight times `sign`, in the session's turn.
std::function<Sequence<Weighed>()> by_weight(const Handle& f, nb::handle objects, int sign) {
  const std::vector<nb::object> values = per_variable(*f.session, objects, nb::int_(0));
  if (!are_rational(values)) {
    std::vector<double> weights;
    std::ranges::transform(values, std::back_inserter(weights), to_double);
    return [&f, weights, list = sign > 0 ? lightest_first : heaviest_first] {
      return weighed(list(f.function, weights), [](const WeightedSet& member) {
        return Weighed{member.set, member.weight};
      });
    };
  }
  std::vector<mpq_class> ratios;
  mpz_class denominator = 1;
  for (const nb::object& value : values) {
    denominator = lcm(denominator, ratios.emplace_back(to_mpq(value)).get_den());
  }
  std::vector<mpz_class> costs(ratios.size());
  for (std::size_t variable = 0; variable < costs.size(); ++variable) {
    costs[variable] = ratios[variable] * denominator * sign;
  }
  const auto weigh = [ratios, are_ints = std::ranges::all_of(values, is_integer)](const Set& set) {
    mpq_class sum;
    for (const Variable variable : set) {
      sum += ratios[variable];
    }
    return are_ints ? Weighed{set, sum.get_num()} : Weighed{set, sum};
  };
  return [&f, costs, weigh] { return weighed(lightest_first_exactly(f.function, costs), weigh); };
}

auto optimum(int sign) {
  return [sign](const Handle& f, const WeightsArg& weights) {
    const auto start = by_weight(f, weights, sign);
    const auto find = [&] {
      const auto first = start().begin();
      return first == std::default_sentinel ? std::nullopt : std::optional(*first);
    };
    const std::optional<Weighed> best = f.session->run(find, Use::pass);
    return best ? std::optional(to_weighed(*f.session, *best)) : std::nullopt;
  };
}

auto in_order_of_weight(int sign) {
  return [sign](const Handle& f, const WeightsArg& weights) {
    return iterate<to_weighed>(*f.session, by_weight(f, weights, sign));
  };
}

auto cover_between(const Handle& lower, const Handle& upper) {
  Session& session = session_of(lower, upper);
  const Dependent held(session, session.run([&] {
    return std::make_shared<Cover>(isop(lower.function, upper.function));
  }));
  const Cover& cover = held.state<Cover>();
  auto cubes = iterate<to_assignment>(session, [&] { return cover.cubes; });
  Integer size = to_int(cover.size);
  return std::tuple{make(session, [&] { return cover.function; }), std::move(cubes),
                    std::move(size)};
}

void bind_enumerations(Methods& methods) {
  methods
      .def(
          "isop", [](const Handle& f) { return cover_between(f, f); },
          "An irredundant sum of products: its function, its cubes lazily, and their number.")
      .def("isop", cover_between, "upper"_a,
           "The same, of a function between this one and `upper`.")
      .def(
          "solutions",
          [](const Handle& f) {
            return iterate<to_solution>(*f.session, [&] { return solutions(f.function); });
          },
          "Every solution, lazily, ascending as binary numbers with the top variable first.")
      .def(
          "cubes",
          [](const Handle& f) {
            return iterate<to_assignment>(*f.session, [&] { return cubes(f.function); });
          },
          "Disjoint partial assignments that cover it, lazily: the paths of its BDD.")
      .def(
          "pick_solution",
          [](const Handle& f) {
            const auto set = f.session->run([&] { return pick_solution(f.function); });
            return set ? std::optional(to_solution(*f.session, *set)) : std::nullopt;
          },
          "The first of `solutions()`, found on one path, or None.")
      .def(
          "pick_cube",
          [](const Handle& f) {
            const auto cube = f.session->run([&] { return pick_cube(f.function); });
            return cube ? std::optional(to_assignment(*f.session, *cube)) : std::nullopt;
          },
          "Likewise the first of `cubes()`.")
      .def("lightest", optimum(1), "weights"_a,
           "A member of least weight and that weight, or None. What a mapping leaves out weighs "
           "0.\n\n"
           "It is exact if all weights are ints or Fractions.")
      .def("heaviest", optimum(-1), "weights"_a, "As `lightest`, for the greatest weight.")
      .def("lightest_first", in_order_of_weight(1), "weights"_a,
           "Every member with its weight, lazily, by ascending weight.")
      .def("heaviest_first", in_order_of_weight(-1), "weights"_a,
           "Every member with its weight, lazily, by descending weight.");
}

/// Python's Ranking.
struct Ranks {
  explicit Ranks(const Handle& f)
      : held(*f.session,
             f.session->run([&] { return std::make_shared<Ranking>(f.function); }, Use::pass)) {}

  [[nodiscard]] const Ranking& ranking() const { return held.state<Ranking>(); }
  [[nodiscard]] Solution solution(const Set& set) const { return to_solution(held.session(), set); }

  [[nodiscard]] std::vector<Solution> sample(std::size_t count,
                                             std::optional<std::uint64_t> seed) const {
    std::mt19937_64 generator(seed ? *seed : std::random_device()());
    std::vector<Solution> drawn;
    while (drawn.size() < count) {
      drawn.push_back(solution(ranking().sample(generator)));
      check_signals();
    }
    return drawn;
  }

  Dependent held;
};

void bind_ranking(nb::module_& module, Methods& methods) {
  const char* const sample_doc =
      "So many exactly uniform solutions, drawn independently.\n\n"
      "A seed gives the same ones in every kind and on every machine.";
  nb::class_<Ranks>(module, "Ranking", nb::type_slots(Dependent::slots()),
                    "Numbers the solutions of a function from 0, as `solutions()` lists them now.")
      .def(nb::init<const Handle&>(), "function"_a, "Counts the solutions below each node, once.")
      .def(
          "size", [](const Ranks& r) { return to_int(r.ranking().size()); },
          "The number of solutions.")
      .def(
          "rank",
          [](const Ranks& r, const VariablesArg& solution) {
            return to_int(r.ranking().rank(to_ones(r.held.session(), solution)));
          },
          "solution"_a, "The number of a solution.")
      .def(
          "unrank",
          [](const Ranks& r, const Integer& rank) {
            return r.solution(r.ranking().unrank(to_mpz(rank)));
          },
          "rank"_a, "The solution with this number.")
      .def("sample", &Ranks::sample, "count"_a, "seed"_a = nb::none(), sample_doc);
  methods.def(
      "sample",
      [](const Handle& f, std::size_t count, std::optional<std::uint64_t> seed) {
        return Ranks(f).sample(count, seed);
      },
      "count"_a, "seed"_a = nb::none(), sample_doc);
}

}  // namespace

void bind_queries(nb::module_& module) {
  nb::class_<Iterator>(module, "_Iterator", nb::type_slots(Dependent::slots()))
      .def("__iter__", [](nb::handle_t<Iterator> iterator) { return iterator; })
      .def("__next__", [](const Iterator& iterator) { return iterator.next(iterator.cursor); });
  module.def("node_count", nodes_of, "functions"_a, "kind"_a = nb::none(),
             "As `Function.node_count`, for several functions. Shared nodes count once.");
  Methods methods;
  bind_facts(methods);
  bind_enumerations(methods);
  bind_ranking(module, methods);
}

}  // namespace chaindd::python
