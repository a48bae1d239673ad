#include "worker/stack.h"

#include <sys/mman.h>
#include <ucontext.h>
#include <unistd.h>

enum { STACK_BYTES = 16 << 20, GUARD_BYTES = 1 << 20 };

// Null without AddressSanitizer, which has to be told of the change.
void __sanitizer_start_switch_fiber(void **saved, const void *bottom, size_t size) __attribute__((weak));
void __sanitizer_finish_switch_fiber(void *saved, const void **old_bottom, size_t *old_size) __attribute__((weak));

// makecontext passes no pointers.
static struct {
    MainJob *job;
    const Worker *worker;
    void *argument;
} call;

static void enter(void) {
    if (__sanitizer_finish_switch_fiber)
        __sanitizer_finish_switch_fiber(NULL, NULL, NULL);
    call.job(call.worker, call.argument);
    _exit(0);
}

void run_on_own_stack(MainJob *job, const Worker *worker, void *argument) {
    char *guard = mmap(NULL, GUARD_BYTES + STACK_BYTES, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_STACK, -1, 0);
    ucontext_t context;
    if (guard == MAP_FAILED || mprotect(guard + GUARD_BYTES, STACK_BYTES, PROT_READ | PROT_WRITE) != 0 ||
        getcontext(&context) != 0)
        memory_exhausted();
    call.job = job;
    call.worker = worker;
    call.argument = argument;
    context.uc_stack = (stack_t){.ss_sp = guard + GUARD_BYTES, .ss_size = STACK_BYTES};
    context.uc_link = NULL;
    makecontext(&context, enter, 0);
    void *frames = NULL; // the caller's stay valid
    if (__sanitizer_start_switch_fiber)
        __sanitizer_start_switch_fiber(&frames, context.uc_stack.ss_sp, STACK_BYTES);
    setcontext(&context);
    abort();
}
