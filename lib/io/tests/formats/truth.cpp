#include "truth.hpp"

#include <chaindd/io/errors.hpp>
#include <sstream>

namespace chaindd::io::test {

std::string truth_of(const Workload& workload, Kind kind) {
  std::string tables;
  for (const Function& output : build(workload, kind).outputs) {
    tables += tables.empty() ? "" : " ";
    for (unsigned row = 0; row < 1U << workload.variable_count; ++row) {
      Set ones;
      for (Variable variable = 0; variable < workload.variable_count; ++variable) {
        if ((row >> variable) % 2 == 1) {
          ones.push_back(variable);
        }
      }
      tables += output.evaluate(ones) ? '1' : '0';
    }
  }
  return tables;
}

Workload parsed(const std::string& format, const std::string& text, Strings* notes) {
  Options options{.format = parse_format(format), .order = Order::plain};
  if (notes != nullptr) {
    options.notes = [&](const std::string& remark) { notes->push_back(remark); };
  }
  return parsed(text, options);
}

Workload parsed(const std::string& text, const Options& options) {
  std::istringstream in(text);
  return read(in, options, "in");
}

std::string refusal(const std::function<void()>& call) {
  try {
    call();
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

std::string refusal(const std::string& format, const std::string& text) {
  return refusal([&] { parsed(format, text); });
}

std::string notes_on(const std::string& format, const std::string& text) {
  Strings notes;
  parsed(format, text, &notes);
  std::string lines;
  for (const std::string& remark : notes) {
    lines += remark + "\n";
  }
  return lines;
}

std::string repeated(const std::string& piece, std::size_t count) {
  std::string text;
  for (std::size_t i = 0; i < count; ++i) {
    text += piece;
  }
  return text;
}

void expect_truths(const std::string& format, const std::vector<Case>& cases) {
  for (const auto& [text, expected] : cases) {
    EXPECT_EQ(truth(format, text), expected) << text;
  }
}

void expect_refusals(const std::string& format, const std::vector<Case>& cases) {
  for (const auto& [text, expected] : cases) {
    EXPECT_THAT(refusal(format, text), testing::HasSubstr(expected)) << text.substr(0, 500);
  }
}

}  // namespace chaindd::io::test
