#pragma once

#include <functional>

#include "apply/level_by_level/workspace.hpp"

// Threads. A cache line that changes hands between cores costs more than a step, so an operation is
// split once, near its top. Each thread takes a share of the waiting requests all the way down and
// up in a workspace of its own. What two shares have in common is done twice: about a tenth.
namespace chaindd::internal {

/// Calls `answer` on the workspace of each thread, and returns whether all calls succeeded.
bool answer_parts(Workspace& whole, const std::function<bool(Workspace&)>& answer);

/// Delivers the results of all waiting requests, unless a call of `answer` gives up.
template <std::size_t N>
bool split(Workspace& whole, const std::function<bool(Workspace&)>& answer) {
  whole.start_parts();
  while (whole.queues.top_level() != Queues::no_level) {
    const Level level = whole.queues.top_level();
    const Queues::List waiting = whole.queues.take_top_level();
    // Neighbouring requests have the most in common, and many slices even out the parts.
    const std::size_t slices = std::min<std::size_t>(
        whole.context.tuning.slices_per_thread * whole.parts.size(), waiting.count);
    std::size_t position = 0;
    whole.queues.consume<Request<N>>(waiting, [&](auto requests, auto /*next*/) {
      for (const Request<N>& request : requests) {
        Workspace& part = *whole.parts[position++ * slices / waiting.count % whole.parts.size()];
        part.origins.push_back(request.destination);
        part.queues.push(level,
                         Request<N>{request.operands, Destination::lo(part.add_task(), false)});
      }
    });
  }
  if (!answer_parts(whole, answer)) {
    return false;
  }
  for (const auto& part : whole.parts) {
    for (TaskId task{0}; number(task) < part->origins.size(); ++task) {
      whole.tasks().deliver(part->origins[task], part->tasks().results_of(task).lo);
    }
  }
  return true;
}

}  // namespace chaindd::internal
