#pragma once

#include <chaindd/viz.hpp>
#include <functional>
#include <string>
#include <vector>

#include "cli/command.hpp"

// What `draw` and `figure` share.
namespace chaindd::harness {

/// `options` and then --output, --format, --show-zero, --highlight-chains, --max-size, --no-layout.
std::vector<Option> with_picture_options(std::vector<Option> options);

struct PictureRequest {
  viz::Format format = viz::Format::dot;
  viz::Options options;

  [[nodiscard]] bool is_dot() const {
    return format == viz::Format::dot || format == viz::Format::plain_dot;
  }
};

PictureRequest read_picture_request(const Arguments& arguments);

/// Calls `draw` in the requested format. DOT that is too large to lay out comes without layout.
std::string draw_as_requested(const PictureRequest& request,
                              const std::function<std::string(viz::Format)>& draw);

/// Throws the InputError that says how to get the picture all the same.
[[noreturn]] void refuse_picture(const std::string& reason);

}  // namespace chaindd::harness
