#include "rows/progress_bar.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>

#include "support/io.hpp"

namespace chaindd::harness {

ProgressBar::ProgressBar(std::size_t total)
    : total_(total), on_terminal_(::isatty(STDERR_FILENO) == 1) {}

void ProgressBar::show(std::size_t finished, double partly, const std::string& detail) {
  constexpr std::size_t bar_width = 16;
  if (!on_terminal_ || age_.seconds() < next_painting_) {
    return;
  }
  next_painting_ = age_.seconds() + 0.09;
  const auto seconds = static_cast<unsigned>(age_.seconds());
  const double done = (static_cast<double>(finished) + partly) / static_cast<double>(total_);
  const std::string bar(static_cast<std::size_t>(std::min(done, 1.0) * bar_width), '#');
  std::string line = fmt::format("[{:<{}}] {}/{} {}:{:02} {}", bar, bar_width, finished, total_,
                                 seconds / 60, seconds % 60, detail);
  winsize window{};
  ::ioctl(STDERR_FILENO, TIOCGWINSZ, &window);
  line = line.substr(0, window.ws_col > 0 ? window.ws_col - 1 : 79);
  line.resize(valid_utf8_length(line));
  std::fputs(("\r" + line + "\033[K").c_str(), stderr);
  visible_ = true;
}

void ProgressBar::hide() {
  if (visible_) {
    std::fputs("\r\033[K", stderr);
    visible_ = false;
  }
}

}  // namespace chaindd::harness
