#include "packages/replay.hpp"

#include <dlfcn.h>
#include <sys/resource.h>

#include <algorithm>
#include <exception>
#include <functional>
#include <numeric>

#include "packages/plugin.hpp"

namespace chaindd::harness {
namespace {

/// An adapter's C functions as the library's interface.
class LoadedPackage final : public Package {
 public:
  LoadedPackage(const peer::Session& session, Kind kind, std::size_t variables)
      : session_(session), kind_(kind), variables_(variables) {}

  std::optional<Handle> call(Call call, std::span<const Handle> functions,
                             std::span<const std::uint32_t> numbers) override {
    Handle result = 0;
    const peer::Answer answer =
        session_.call(session_.state, call, functions.data(), functions.size(), numbers.data(),
                      numbers.size(), &result);
    if (answer == peer::Answer::out_of_memory) {
      throw MemoryLimitError("the package ran out of memory");
    }
    if (answer == peer::Answer::no_such_call && call >= Call::constrain) {
      throw LacksOperation(std::string("the package has no ") +
                           (call == Call::constrain ? "'constrain'" : "'simplify'"));
    }
    return answer == peer::Answer::done ? std::optional(result) : std::nullopt;
  }

  void sift() override { session_.sift(session_.state); }

  void release(Handle function) noexcept override { session_.release(session_.state, function); }

  Diagram diagram(std::span<const Handle> functions) override {
    std::vector<Variable> order(variables_);
    for (Level level = 0; level < order.size(); ++level) {
      order[level] =
          session_.variable_at == nullptr ? level : session_.variable_at(session_.state, level);
    }
    Builder builder(kind_, order);
    const peer::AddNode add = [](void* context, Level level, peer::EdgeCode lo, peer::EdgeCode hi) {
      Builder& into = *static_cast<Builder*>(context);
      const Edge edge = into.node(level, edge_of(lo, into), edge_of(hi, into));
      return static_cast<peer::EdgeCode>(2 * (edge.index() + 1));
    };
    std::vector<peer::EdgeCode> codes(functions.size());
    session_.copy(session_.state, functions.data(), functions.size(), add, &builder, codes.data());
    std::vector<Edge> roots(codes.size());
    std::ranges::transform(codes, roots.begin(), [&](auto code) { return edge_of(code, builder); });
    return builder.finish(std::move(roots));
  }

 private:
  static Edge edge_of(peer::EdgeCode code, const Builder& builder) {
    if (code < 2) {
      return builder.leaf(code == 1);
    }
    return code % 2 == 0 ? Edge::node(code / 2 - 1) : ~Edge::node(code / 2 - 1);
  }

  const peer::Session& session_;
  Kind kind_;
  std::size_t variables_;
};

peer::Entry& entry_of(const Peer& peer) {
  void* const library = ::dlopen(peer.library_path().c_str(), RTLD_NOW);
  void* const entry =
      library == nullptr ? nullptr : ::dlsym(library, ("chaindd_peer_" + peer.name).c_str());
  if (entry == nullptr) {
    throw Error("cannot load " + peer.name + ": " + ::dlerror() + "; " + peer.remedy);
  }
  return *reinterpret_cast<peer::Entry*>(entry);
}

/// The peers recurse once a level. Linux leaves 128 MiB free below the stack.
void make_room_to_recurse() {
  if (rlimit stack{}; ::getrlimit(RLIMIT_STACK, &stack) == 0) {
    stack.rlim_cur = std::clamp<rlim_t>(120U << 20U, stack.rlim_cur, stack.rlim_max);
    ::setrlimit(RLIMIT_STACK, &stack);
  }
}

}  // namespace

PeerRun replay_on(const Peer& peer, const PeerSettings& settings, const Workload& workload,
                  Kind kind, const Options& options) {
  const std::string kind_name(chaindd::to_string(kind));
  const auto* const program = std::get_if<Program>(&workload.recipe);
  const peer::Setup setup{.kind = kind_name.c_str(),
                          .form = settings.form.c_str(),
                          .memory = options.memory_limit.value_or(SIZE_MAX),
                          .table = settings.table,
                          .cache = settings.cache,
                          .program_length = program != nullptr
                                                ? program->instructions.size()
                                                : std::get<Diagram>(workload.recipe).nodes().size(),
                          .variables = static_cast<std::uint32_t>(workload.variable_count),
                          .threads = options.threads.value_or(1),
                          .reorder = options.reorder};
  peer::Entry& entry = entry_of(peer);
  make_room_to_recurse();

  std::optional<PeerRun> run;
  std::exception_ptr failure;  // No exception may pass through the adapter.
  const Stopwatch stopwatch;
  auto work = [&](const peer::Session& session) {
    try {
      const double setup_seconds = stopwatch.seconds();
      LoadedPackage package(session, kind, workload.variable_count);
      run = {replay(workload, package, options), session.settings};
      run->replay.model.seconds += setup_seconds;
    } catch (...) {
      failure = std::current_exception();
    }
  };
  entry(
      &setup,
      [](const peer::Session* session, void* context) {
        (*static_cast<decltype(work)*>(context))(*session);
      },
      &work);
  if (failure) {
    std::rethrow_exception(failure);
  }
  return std::move(*run);
}

}  // namespace chaindd::harness
