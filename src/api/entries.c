// The results of a run as the caller holds them: announced, filled in, shown, and at last joined into the output.
#include "api/record.h"
#include "api/task.h"

#include <stdio.h>

bool entries_announce(hyperlive_task *task, const char *name) {
    Entry *entries = realloc(task->entries, ((size_t)task->entry_count + 1) * sizeof *entries);
    if (entries)
        task->entries = entries;
    char *copy = entries ? strdup(name) : NULL;
    if (copy)
        entries[task->entry_count++] = (Entry){.name = copy};
    return copy;
}

// Names of results and reasons of endings hold nothing that JSON would have to escape.
static bool end_entry(const hyperlive_task *task, Entry *entry, const char *reason, double seconds) {
    size_t room = strlen(entry->name) + strlen(reason) + 128;
    hyperlive_result *result = malloc(sizeof *result + strlen(reason) + 1 + room);
    if (!result)
        return false;
    char *kept = (char *)(result + 1);
    char *text = stpcpy(kept, reason) + 1;
    int milliseconds = (int)MIN(seconds * 1000, INT32_MAX);
    if (task->settings[OPTION_JSON].text)
        (void)snprintf(text, room,
                       "{\"property\": \"%s\", \"verdict\": \"unknown\", \"reason\": \"%s\", \"seconds\": %d.%03d}",
                       entry->name, reason, milliseconds / 1000, milliseconds % 1000);
    else
        (void)snprintf(text, room, "%s: unknown\n  %s\n", entry->name, reason);
    *result = (hyperlive_result){
        .name = entry->name, .verdict = HYPERLIVE_UNKNOWN, .reason = kept, .text = text, .seconds = seconds};
    entry->result = result;
    return true;
}

bool entries_receive(hyperlive_task *task, const char *bytes, size_t length, double seconds) {
    RecordHead head;
    memcpy(&head, bytes, sizeof head);
    hyperlive_result *result = head.index < task->entry_count ? record_receive(bytes, length) : NULL;
    if (!result)
        return false;
    Entry *entry = &task->entries[head.index];
    if (*result->text) {
        result->name = entry->name;
        entry->result = result;
        return true;
    }
    bool fine = end_entry(task, entry, result->reason, seconds);
    free(result);
    return fine;
}

bool entries_close(hyperlive_task *task, const char *reason, double seconds) {
    bool fine = task->entry_count || entries_announce(task, "main");
    for (Entry *entry = task->entries; fine && entry < task->entries + task->entry_count; entry++)
        fine = entry->result || end_entry(task, entry, reason, seconds);
    return fine;
}

uint32_t entries_finished(const hyperlive_task *task) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < task->entry_count; i++)
        count += task->entries[i].result != NULL;
    return count;
}

void entries_show(hyperlive_task *task, bool may_overtake) {
    for (uint32_t i = task->entries_shown; i < task->entry_count && (may_overtake || task->entries[i].result); i++) {
        Entry *entry = &task->entries[i];
        if (entry->result && !entry->is_shown && task->watcher)
            task->watcher(task->data, entry->result);
        entry->is_shown = entry->result;
        task->entries_shown += entry->is_shown && i == task->entries_shown;
    }
}

hyperlive_status entries_status(const hyperlive_task *task) {
    hyperlive_status status = HYPERLIVE_HOLDS;
    for (uint32_t i = 0; i < task->entry_count; i++) {
        if (status != HYPERLIVE_FAILS && task->entries[i].result->verdict != HYPERLIVE_HOLDS)
            status = task->entries[i].result->verdict;
    }
    return status;
}

bool entries_print(hyperlive_task *task) {
    size_t size = 0;
    FILE *output = open_memstream(&task->output, &size);
    if (!output)
        return false;
    bool json = task->settings[OPTION_JSON].text;
    (void)fputs(json ? JSON_OPENING("results") "\n " : "", output);
    for (uint32_t i = 0; i < task->entry_count; i++) {
        (void)fputs(json && i ? ",\n " : "", output);
        (void)fputs(task->entries[i].result->text, output);
    }
    (void)fputs(json ? "]}\n" : "", output);
    bool fine = !ferror(output);
    return fclose(output) == 0 && fine;
}

void entries_clear(hyperlive_task *task) {
    for (uint32_t i = 0; i < task->entry_count; i++) {
        free(task->entries[i].name);
        free(task->entries[i].result);
    }
    free(task->entries);
    free(task->output);
    task->entries = NULL;
    task->output = NULL;
    task->entry_count = task->entries_shown = 0;
}

const hyperlive_result *hyperlive_result_at(const hyperlive_task *task, size_t index) {
    return index < task->entry_count ? task->entries[index].result : NULL;
}

void hyperlive_watch(hyperlive_task *task, hyperlive_watcher *watcher) { task->watcher = watcher; }
