#include "api/task.h"
#include "engine/abc.h"
#include "evidence/bundle.h"
#include "hyper/faults.h"

bool send_diagnostics(const Worker *worker, Diagnostics *diagnostics) {
    bool fine = !diagnostics->error.size;
    if (diagnostics->warnings.size)
        worker_send(worker, MESSAGE_WARNING, text_string(&diagnostics->warnings));
    if (!fine)
        worker_send(worker, MESSAGE_ERROR, text_string(&diagnostics->error));
    diagnostics_free(diagnostics);
    return fine;
}

bool task_check_not_input(const hyperlive_task *task, const char *path, Diagnostics *diagnostics) {
    Inputs files = {.model_paths = (const char *const *)task->arguments,
                    .model_count = task->argument_count,
                    .strategy_path = task->settings[OPTION_STRATEGY].text};
    return !inputs_include(&files, path) ||
           report_error(diagnostics, (Place){0}, "%s is an input and is not overwritten", path);
}

static Strings values_of(const hyperlive_task *task, OptionId id) {
    return (Strings){(const char *const *)task->settings[id].values, task->settings[id].value_count};
}

VerilogOptions task_verilog_options(const hyperlive_task *task) {
    return (VerilogOptions){.top = task->settings[OPTION_TOP].text,
                            .parameters = values_of(task, OPTION_PARAMETER),
                            .defines = values_of(task, OPTION_DEFINE),
                            .includes = values_of(task, OPTION_INCLUDE),
                            .undefines = values_of(task, OPTION_UNDEFINE),
                            .black_boxes = values_of(task, OPTION_BLACKBOX),
                            .reader = (VerilogReader)task->settings[OPTION_READER].number};
}

Text task_command_line(const hyperlive_task *task, const char *command) {
    Text line = {0};
    text_print(&line, "hyperlive %s", command);
    for (uint32_t i = 0; i < task->argument_count; i++)
        text_print_shell_word(&line, task->arguments[i]);
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        const Setting *setting = &task->settings[id];
        const hyperlive_option *option = hyperlive_option_at(id);
        if (!setting->text || !option->argument || id == OPTION_OUT || id == OPTION_JUNIT)
            continue;
        for (uint32_t i = 0; i < MAX(setting->value_count, 1U); i++) {
            text_print(&line, " --%s", option->name);
            text_print_shell_word(&line, setting->value_count ? setting->values[i] : setting->text);
        }
    }
    text_string(&line);
    return line;
}

Inputs task_inputs(const hyperlive_task *task) {
    const char *formula = task->settings[OPTION_FORMULA].text;
    bool has_file = !formula && !task->settings[OPTION_SECRET].text;
    return (Inputs){.model_paths = (const char *const *)task->arguments,
                    .model_count = task->argument_count - has_file,
                    .spec_path = has_file ? task->arguments[task->argument_count - 1] : NULL,
                    .secrets = values_of(task, OPTION_SECRET),
                    .observed = values_of(task, OPTION_OBSERVE),
                    .resets = values_of(task, OPTION_RESET),
                    .formula = formula,
                    .strategy_path = task->settings[OPTION_STRATEGY].text,
                    .verilog = task_verilog_options(task),
                    .property_name = task->settings[OPTION_PROPERTY].text};
}

bool task_check_options(const Worker *worker, const hyperlive_task *task, CheckOptions *options) {
    *options = (CheckOptions){(EngineChoice)task->settings[OPTION_ENGINE].number,
                              {option_bound(task, OPTION_STRATEGY_STATES), option_bound(task, OPTION_LOOKAHEAD)},
                              task->settings[OPTION_STRATEGY].text,
                              task->settings[OPTION_OUT].text,
                              (Method)task->settings[OPTION_METHOD].number,
                              option_bound(task, OPTION_DEPTH)};
    bool usable = options->engine != ENGINE_ABC || abc_program();
    if (!usable)
        worker_send(worker, MESSAGE_ERROR, "error: --engine abc needs ABC on the PATH (Debian: berkeley-abc)\n");
    return usable;
}

bool load_inputs(const Worker *worker, const Inputs *inputs, Problem *problem) {
    Diagnostics diagnostics = {0};
    worker_note(worker, "reading");
    problem_load(problem, inputs, worker, &diagnostics);
    worker_note(worker, "%s", "");
    EACH (model, problem->models) {
        const Circuit *circuit = (*model)->circuit;
        worker_log(worker, "%s has %u latches, %u inputs, %u gates, %u constraints and %u fairness conditions",
                   (*model)->name, circuit->latches.size, circuit->inputs.size, circuit->gate_count,
                   circuit->constraints.size, circuit->fairness.size);
    }
    return send_diagnostics(worker, &diagnostics);
}

bool check_models(const Worker *worker, const Problem *problem) {
    Diagnostics diagnostics = {0};
    bool fine = problem_is_faultless(problem, worker, &diagnostics);
    return send_diagnostics(worker, &diagnostics) && fine;
}

bool prepare_folder(const Worker *worker, const hyperlive_task *task, const Problem *problem) {
    Inputs inputs = task_inputs(task);
    Diagnostics diagnostics = {0};
    if (task->settings[OPTION_OUT].text)
        bundles_withdraw(task->settings[OPTION_OUT].text, problem, &inputs, &diagnostics);
    return send_diagnostics(worker, &diagnostics);
}
