/// \file
/// The exceptions.
#pragma once

#include <stdexcept>

namespace chaindd {

/// The base of the library's exceptions. After any of them, or after std::bad_alloc, the manager
/// and all handles are still right and the call may be repeated.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Misuse: an unknown variable, an empty handle, handles of two managers and the like.
class UsageError : public Error {
 public:
  using Error::Error;
};

/// An operation was stopped before it finished.
class LimitError : public Error {
 public:
  using Error::Error;
};

/// It needed more than Manager::set_memory_limit() allows.
class MemoryLimitError : public LimitError {
 public:
  using LimitError::LimitError;
};

/// The time given to Manager::set_time_limit() has passed.
class TimeLimitError : public LimitError {
 public:
  using LimitError::LimitError;
};

/// Manager::cancel() was called.
class CancelledError : public LimitError {
 public:
  using LimitError::LimitError;
};

}  // namespace chaindd
