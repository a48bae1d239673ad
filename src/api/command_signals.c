#include "api/task.h"
#include "model/files.h"
#include "report/json/json.h"
#include "spec/syntax/hltl.h"

static const char *const KIND_NAMES[] = {"input", "latch", "output", "wire"};

// Every name but those of hidden signals and of the single bits of words.
static bool is_shown(const Model *model, uint32_t index) {
    const Signal *signal = &model->signals.items[index];
    return !signal->hidden &&
           (signal->listed || (signal->word == NO_INDEX && model_find(model, signal->name) == index));
}

static void print_origin(Text *to, const Model *model, uint32_t index) {
    const Origin *origin = model_origin(model, index);
    if (!origin)
        return;
    text_print(to, ", \"source\": ");
    json_print_string(to, origin->place);
    if (origin->memory) {
        text_print(to, ", \"memory\": ");
        json_print_string(to, origin->memory);
    }
    for (uint32_t i = 0; i < origin->constant_count; i++) {
        text_print(to, "%s", i ? ", " : ", \"enumeration\": {");
        json_print_string(to, origin->constants[i].name);
        text_print(to, ": \"%s\"%s", origin->constants[i].digits, i + 1 < origin->constant_count ? "" : "}");
    }
}

static void print_signal(Text *to, const Model *model, uint32_t index, bool json) {
    const Signal *signal = &model->signals.items[index];
    if (json) {
        text_print(to, "%s\n {\"name\": ", LAST(*to) == '[' ? "" : ",");
        json_print_string(to, signal->name);
        text_print(to, ", \"kind\": \"%s\", \"width\": %u, \"signed\": %s%s%s", KIND_NAMES[signal->kind],
                   signal->bits.size, signal->is_signed ? "true" : "false",
                   signal->symbols ? ", \"symbolic\": true" : "", signal->ambiguous ? ", \"ambiguous\": true" : "");
        print_origin(to, model, index);
        PUSH(*to, '}');
        return;
    }
    text_print(to, "%-6s %5u  ", KIND_NAMES[signal->kind], signal->bits.size);
    print_signal_name(to, signal->name);
    text_print(to, "%s%s\n",
               signal->symbols     ? "  (symbolic)"
               : signal->is_signed ? "  (signed)"
                                   : "",
               signal->ambiguous ? "  (ambiguous)" : "");
}

void command_signals(const Worker *worker, void *argument) {
    const hyperlive_task *task = argument;
    bool json = task->settings[OPTION_JSON].text;
    Diagnostics diagnostics = {0};
    VerilogOptions verilog = task_verilog_options(task);
    ModelFiles files = {0};
    Strings paths = {(const char *const *)task->arguments, task->argument_count};
    if (model_files_read(&files, paths, &verilog, worker, &diagnostics) && files.given.size > 1)
        report_error(&diagnostics, (Place){0}, "'signals' takes one MODEL, and these files are %u", files.given.size);
    if (send_diagnostics(worker, &diagnostics)) {
        const Model *model = files.given.items[0];
        Text output = {0};
        text_print(&output, "%s", json ? JSON_OPENING("signals") : "kind   width  name\n");
        for (SignalKind kind = SIGNAL_INPUT; kind <= SIGNAL_WIRE; kind++) {
            for (uint32_t i = 0; i < model->signals.size; i++) {
                if (model->signals.items[i].kind == kind && is_shown(model, i))
                    print_signal(&output, model, i, json);
            }
        }
        text_print(&output, "%s", json ? "]}\n" : "");
        worker_send(worker, MESSAGE_OUTPUT, text_string(&output));
        RELEASE(output);
    }
    EACH (model, files.distinct)
        model_free(*model);
    RELEASE(files.distinct);
    RELEASE(files.given);
}
