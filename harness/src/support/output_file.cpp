#include "support/output_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <random>

#include "support/descriptor.hpp"

namespace chaindd::harness {
namespace {

/// Where a chain of symbolic links ends, whether or not a file is there yet.
std::filesystem::path link_target(std::filesystem::path path) {
  constexpr int most_links = 40;
  std::error_code error;
  for (int i = 0; i < most_links && std::filesystem::is_symlink(path, error); ++i) {
    path = path.parent_path() / std::filesystem::read_symlink(path, error);
  }
  return path;
}

}  // namespace

class OutputFile::Writer : public std::streambuf {
 public:
  explicit Writer(const std::string& path) : name_(path) {
    setp(buffer_.data(), buffer_.data() + buffer_.size());
    struct stat status {};
    const bool exists = ::stat(path.c_str(), &status) == 0;
    if (path.empty() || path == "-" || path == "/dev/stdout") {
      name_ = "standard output";
      file_ = Descriptor(::fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0));
    } else if (exists && !S_ISREG(status.st_mode)) {
      file_ = Descriptor(::open(path.c_str(), O_WRONLY | O_CLOEXEC));
    } else if (exists ? ::access(path.c_str(), W_OK) == 0 : errno == ENOENT) {
      open_draft();
      if (exists && file_.is_open()) {
        ::fchmod(file_.get(), status.st_mode & 0777U);
      }
    }
    check(file_.is_open());
  }

  ~Writer() override {
    if (draft_has_name_) {
      ::unlink(draft_.c_str());
    }
  }

  void commit(bool wait_for_disk) {
    sync();
    errno = error_;
    check(error_ == 0);
    if (target_.empty()) {
      return;
    }
    check(!wait_for_disk || ::fsync(file_.get()) == 0 || errno == EINVAL);
    if (!draft_has_name_) {
      const std::string self = "/proc/self/fd/" + std::to_string(file_.get());
      check(::linkat(AT_FDCWD, self.c_str(), AT_FDCWD, draft_.c_str(), AT_SYMLINK_FOLLOW) == 0);
      draft_has_name_ = true;
    }
    check(std::rename(draft_.c_str(), target_.c_str()) == 0);
    draft_has_name_ = false;
  }

  std::ostream stream{this};

 private:
  /// The draft has no name where the file system allows it, so that a kill leaves no litter.
  void open_draft() {
    target_ = link_target(name_);
    const auto folder = target_.has_parent_path() ? target_.parent_path() : ".";
    draft_ = folder / (".chaindd-" + std::to_string(std::random_device()()) + ".part");
    if (::access("/proc/self/fd", X_OK) == 0) {
      file_ = Descriptor(::open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666));
    }
    if (!file_.is_open()) {
      file_ = Descriptor(::open(draft_.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0666));
      draft_has_name_ = file_.is_open();
    }
  }

  void check(bool succeeded) const {
    if (!succeeded) {
      throw_file_error("write", name_);
    }
  }

  int sync() override {
    if (error_ == 0 && !write_all(file_.get(), {pbase(), pptr()})) {
      error_ = errno;
    }
    setp(pbase(), epptr());
    return error_ == 0 ? 0 : -1;
  }

  int_type overflow(int_type letter) override {
    if (sync() != 0) {
      return traits_type::eof();
    }
    return letter == traits_type::eof() ? 0 : sputc(traits_type::to_char_type(letter));
  }

  std::string name_;
  std::filesystem::path target_;  // Empty when writing in place.
  std::filesystem::path draft_;
  bool draft_has_name_ = false;
  Descriptor file_;
  int error_ = 0;
  std::array<char, 1U << 16U> buffer_;
};

OutputFile::OutputFile(const std::string& path) : writer_(std::make_unique<Writer>(path)) {}

OutputFile::~OutputFile() = default;

std::ostream& OutputFile::stream() { return writer_->stream; }

void OutputFile::commit() { writer_->commit(true); }

void OutputFile::commit_quickly() { writer_->commit(false); }

void write_file(const std::string& path, std::string_view bytes) {
  OutputFile file(path);
  file.stream() << bytes;
  file.commit();
}

void make_folder(const std::string& path) {
  std::error_code error;
  std::filesystem::create_directories(path, error);
  if (error) {
    errno = error.value();
    throw_file_error("make the folder", path);
  }
}

}  // namespace chaindd::harness
