// A supervised run, seen from the process that asks for it. Nothing here exits or uses base/memory.h.
#ifndef HYPERLIVE_WORKER_RUN_H
#define HYPERLIVE_WORKER_RUN_H

#include "base/pack.h"
#include "worker/worker.h"

#include <stdatomic.h>

typedef struct {
    // A message from worker_send. A zero follows its bytes, which live for the call.
    void (*on_message)(void *data, uint32_t kind, const char *bytes, size_t length);
    // Several times a second after the first one, with the workers' notes.
    void (*on_progress)(void *data, double seconds, const char *notes);
    // Lines that a worker wrote to standard error, such as a failed assertion.
    void (*on_complaint)(void *data, const char *text);
    void *data;
    const atomic_bool *cancelled;
    // Whole lines from worker_log. If it is null, nothing is logged.
    void (*on_log)(void *data, const char *text);
} Listener;

typedef struct {
    EndingKind kind;
    char failure[256]; // for ENDED_BROKEN
} RunEnding;

// Runs `job` in a worker and returns once it and all its descendants are gone.
RunEnding run_supervised(Limits limits, MainJob *job, void *argument, const Listener *listener);

// From the main job to the listener, or from a member of a pool into its reply, where a message outlasts a kill.
void worker_send_bytes(const Worker *worker, uint32_t kind, const Text *bytes);
void worker_send(const Worker *worker, uint32_t kind, const char *text);

typedef struct {
    uint32_t kind;
    Text bytes; // they lie in the reply, and are not terminated
} Message;

// Takes the next message of a reply. False if no whole one is left.
bool message_take(Unpacker *reply, Message *message);

#endif
