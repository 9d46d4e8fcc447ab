#pragma once

#include <chaindd/io/package.hpp>
#include <string>

#include "packages/peers.hpp"

namespace chaindd::harness {

/// The workload needs an operation that the peer lacks, and that no others can stand in for.
struct LacksOperation : Error {
  using Error::Error;
};

struct PeerRun {
  Replay replay;         ///< Its time includes setting the package up.
  std::string settings;  ///< Those that the package ran with.
};

/// Loads the peer's adapter and replays the workload on it. Call it once in a process.
PeerRun replay_on(const Peer& peer, const PeerSettings& settings, const Workload& workload,
                  Kind kind, const Options& options);

}  // namespace chaindd::harness
