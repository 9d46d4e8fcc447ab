#include "explore/session.hpp"

#include <poll.h>

#include <array>
#include <cmath>

#include "rows/progress_bar.hpp"
#include "support/machine.hpp"
#include "support/note.hpp"
#include "support/subprocess.hpp"

namespace chaindd::harness {
namespace {

constexpr double usual_query_seconds = 10;
/// A new worker costs more than a quick answer that nobody wants.
constexpr double patience_seconds = 0.15;

void answer_queries(int input, const ExploreChoices& choices, const Loader& loader) {
  Workbench bench(choices, loader);
  MessageReader queries(input);
  while (const std::optional<std::string> query = queries.take()) {
    std::string answer;
    try {
      answer = bench.answer(parse_query(*query));
    } catch (const LimitError&) {
      throw;
    } catch (const Error& error) {
      answer = error_answer(error.what());
    }
    loader.channel().send(Message::output, answer);
  }
}

bool is_superseded(const std::string& query, const std::optional<std::string>& next) {
  try {
    if (!next) {
      return false;
    }
    const Query present = parse_query(query);
    const Query later = parse_query(*next);
    // The page asks for steps with the function that it shows, which may be behind the one typed.
    const bool has_new_operands =
        !present.operands[0].empty() && present.operands != later.operands;
    return has_new_operands || (later.job == "frame" && present.subject != later.subject);
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace

ExploreSession::ExploreSession(const ExploreChoices& choices)
    : choices_(choices),
      limits_{choices.options.max_memory ? choices.options.max_memory->value : usable_memory(),
              choices.options.seconds()} {
  const Stopwatch stopwatch;
  const auto outcome = ask("{}", nullptr);
  if (const auto* result = std::get_if<Result>(&outcome)) {
    result->status == Status::error ? throw InputError(result->message)
                                    : throw LimitError(result->message);
  }
  if (const std::optional<std::string> error = error_in(std::get<std::string>(outcome))) {
    throw InputError(*error);
  }
  // Any query may have to build the source again.
  limits_.seconds =
      limits_.seconds.value_or(std::round(usual_query_seconds + 3 * stopwatch.seconds()));
}

void ExploreSession::start_worker() {
  Pipe pipe = make_pipe();
  to_worker_ = std::move(pipe.write_end);
  const Allowance allowance{limits_.memory, choices_.options.threads.value_or(usable_cores())};
  worker_.emplace(limits_, [&](Channel& channel) {
    answer_queries(pipe.read_end.get(), choices_, Loader(choices_.options, allowance, channel));
  });
}

std::variant<std::string, Result> ExploreSession::ask(const std::string& query,
                                                      MessageReader* waiting) {
  if (!worker_) {
    start_worker();
  }
  worker_->restart_clock(limits_.seconds);
  send_message(to_worker_.get(), query);
  const Stopwatch stopwatch;
  ProgressBar bar(1);
  std::optional<std::string> answer;
  const auto listener = [&](Message type, const std::string& text) {
    if (type == Message::output) {
      answer = text;
    } else if (waiting == nullptr) {
      bar.hide();
      note(text);
    }
  };
  while (!answer) {
    std::array<pollfd, 2> pipes{{{worker_->descriptor(), POLLIN, 0},
                                 {waiting == nullptr ? -1 : waiting->descriptor(), POLLIN, 0}}};
    ::poll(pipes.data(), pipes.size(), worker_->enforce_limits());
    std::optional<Result> end = pipes[0].revents != 0 ? worker_->receive(listener) : std::nullopt;
    if (waiting != nullptr && !answer &&
        ((pipes[1].revents != 0 && !waiting->read()) ||
         (stopwatch.seconds() > patience_seconds && is_superseded(query, waiting->peek())))) {
      end = Result{.message = "gave way to a later query"};
    }
    if (end) {
      worker_.reset();
      return std::move(*end);
    }
    bar.show(0, worker_->share_done(), worker_->size_so_far() + worker_->stage());
  }
  return std::move(*answer);
}

std::string ExploreSession::answer(const std::string& query, MessageReader& waiting) {
  auto outcome = ask(query, &waiting);
  if (const auto* result = std::get_if<Result>(&outcome)) {
    // The advice after the semicolon is about the command line.
    return error_answer("The work was stopped: it " + std::string(before(result->message, ';')) +
                        ".");
  }
  return std::get<std::string>(std::move(outcome));
}

}  // namespace chaindd::harness
