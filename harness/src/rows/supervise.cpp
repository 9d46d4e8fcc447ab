#include "rows/supervise.hpp"

#include <poll.h>

#include <streambuf>

#include "rows/progress_bar.hpp"
#include "rows/worker.hpp"
#include "support/attempts.hpp"
#include "support/machine.hpp"
#include "support/note.hpp"

namespace chaindd::harness {
namespace {

/// Sends whole lines where it can, so that a limit never cuts one on standard output.
class ChannelBuffer : public std::streambuf {
 public:
  explicit ChannelBuffer(Channel& channel) : channel_(channel) { start_after(0); }

 private:
  int sync() override {
    send(pptr() - pbase());
    return 0;
  }

  int_type overflow(int_type letter) override {
    const std::size_t last_break = buffer_.rfind('\n');
    if (last_break == std::string::npos) {
      buffer_.resize(2 * buffer_.size());
      start_after(buffer_.size() / 2);
    } else {
      send(last_break + 1);
    }
    return sputc(traits_type::to_char_type(letter));
  }

  void send(std::size_t count) {
    channel_.send(Message::output, {pbase(), count});
    start_after(std::copy(pbase() + count, pptr(), pbase()) - pbase());
  }

  void start_after(std::size_t kept) {
    setp(buffer_.data(), buffer_.data() + buffer_.size());
    pbump(static_cast<int>(kept));
  }

  Channel& channel_;
  std::string buffer_ = std::string(std::size_t{1} << 16U, '\0');
};

Result wait_for(Worker& worker, std::ostream& out, std::size_t parts) {
  ProgressBar bar(parts);
  std::size_t finished = 0;
  const auto listener = [&](Message type, const std::string& text) {
    bar.hide();
    if (type == Message::output) {
      out << text << std::flush;
    } else if (type == Message::part) {
      ++finished;
    } else {
      note(text);
    }
  };
  std::optional<Result> result;
  while (!result) {
    if (!out.good()) {  // The work may have no end.
      worker.interrupt();
    }
    pollfd pipe{worker.descriptor(), POLLIN, 0};
    if (::poll(&pipe, 1, worker.enforce_limits()) > 0) {
      result = worker.receive(listener);
    }
    bar.show(finished, worker.share_done(), worker.size_so_far() + worker.stage());
  }
  return std::move(*result);
}

}  // namespace

void supervise(const RowOptions& options, OutputFile& output,
               const std::function<void(const Loader&, std::ostream&)>& work, std::size_t parts) {
  std::optional<OutputFile> order_file;
  if (!options.save_order.empty()) {
    order_file.emplace(options.save_order);
  }
  const Allowance allowance{options.max_memory ? options.max_memory->value : usable_memory(),
                            options.threads.value_or(usable_cores())};
  Worker worker({allowance.memory, options.seconds()}, [&](Channel& channel) {
    ChannelBuffer buffer(channel);
    std::ostream out(&buffer);
    out.exceptions(std::ios::badbit);
    work(Loader(options, allowance, channel), out);
    out.flush();
  });
  const Result result = wait_for(worker, output.stream(), parts);
  const auto save_order = [&] {
    if (order_file && result.cells.has(field::final_order)) {
      order_file->stream() << result.cells.text(field::final_order);
      order_file->commit();
    }
  };
  const auto conclude = [&] {
    if (result.status == Status::ok || !output.stream().good()) {
      output.commit();  // It throws the cause if writing has failed.
    } else if (result.status == Status::error) {
      throw InputError(result.message);
    } else {
      throw LimitError(result.message);
    }
  };
  attempt_each({conclude, save_order});
}

}  // namespace chaindd::harness
