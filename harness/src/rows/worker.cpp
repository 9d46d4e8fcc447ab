#include "rows/worker.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <gmp.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <system_error>

#include "rows/statistics.hpp"
#include "support/io.hpp"
#include "support/machine.hpp"
#include "support/note.hpp"
#include "support/subprocess.hpp"

namespace chaindd::harness {
namespace {

constexpr double gentle_seconds = 1;
/// No process touches new memory faster, so this says how soon it could pass its limit.
constexpr double most_bytes_per_second = 4e9;
/// A child that could not even report a lack of memory ends with this status.
constexpr int lacks_memory = 99;
constexpr std::string_view memory_refused = "the system refused more memory";

volatile std::sig_atomic_t asked_to_stop = 0;

/// GMP would abort, and no exception may pass through it.
void* needed_by_gmp(void* memory) {
  if (memory == nullptr) {
    Worker::end_for_lack_of_memory();
  }
  return memory;
}

void prepare_child() {
  std::signal(SIGINT, SIG_IGN);  // The program decides what Ctrl-C stops.
  std::signal(SIGTERM, SIG_DFL);
  std::signal(SIGHUP, SIG_DFL);
  // Should memory run out after all, the kernel is to pick a worker.
  const Descriptor score(::open("/proc/self/oom_score_adj", O_WRONLY));
  static_cast<void>(write_all(score.get(), "1000"));
  mp_set_memory_functions([](std::size_t size) { return needed_by_gmp(std::malloc(size)); },
                          [](void* old, std::size_t, std::size_t size) {
                            return needed_by_gmp(std::realloc(old, size));
                          },
                          nullptr);
  // A file of its own, so that rows do not share a position in what keep_streams() saved.
  if (const off_t position = ::lseek(STDIN_FILENO, 0, SEEK_CUR);
      position == 0 && ::isatty(STDIN_FILENO) == 0) {
    const Descriptor input(::open("/proc/self/fd/0", O_RDONLY));
    ::dup2(input.get(), STDIN_FILENO);
  }
}

void work_and_report(const std::function<void(Channel&)>& work, Channel& channel) {
  const auto end_with = [&](Status status, std::string_view message) {
    channel.send(Message::status, (to_string(status) + "=").append(message));
  };
  try {
    const NoteRedirection notes([&](const auto& text) { channel.send(Message::input_note, text); });
    work(channel);
    end_with(Status::ok, "");
  } catch (const InputError& error) {
    channel.send(Message::bad_input);
    end_with(Status::error, error.what());
  } catch (const MemoryLimitError&) {
    end_with(Status::out_of_memory, "");
  } catch (const std::bad_alloc&) {
    end_with(Status::out_of_memory, memory_refused);
  } catch (const TimeLimitError&) {
    end_with(Status::timeout, "");
  } catch (const std::exception& error) {
    end_with(Status::error, error.what());
  }
}

[[noreturn]] void be_the_child(const std::function<void(Channel&)>& work, int pipe) noexcept {
  try {
    prepare_child();
    Channel channel(pipe);
    work_and_report(work, channel);
  } catch (const std::bad_alloc&) {
    Worker::end_for_lack_of_memory();
  }
  ::_exit(0);
}

}  // namespace

Worker::Worker(const Limits& limits, const std::function<void(Channel&)>& work)
    : limits_(limits), inherited_memory_(resident_memory(::getpid())) {
  if (limits.stops_gently) {  // Before the fork, so that no request comes too early.
    std::signal(SIGUSR1, [](int) { asked_to_stop = 1; });
  }
  Pipe pipe = make_pipe();
  id_ = fork_child();
  if (id_ == 0) {
    be_the_child(work, pipe.write_end.get());
  }
  pipe_ = std::move(pipe.read_end);
}

Worker::~Worker() {
  if (id_ > 0) {
    ::kill(id_, SIGKILL);
    wait_for_child(id_);
  }
}

bool Worker::is_asked_to_stop() { return asked_to_stop != 0; }
void Worker::end_for_lack_of_memory() { ::_exit(lacks_memory); }

std::string Worker::size_so_far() const {
  return stored_nodes_ == 0
             ? ""
             : fmt::format("{:.1f}M nodes, ", static_cast<double>(stored_nodes_) / 1e6);
}

std::optional<Result> Worker::receive(const Listener& listener) {
  if (!read_some(pipe_.get(), unread_)) {
    return reap();
  }
  std::string_view rest = unread_;
  for (std::size_t length = 0; rest.size() >= message_header_size;
       rest.remove_prefix(message_header_size + length)) {
    std::memcpy(&length, &rest[1], sizeof length);
    if (rest.size() - message_header_size < length) {
      break;
    }
    handle(static_cast<Message>(rest[0]), std::string(rest.substr(message_header_size, length)),
           listener);
  }
  unread_.erase(0, unread_.size() - rest.size());
  return std::nullopt;
}

void Worker::handle(Message type, const std::string& text, const Listener& listener) {
  const std::size_t equals = text.find('=');
  switch (type) {
    case Message::part:
      restart_clock(limits_.seconds);
      [[fallthrough]];
    case Message::input_note:
    case Message::build_note:
    case Message::output:
      listener(type, text);
      break;
    case Message::included_file:
      result_.included_files.push_back(text);
      break;
    case Message::cell:
      (result_.lines.empty() ? result_.cells : result_.lines.back())
          .stored.set(text.substr(0, equals), text.substr(equals + 1));
      break;
    case Message::line:
      result_.lines.emplace_back();
      break;
    case Message::advice:
      advice_ = text;
      break;
    case Message::stage:
      stage_ = text;
      advice_.clear();
      break;
    case Message::progress:
      std::sscanf(text.c_str(), "%lf %zu", &share_done_, &stored_nodes_);
      break;
    case Message::bad_input:
      result_.is_bad_input = true;
      break;
    case Message::status:
      has_status_ = true;
      result_.status = parse_status(text.substr(0, equals)).value_or(Status::error);
      result_.message = text.substr(equals + 1);
      break;
  }
}

int Worker::enforce_limits() {
  constexpr double shortest_pause = 0.005;
  constexpr double longest_pause = 0.1;
  const double age = age_.seconds();
  const double time_left = limits_.seconds.value_or(HUGE_VAL) - age;
  if (!has_status_ && (time_left < 0 || is_interrupted_)) {
    if (limits_.stops_gently && !since_asked_) {
      since_asked_.emplace();
      ::kill(id_, SIGUSR1);
    } else if (!since_asked_ || since_asked_->seconds() > gentle_seconds) {
      stop(Status::timeout);
    }
  }
  if (!has_status_ && age >= next_memory_check_) {
    // The slack is for stacks, handles and the allocator, which the library does not count.
    const std::size_t slack = limits_.memory / 16 + (std::size_t{32} << 20U);
    const double room = static_cast<double>(inherited_memory_ + limits_.memory + slack) -
                        static_cast<double>(resident_memory(id_));
    if (room < 0) {
      stop(Status::out_of_memory);
    }
    next_memory_check_ =
        age + std::clamp(room / most_bytes_per_second, shortest_pause, longest_pause);
  }
  const double pause =
      std::min(next_memory_check_ - age, time_left < 0 ? longest_pause : time_left);
  return static_cast<int>(std::ceil(1000 * (has_status_ ? longest_pause : pause)));
}

void Worker::restart_clock(std::optional<double> seconds) {
  limits_.seconds = seconds;
  age_ = {};
  next_memory_check_ = share_done_ = 0;
}

void Worker::interrupt() { is_interrupted_ = true; }

void Worker::stop(Status status) {
  ::kill(id_, SIGKILL);
  has_status_ = true;
  result_.status = status;
}

Result Worker::reap() {
  const ChildEnd end = wait_for_child(std::exchange(id_, -1));
  if (!result_.cells.has(field::memory_mb)) {
    result_.cells.set(field::memory_mb,
                      megabytes(end.peak_memory - std::min(inherited_memory_, end.peak_memory)));
  }
  if (WIFEXITED(end.status) && WEXITSTATUS(end.status) == lacks_memory) {
    result_.status = Status::out_of_memory;
    result_.message = memory_refused;
  }
  if (result_.status != Status::ok && result_.message.empty()) {
    result_.message = explain(end.status) + " while " + stage_;
  }
  if (result_.status == Status::timeout || result_.status == Status::out_of_memory) {
    result_.message += advice_;
  }
  if (result_.status != Status::ok) {
    result_.lines.clear();
  }
  return std::move(result_);
}

std::string Worker::explain(int wait_status) const {
  if (result_.status == Status::timeout) {
    return is_interrupted_ ? "was interrupted"
                           : fmt::format("took more than {:g} s", limits_.seconds.value_or(0));
  }
  if (result_.status == Status::out_of_memory) {
    return fmt::format("needed more than {:.6g} MB",
                       static_cast<double>(limits_.memory >> 10U) / 1024);
  }
  if (WIFSIGNALED(wait_status)) {
    return fmt::format("ended by signal {} ({})", WTERMSIG(wait_status),
                       ::strsignal(WTERMSIG(wait_status)));
  }
  return fmt::format("ended with status {}", WEXITSTATUS(wait_status));
}

}  // namespace chaindd::harness
