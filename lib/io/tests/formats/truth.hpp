#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <chaindd/io.hpp>
#include <string>
#include <vector>

namespace chaindd::io::test {

using Strings = std::vector<std::string>;

/// One truth table per output, separated by spaces. Variable 0 is the least significant.
std::string truth_of(const Workload& workload, Kind kind = Kind::bdd);

/// Reads the text as a file named "in".
Workload parsed(const std::string& format, const std::string& text, Strings* notes = nullptr);
Workload parsed(const std::string& text, const Options& options);

inline std::string truth(const std::string& format, const std::string& text) {
  return truth_of(parsed(format, text));
}

/// The message of the InputError that the call throws, or "accepted".
std::string refusal(const std::function<void()>& call);
std::string refusal(const std::string& format, const std::string& text);

/// The notes about a text that is accepted, one a line.
std::string notes_on(const std::string& format, const std::string& text);

std::string repeated(const std::string& piece, std::size_t count);

struct Case {
  std::string text;
  std::string expected;
};

void expect_truths(const std::string& format, const std::vector<Case>& cases);
/// Each message must hold the expected words.
void expect_refusals(const std::string& format, const std::vector<Case>& cases);

}  // namespace chaindd::io::test
