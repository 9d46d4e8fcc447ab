#include <fcntl.h>
#include <unistd.h>

#include <csignal>

#include "cli/command.hpp"
#include "explore/session.hpp"
#include "rows/streams.hpp"
#include "support/installation.hpp"
#include "support/note.hpp"
#include "support/subprocess.hpp"

namespace chaindd::harness {
namespace {

constexpr const char* opening_formula = "(a | b | c | d) & x | !a & !b & !c & !d & y";

/// In a session of its own, so that the browser outlives the program.
void open_in_browser(const std::string& address) {
  if (const pid_t child = fork_child(); child != 0) {
    wait_for_child(child);
    return;
  }
  if (::setsid() >= 0 && ::fork() == 0) {
    const int nowhere = ::open("/dev/null", O_RDWR);
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
      ::dup2(nowhere, stream);
    }
    ::execlp("xdg-open", "xdg-open", address.c_str(), nullptr);
  }
  ::_exit(0);
}

class ExploreCommand final : public Command {
 public:
  Usage usage() override {
    OptionList own =
        OptionList{
            number_option("port", "P", "on 127.0.0.1 (default: 0, which picks a free one)", port_,
                          0, 65535),
            flag_option("no-open", "only print the address, and start no browser", has_no_open_),
            parsed_option("kind", "LIST", "of the six kinds, or all (default: bdd,cbdd,zdd,czdd)",
                          choices_.kinds, parse_kinds),
            number_option("max-size", "N",
                          "the most nodes of a panel that is shown whole (default: " +
                              std::to_string(viz::Options().max_size) + ")",
                          choices_.style.max_size, 1, UINT32_MAX)} +
        limits_.build_options();
    std::erase_if(own, [](const Option& option) { return option.name == "save-order"; });
    return {"explore",
            "[SOURCE] [options]",
            "serve the explorer: type formulas, move variables, walk large diagrams",
            {"..."},
            own,
            choices_.source.options(),
            {"chaindd explore", "chaindd explore queens -n 12",
             "chaindd explore expr 'or(i in 1..k: x[i] & y[i])' -k 1..12 --port 8000 --no-open"}};
  }

  int run(const std::vector<std::string>& words) override {
    choices_.options = limits_.single();
    choices_.slider.emplace(
        choices_.source, words.empty() ? std::vector<std::string>{"expr", opening_formula} : words);
    keep_streams_of(choices_.slider->requests);
    std::signal(SIGPIPE, SIG_IGN);  // Either of the other processes may end at any time.
    ExploreSession session(choices_);

    const auto [to_server, from_server] = start_server();
    MessageReader queries(from_server.get());
    send_message(to_server.get(), viz::PageWriter({}, 0).page());
    const std::string address =
        queries.take().value_or("cannot run chaindd-http; install chaindd again");
    if (!address.starts_with("http://")) {
      throw InputError(address);
    }
    write_file("-", address + "\n");
    note("the explorer runs until you press Ctrl-C");
    if (!has_no_open_) {
      open_in_browser(address);
    }
    while (const std::optional<std::string> query = queries.take()) {
      send_message(to_server.get(), session.answer(*query, queries));
    }
    throw InputError("the server has ended");
  }

 private:
  /// The source is read again whenever the page returns to it.
  static void keep_streams_of(std::vector<Request>& requests) {
    std::vector<Row> rows(requests.size());
    std::ranges::transform(requests, rows.begin(),
                           [](const Request& request) { return Row{request}; });
    keep_streams(rows);
    std::ranges::transform(rows, requests.begin(), &Row::request);
  }

  /// Gives the server's standard input and output. It ends with this process.
  [[nodiscard]] std::pair<Descriptor, Descriptor> start_server() const {
    Pipe input = make_pipe();
    Pipe output = make_pipe();
    if (fork_child() == 0) {
      const std::string server = program_folder() / "chaindd-http";
      ::dup2(input.read_end.get(), STDIN_FILENO);
      ::dup2(output.write_end.get(), STDOUT_FILENO);
      ::execl(server.c_str(), server.c_str(), std::to_string(port_).c_str(), nullptr);
      ::_exit(1);
    }
    return {std::move(input.write_end), std::move(output.read_end)};
  }

  ExploreChoices choices_;
  RowChoices limits_;
  std::uint64_t port_ = 0;
  bool has_no_open_ = false;
};

}  // namespace

Command& explore_command() { return the<ExploreCommand>(); }

}  // namespace chaindd::harness
