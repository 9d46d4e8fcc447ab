#pragma once

#include <nanobind/nanobind.h>

#include <chaindd/chaindd.hpp>
#include <chaindd/io/recorder.hpp>
#include <cstdint>
#include <memory>
#include <thread>
#include <vector>

namespace chaindd::python {

namespace nb = nanobind;

struct Handle;

/// What a call does with its manager, which decides when it lets go of the GIL.
enum class Use : std::uint8_t {
  operation,  ///< At its first progress report, so that short calls pay nothing.
  pass,       ///< It may never report: at once if the manager is large.
  lengthy,    ///< At once.
  python,     ///< Never, since it works on Python objects.
  glance      ///< It only reads, briefly, so even a callback of another call may do it.
};

/// Python's Manager: a manager, and what it takes to share one between Python threads.
///
/// Calls take turns. Whose turn it is changes only under the GIL, so a turn that nobody else wants
/// costs two stores. Copying or destroying a Function or Manager needs the turn too.
class Session {
 public:
  explicit Session(const Manager& manager);
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  ~Session() = default;

  /// Runs `work` in this thread's turn. Unless `use` says otherwise, it must not touch Python.
  template <class Work>
  auto run(Work work, Use use = Use::operation) {
    const Turn turn(*this, use);
    return work();
  }

  [[nodiscard]] bool is_busy() const { return holder_ != std::thread::id(); }

  /// Destroys what refers to the manager: now, or when the running call ends.
  void dispose(std::shared_ptr<void> state);

  /// Null for none. The first report comes with the next operation.
  void set_callback(nb::object callback);

  /// During a turn: looks for signals, calls the callback, and lets go of the GIL.
  void report(const Statistics& statistics);

  /// The Python object that holds this session.
  nb::handle self() { return self_.is_valid() ? self_ : self_ = nb::find(this); }

  /// How Python sees a variable: as the name that it was given, or else as its number.
  [[nodiscard]] nb::object label(Variable variable) const;
  void set_label(Variable variable, const std::string& name);

  /// Call it once, so that a forked child knows a turn that no thread will end.
  static void count_forks();

  /// Gives it its token, once it has a Python object.
  void enrol();

  /// Lets Python's collector break cycles through the callback.
  static const PyType_Slot* slots();

  Manager manager;
  std::shared_ptr<io::Recorder> recorder;
  /// The variables that have a name, by that name.
  nb::dict numbers;
  /// What its pickles call it.
  nb::bytes token;
  /// Function, or the subclass that this manager's results have.
  nb::object function_type;
  /// The list of the Python objects that hold a function of this manager.
  Handle* first_handle = nullptr;

 private:
  class Turn {
   public:
    Turn(Session& session, Use use) : session_(session), is_nested_(!session.enter(use)) {}
    Turn(const Turn&) = delete;
    Turn& operator=(const Turn&) = delete;
    ~Turn() {
      if (!is_nested_) {
        session_.leave();
      }
    }

   private:
    Session& session_;
    bool is_nested_;
  };

  bool enter(Use use) {
    if ((is_busy() || is_wanted_) && !wait(use)) [[unlikely]] {
      return false;
    }
    holder_ = std::this_thread::get_id();
    forks_at_entry_ = forks;
    use_ = use;
    if (use == Use::lengthy || (use == Use::pass && is_large())) {
      released_ = PyEval_SaveThread();
    }
    return true;
  }

  void leave() noexcept {
    if (released_ != nullptr) [[unlikely]] {
      take_gil();
    }
    graveyard_.clear();
    holder_ = {};
  }

  /// False if this thread has the turn already.
  bool wait(Use use);
  [[nodiscard]] bool is_large() const;
  void take_gil() noexcept;

  static inline unsigned forks = 0;  // Between the first process and this one.

  std::thread::id holder_;
  unsigned forks_at_entry_ = 0;
  Use use_ = Use::operation;
  bool is_wanted_ = false;
  PyThreadState* released_ = nullptr;
  std::vector<std::shared_ptr<void>> graveyard_;
  std::vector<nb::object> labels_;
  nb::object callback_;
  nb::handle self_;
};

/// Takes the GIL back. A daemon thread that comes too late for that sleeps until the process ends.
void restore_thread(PyThreadState* state) noexcept;

/// Throws what a signal's handler raises, such as KeyboardInterrupt.
void check_signals();

/// C++ state that a Python object keeps, and that may refer to a manager.
class Dependent {
 public:
  Dependent(Session& session, std::shared_ptr<void> state)
      : owner_(nb::borrow(session.self())), session_(&session), state_(std::move(state)) {}
  Dependent(Dependent&&) noexcept = default;
  Dependent& operator=(Dependent&&) = delete;
  ~Dependent() {
    if (state_) {
      session_->dispose(std::move(state_));
    }
  }

  [[nodiscard]] Session& session() const { return *session_; }

  template <class State>
  [[nodiscard]] State& state() const {
    return *static_cast<State*>(state_.get());
  }

  /// For a bound class that starts with a Dependent.
  static const PyType_Slot* slots();

 private:
  nb::object owner_;
  Session* session_;
  std::shared_ptr<void> state_;
};

template <class Function>
PyType_Slot slot(int id, Function* function) {
  return {id, reinterpret_cast<void*>(function)};
}

}  // namespace chaindd::python
