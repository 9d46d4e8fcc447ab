#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <chaindd/io/errors.hpp>
#include <chaindd/io/output_file.hpp>
#include <cstdio>
#include <cstring>
#include <random>

#include "text/tokens.hpp"

namespace chaindd::io {
namespace {

namespace fs = std::filesystem;

/// The descriptor of this process that a path such as /dev/fd/1 names, or -1.
int descriptor_named(const fs::path& path) {
  std::error_code error;
  const std::int64_t number = to_integer(path.filename().string()).value_or(-1);
  const bool is_descriptor =
      number >= 0 && number <= INT32_MAX && fs::equivalent(path.parent_path(), "/dev/fd", error);
  return is_descriptor ? static_cast<int>(number) : -1;
}

/// Where a chain of symbolic links ends, whether or not a file is there yet.
fs::path link_target(fs::path path) {
  constexpr int most_links = 40;
  std::error_code error;
  for (int i = 0; i < most_links && descriptor_named(path) < 0 && fs::is_symlink(path, error);
       ++i) {
    path = path.parent_path() / fs::read_symlink(path, error);
  }
  return path;
}

struct FileCloser {
  void operator()(std::FILE* file) const { std::fclose(file); }
};
using File = std::unique_ptr<std::FILE, FileCloser>;

/// Owns the descriptor, which may be -1. It is never truncated, and the writer does the buffering.
File file_of(int descriptor) {
  File file(descriptor < 0 ? nullptr : ::fdopen(descriptor, "w"));
  if (file) {
    std::setvbuf(file.get(), nullptr, _IONBF, 0);
  } else if (descriptor >= 0) {
    ::close(descriptor);
  }
  return file;
}

}  // namespace

class OutputFile::Writer : public std::streambuf {
 public:
  explicit Writer(const fs::path& path) : name_(path) {
    setp(buffer_.data(), buffer_.data() + buffer_.size());
    const fs::path target = link_target(path);
    const int descriptor = path.empty() || path == "-" ? STDOUT_FILENO : descriptor_named(target);
    struct stat status {};
    const bool exists = ::stat(path.c_str(), &status) == 0;
    if (descriptor >= 0) {  // Opening it again would lose its position and its `>>`.
      name_ = descriptor == STDOUT_FILENO ? "standard output" : name_;
      file_ = file_of(::fcntl(descriptor, F_DUPFD_CLOEXEC, 0));
    } else if (exists && !S_ISREG(status.st_mode)) {
      file_ = file_of(::open(path.c_str(), O_WRONLY | O_CLOEXEC));
    } else if (exists ? ::access(path.c_str(), W_OK) == 0 : errno == ENOENT) {
      target_ = target;
      open_draft(target.has_parent_path() ? target.parent_path() : ".");
      if (std::error_code error; exists && !file_) {  // A writable file in a folder that is not.
        open_draft(fs::temp_directory_path(error));
      }
      if (exists && file_) {
        ::fchmod(::fileno(file_.get()), status.st_mode & 0777U);
      }
    }
    check(file_ != nullptr);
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
    const int draft = ::fileno(file_.get());
    check(!wait_for_disk || ::fsync(draft) == 0 || errno == EINVAL);
    if (!draft_has_name_) {
      const std::string self = "/proc/self/fd/" + std::to_string(draft);
      check(::linkat(AT_FDCWD, self.c_str(), AT_FDCWD, draft_.c_str(), AT_SYMLINK_FOLLOW) == 0);
      draft_has_name_ = true;
    }
    draft_has_name_ = std::rename(draft_.c_str(), target_.c_str()) != 0;
    if (draft_has_name_) {
      check(errno == EBUSY || errno == EXDEV || errno == EACCES || errno == EPERM ||
            errno == EROFS);
      overwrite_target(draft);
    }
  }

  std::ostream stream{this};

 private:
  /// The draft has no name where the file system allows it, so that a kill leaves no litter.
  void open_draft(const fs::path& folder) {
    draft_ = folder / (".chaindd-" + std::to_string(std::random_device()()) + ".part");
    if (::access("/proc/self/fd", X_OK) == 0) {
      file_ = file_of(::open(folder.c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0666));
    }
    if (!file_) {
      file_ = file_of(::open(draft_.c_str(), O_CREAT | O_EXCL | O_RDWR | O_CLOEXEC, 0666));
      draft_has_name_ = file_ != nullptr;
    }
  }

  /// For a file that cannot be replaced, such as one that is mounted into a container. The space is
  /// claimed first, so that a full disk leaves the old content.
  void overwrite_target(int draft) {
    const File target = file_of(::open(target_.c_str(), O_WRONLY | O_CLOEXEC));
    check(target != nullptr);
    const int descriptor = ::fileno(target.get());
    const off_t size = ::lseek(draft, 0, SEEK_END);
    check(::fallocate(descriptor, FALLOC_FL_KEEP_SIZE, 0, size) == 0 ||
          (errno != ENOSPC && errno != EDQUOT));
    for (off_t done = 0; done < size;) {
      const ssize_t count = ::pread(draft, buffer_.data(), buffer_.size(), done);
      check(count > 0 && std::fwrite(buffer_.data(), count, 1, target.get()) == 1);
      done += count;
    }
    check(::ftruncate(descriptor, size) == 0);
  }

  void check(bool succeeded) const {
    if (!succeeded) {
      const std::string cause = std::strerror(errno);
      throw InputError("cannot write '" + name_ + "': " + cause);
    }
  }

  int sync() override {
    const std::size_t size = pptr() - pbase();
    if (error_ == 0 && std::fwrite(pbase(), 1, size, file_.get()) != size) {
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
  fs::path target_;  // Empty when writing in place.
  fs::path draft_;
  bool draft_has_name_ = false;
  File file_;
  int error_ = 0;
  std::array<char, 1U << 16U> buffer_;
};

OutputFile::OutputFile(const fs::path& path) : writer_(std::make_unique<Writer>(path)) {}

OutputFile::~OutputFile() = default;

std::ostream& OutputFile::stream() { return writer_->stream; }

void OutputFile::commit() { writer_->commit(true); }

void OutputFile::commit_quickly() { writer_->commit(false); }

void write_file(const fs::path& path, std::string_view bytes) {
  OutputFile file(path);
  file.stream() << bytes;
  file.commit();
}

}  // namespace chaindd::io
