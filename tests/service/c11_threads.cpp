// librdkafka uses C11 threads, which glibc runs past ThreadSanitizer: it would crash in threads that it never saw
// start. These take their place, and go through the POSIX calls that it does watch.
#ifdef __SANITIZE_THREAD__

#include <pthread.h>
#include <threads.h>

#include <cerrno>
#include <cstdint>
#include <memory>

namespace {

int c11_outcome(int error) { return error == 0 ? thrd_success : error == ETIMEDOUT ? thrd_timedout : thrd_error; }
pthread_mutex_t* posix(mtx_t* mutex) { return reinterpret_cast<pthread_mutex_t*>(mutex); }
pthread_cond_t* posix(cnd_t* condition) { return reinterpret_cast<pthread_cond_t*>(condition); }

struct ThreadStart {
  thrd_start_t function;
  void* argument;
};

void* run_thread(void* given) {
  const std::unique_ptr<ThreadStart> start{static_cast<ThreadStart*>(given)};
  return reinterpret_cast<void*>(static_cast<std::intptr_t>(start->function(start->argument)));
}

}  // namespace

extern "C" {

int thrd_create(thrd_t* thread, thrd_start_t function, void* argument) {
  return c11_outcome(pthread_create(thread, nullptr, run_thread, new ThreadStart{function, argument}));
}

int thrd_join(thrd_t thread, int* result) {
  void* returned = nullptr;
  const int error = pthread_join(thread, &returned);
  if (result != nullptr) *result = static_cast<int>(reinterpret_cast<std::intptr_t>(returned));
  return c11_outcome(error);
}

int mtx_lock(mtx_t* mutex) { return c11_outcome(pthread_mutex_lock(posix(mutex))); }
int mtx_unlock(mtx_t* mutex) { return c11_outcome(pthread_mutex_unlock(posix(mutex))); }
void mtx_destroy(mtx_t* mutex) { pthread_mutex_destroy(posix(mutex)); }
int cnd_wait(cnd_t* condition, mtx_t* mutex) { return c11_outcome(pthread_cond_wait(posix(condition), posix(mutex))); }
int cnd_timedwait(cnd_t* condition, mtx_t* mutex, const timespec* until) {
  return c11_outcome(pthread_cond_timedwait(posix(condition), posix(mutex), until));
}

// The library is not instrumented, so its atomic reference counts cannot be seen, and its lock order is its own affair.
const char* __tsan_default_suppressions() { return "called_from_lib:librdkafka.so\ndeadlock:librdkafka.so\n"; }
}

#endif
