#pragma once

#include <chaindd/viz.hpp>
#include <functional>
#include <optional>
#include <string>

#include "sources/request.hpp"
#include "support/option.hpp"

namespace chaindd::harness {

/// The options that `draw` and `figure` share.
class PictureChoices {
 public:
  /// --output, --format, and those that say how the picture looks.
  OptionList options();

  /// Throws an InputError if the options contradict each other.
  [[nodiscard]] viz::Format format() const;
  [[nodiscard]] bool is_dot() const {
    return format() == viz::Format::dot || format() == viz::Format::plain_dot;
  }

  /// Calls `draw` in that format. DOT that is too large to lay out comes without layout.
  std::string drawn_by(const std::function<std::string(viz::Format)>& draw) const;

  std::string path;
  viz::Options style;

 private:
  [[nodiscard]] viz::Format named_format() const;

  std::string format_name_;
  bool has_no_layout_ = false;
};

/// What the requests have in common, such as "queens, n = 8".
std::string common_title(const std::vector<Request>& requests);

/// The file and the parameters in which a request differs from some other.
std::string distinguishing_remark(const Request& request, const std::vector<Request>& requests);

/// Throws the InputError that says how to get the picture all the same.
[[noreturn]] void refuse_picture(const viz::TooLargeError& error);

}  // namespace chaindd::harness
