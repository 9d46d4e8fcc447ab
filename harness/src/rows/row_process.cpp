#include "rows/row_process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstdio>
#include <cstring>

#include "support/machine.hpp"
#include "support/subprocess.hpp"

namespace chaindd::harness {
namespace {

void prepare_row_process() {
  std::signal(SIGINT, SIG_IGN);  // The program decides what Ctrl-C stops.
  std::signal(SIGTERM, SIG_DFL);
  std::signal(SIGHUP, SIG_DFL);
  // Should memory run out after all, the kernel is to pick a row.
  const Descriptor score(::open("/proc/self/oom_score_adj", O_WRONLY));
  static_cast<void>(write_all(score.get(), "1000"));
  // A file of its own, so that rows do not share a position in what keep_streams() saved.
  if (::lseek(STDIN_FILENO, 0, SEEK_CUR) >= 0 && ::isatty(STDIN_FILENO) == 0) {
    const Descriptor input(::open("/proc/self/fd/0", O_RDONLY));
    ::dup2(input.get(), STDIN_FILENO);
  }
}

}  // namespace

RowProcess::RowProcess(const Row& row, const Allowance& allowance)
    : allowance_(allowance),
      time_limit_(allowance.read_only ? std::nullopt : row.options.time_limit),
      inherited_memory_(resident_memory(::getpid())) {
  Pipe pipe = make_pipe();
  id_ = fork_child();
  if (id_ == 0) {
    prepare_row_process();
    measure(row, allowance, Channel(pipe.write_end.get()));
    ::_exit(0);
  }
  pipe_ = std::move(pipe.read_end);
  result_.cells.set("threads", std::to_string(allowance.threads));
}

RowProcess::~RowProcess() {
  if (id_ > 0) {
    ::kill(id_, SIGKILL);
    wait_for_child(id_);
  }
}

std::optional<Result> RowProcess::receive(const NoteHandler& on_note) {
  const std::size_t searched = unread_.size();
  if (!read_some(pipe_.get(), unread_)) {
    return reap();
  }
  std::size_t start = 0;
  for (auto end = unread_.find('\0', searched); end != std::string::npos;
       end = unread_.find('\0', start)) {
    handle(static_cast<Message>(unread_[start]), unread_.substr(start + 1, end - start - 1),
           on_note);
    start = end + 1;
  }
  unread_.erase(0, start);
  return std::nullopt;
}

void RowProcess::handle(Message type, const std::string& text, const NoteHandler& on_note) {
  const std::size_t equals = text.find('=');
  switch (type) {
    case Message::input_note:
    case Message::build_note:
      on_note(type, text);
      break;
    case Message::included_file:
      result_.included_files.push_back(text);
      break;
    case Message::cell:
      (result_.lines.empty() ? result_.cells : result_.lines.back())
          .set(text.substr(0, equals), text.substr(equals + 1));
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

void RowProcess::enforce_limits() {
  // The slack is for stacks, handles and the allocator, which the library does not count.
  const std::size_t slack = allowance_.memory / 16 + (std::size_t{32} << 20U);
  if (has_status_) {
    return;
  }
  if (time_limit_ && age_.seconds() > *time_limit_) {
    stop(Status::timeout);
  } else if (resident_memory(id_) > inherited_memory_ + allowance_.memory + slack) {
    stop(Status::out_of_memory);
  }
}

void RowProcess::stop(Status status) {
  ::kill(id_, SIGKILL);
  has_status_ = true;
  result_.status = status;
}

Result RowProcess::reap() {
  const ChildEnd end = wait_for_child(std::exchange(id_, -1));
  const std::size_t own_memory = end.peak_memory - std::min(inherited_memory_, end.peak_memory);
  result_.cells.set("memory_mb", fmt::format("{:.1f}", static_cast<double>(own_memory) / 0x1p20));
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

std::string RowProcess::explain(int wait_status) const {
  if (result_.status == Status::timeout) {
    return fmt::format("took more than {:g} s", time_limit_.value_or(0));
  }
  if (result_.status == Status::out_of_memory) {
    return fmt::format("needed more than {:.6g} MB",
                       static_cast<double>(allowance_.memory >> 10U) / 1024);
  }
  if (WIFSIGNALED(wait_status)) {
    return fmt::format("ended by signal {} ({})", WTERMSIG(wait_status),
                       ::strsignal(WTERMSIG(wait_status)));
  }
  return fmt::format("ended with status {}", WEXITSTATUS(wait_status));
}

}  // namespace chaindd::harness
