#include "operations.hpp"

#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <chaindd/chaindd.hpp>
#include <memory>

#include "sources/source_choices.hpp"

namespace chaindd::harness {
namespace {

/// Three neighbouring middle bits of a product, in a manager that holds nothing else.
struct Operands {
  Operands(Kind kind, unsigned bits) : manager(kind, 2 * bits) {
    const Request request{&find_source("multiplier"), "", {{{"n", std::int64_t{bits}}}}};
    const Model built = build(load(request, {}), kind);
    f = manager.import(built.outputs[bits - 1]);
    g = manager.import(built.outputs[bits]);
    h = manager.import(built.outputs[bits + 1]);
  }

  Manager manager;
  Function f;
  Function g;
  Function h;
};

/// Collects between iterations, so that each finds neither its nodes nor its results.
template <class Operation>
void add(const char* name, Kind kind, const std::shared_ptr<Operands>& operands,
         Operation operation) {
  const auto body = [operands, operation](benchmark::State& state) {
    for ([[maybe_unused]] const auto iteration : state) {
      operands->manager.collect();
      const Stopwatch stopwatch;
      benchmark::DoNotOptimize(operation(*operands));
      state.SetIterationTime(stopwatch.seconds());
    }
  };
  benchmark::RegisterBenchmark(fmt::format("{}/{}", name, to_string(kind)).c_str(), body)
      ->UseManualTime()
      ->Iterations(25)
      ->Unit(benchmark::kMicrosecond);
}

void add_making_nodes(Kind kind, const Function& f) {
  const auto body = [kind, diagram = Diagram(f)](benchmark::State& state) {
    for ([[maybe_unused]] const auto iteration : state) {
      const Manager manager(kind, diagram.variable_count());
      const Stopwatch stopwatch;
      benchmark::DoNotOptimize(manager.import(diagram));
      state.SetIterationTime(stopwatch.seconds() / static_cast<double>(diagram.nodes().size()));
    }
  };
  benchmark::RegisterBenchmark(fmt::format("make-node/{}", to_string(kind)).c_str(), body)
      ->UseManualTime()
      ->Iterations(25);
}

void register_operations(Kind kind, unsigned bits) {
  const auto operands = std::make_shared<Operands>(kind, bits);
  const Set some{bits / 2, bits + bits / 2};
  add_making_nodes(kind, operands->h);
  add("not", kind, operands, [](const Operands& of) { return ~of.f; });
  add("and", kind, operands, [](const Operands& of) { return of.f & of.g; });
  add("or", kind, operands, [](const Operands& of) { return of.f | of.g; });
  add("xor", kind, operands, [](const Operands& of) { return of.f ^ of.g; });
  add("diff", kind, operands, [](const Operands& of) { return of.f - of.g; });
  add("ite", kind, operands, [](const Operands& of) { return ite(of.f, of.g, of.h); });
  add("exists", kind, operands, [some](const Operands& of) { return exists(of.f, some); });
  add("and-exists", kind, operands,
      [some](const Operands& of) { return and_exists(of.f, of.g, some); });
  add("count", kind, operands, [](const Operands& of) { return of.h.count(); });
  add("collect", kind, operands, [](Operands& of) {
    of.manager.collect();
    return 0;
  });
  add("new-manager", kind, operands, [kind](const Operands& /*of*/) {
    const Manager manager(kind, 64);
    return (manager.variable(0) & manager.variable(1)).is_zero();
  });
}

/// Prints one line per run, and keeps the times.
class Reporter : public benchmark::BenchmarkReporter {
 public:
  bool ReportContext(const Context& /*context*/) override { return true; }

  void ReportRuns(const std::vector<Run>& runs) override {
    for (const Run& run : runs) {
      const std::string& name = run.run_name.function_name;
      const double seconds = run.real_accumulated_time / static_cast<double>(run.iterations);
      const std::size_t slash = name.find('/');
      times.rows.push_back(
          {name.substr(0, slash), name.substr(slash + 1), fmt::format("{:.3g}", seconds)});
      fmt::print(stderr, "{:<48} {:10.4g} s\n", name, seconds);
    }
  }

  Table times{{"operation", "kind", "seconds"}};
};

}  // namespace

Table time_operations(const std::vector<Kind>& kinds, unsigned bits) {
  Reporter reporter;
  for (const Kind kind : kinds) {
    register_operations(kind, bits);
  }
  if (!kinds.empty()) {
    benchmark::RunSpecifiedBenchmarks(&reporter);
  }
  return reporter.times;
}

}  // namespace chaindd::harness
