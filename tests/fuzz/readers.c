// The harness of libFuzzer. HYPERLIVE_READER names the reader, which has a folder of that name in seeds/.
//
// Beyond what the sanitizers see, a reader has to give an error exactly when it refuses its input, and never run out of
// memory on a small one.
#include "batch/results.h"
#include "evidence/manifest.h"
#include "evidence/witness.h"
#include "model/aiger/model.h"
#include "model/autohyper/autohyper.h"
#include "model/read.h"
#include "model/smv/smv.h"
#include "model/verilog/classic/yosys/feed.h"
#include "model/verilog/classic/yosys/misreadings.h"
#include "model/verilog/lists/libraries.h"
#include "model/verilog/outline.h"
#include "model/verilog/slang/prepare.h"
#include "report/text/specification.h"
#include "spec/binding/bind.h"
#include "spec/binding/interface.h"
#include "spec/syntax/dialects/autohyper.h"
#include "spec/syntax/dialects/bosy.h"
#include "spec/syntax/dialects/choose.h"
#include "spec/syntax/dialects/eahyper.h"
#include "spec/syntax/dialects/hyperlasso.h"
#include "spec/syntax/dialects/hyperltl_bmc.h"
#include "spec/syntax/dialects/hyperqb.h"
#include "spec/syntax/dialects/hyperqb1.h"
#include "spec/syntax/dialects/mchyper.h"
#include "spec/syntax/hltl.h"

#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

static const char SMV[] = "MODULE main IVAR a : boolean; d : unsigned word[3]; VAR b : boolean; n : -2..5; "
                          "s : {idle, busy}; DEFINE o := b & n > 0; ASSIGN next(b) := a;";
static const char AIGER[] = "aag 5 3 2 1 0\n2\n4\n6\n8 2\n10 8 10\n10\ni0 a\ni1 d[0]\ni2 d[1]\nl0 b\nl1 n\no0 o\n";
static const char GAME[] = "property game { forall A. exists B. G (a[A] = b[B]); prophecy p = F a[A]; }";

static Model *models[2];
static Spec game;

typedef bool Reader(const Source *source, Diagnostics *diagnostics);

static void bind_all(const Spec *spec, const Model *model, const Aiger *strategy) {
    EACH (item, spec->properties) {
        Diagnostics diagnostics = {0};
        Property *property = bind_property(spec, item, &(Models){&model, 1, 1}, strategy, &diagnostics);
        assert(!property == (diagnostics.error.size > 0));
        property_free(property);
        diagnostics_free(&diagnostics);
    }
}

static bool keep_nothing(Model *model) {
    bool exists = model;
    model_free(model);
    return exists;
}

// As a model, and as a strategy.
static bool read_aiger(const Source *source, Diagnostics *diagnostics) {
    Aiger aiger = {0};
    bool fine = aiger_read(&aiger, source, diagnostics);
    if (fine) {
        bind_all(&game, models[1], &aiger);
        model_free(model_from_aiger(&aiger, source->name));
    }
    aiger_free(&aiger);
    return fine;
}

static bool read_smv(const Source *source, Diagnostics *diagnostics) {
    Table symbols = {0};
    bool fine = keep_nothing(smv_read(source, &symbols, diagnostics));
    table_free(&symbols);
    return fine;
}

static bool read_smv_properties(const Source *source, Diagnostics *diagnostics) {
    Text properties = {0};
    bool fine = keep_nothing(smv_read_with_properties(source, &properties, diagnostics));
    RELEASE(properties);
    return fine;
}

static bool read_explicit(const Source *source, Diagnostics *diagnostics) {
    return keep_nothing(explicit_system_read(source, diagnostics));
}

static bool read_program(const Source *source, Diagnostics *diagnostics) {
    return keep_nothing(boolean_program_read(source, diagnostics));
}

// The rest of Verilog is Yosys's to read.
static bool read_verilog(const Source *source, Diagnostics *diagnostics) {
    Outline outline = outline_of(source);
    outline_free(&outline);
    Handover handover = handover_begin(diagnostics);
    Feed feed = {.handover = &handover};
    bool fine = feed_source(&feed, source) >= 0;
    feed_free(&feed);
    handover_end(&handover);
    return fine;
}

// The rest is slang's to read.
static bool read_for_slang(const Source *source, Diagnostics *diagnostics) {
    Text text = {0};
    bool fine = slang_prepare(&text, source, diagnostics);
    assert(text.size == source->size);
    RELEASE(text);
    return fine;
}

static bool read_file_list(const Source *source, Diagnostics *diagnostics) {
    FileList list = {0};
    OwnedSources libraries = {0};
    bool fine =
        file_list_read(&list, source, diagnostics) && libraries_read(&libraries, &list, &source, 1, diagnostics);
    EACH (library, libraries)
        source_free(*library);
    RELEASE(libraries);
    file_list_free(&list);
    return fine;
}

static bool read_yosys_syntax(const Source *source, Diagnostics *diagnostics) {
    (void)diagnostics;
    Text log = {0};
    text_print(&log, "%s", source->bytes);
    Text finding = find_misreading(source->bytes, text_string(&log), "m", &(Table){0});
    RELEASE(log);
    RELEASE(finding);
    return true;
}

static bool read_spec(SpecParser *parse, const Source *source, Diagnostics *diagnostics) {
    Spec spec = {0};
    bool fine = parse(&spec, source, diagnostics);
    if (fine) {
        Diagnostics ignored = {0};
        Text printed = {0};
        spec_print(&printed, &spec, NULL, &ignored);
        Model *interface = interface_new(&spec, source, &ignored);
        bind_all(&spec, interface ? interface : models[0], NULL);
        bind_all(&spec, models[1], NULL);
        model_free(interface);
        RELEASE(printed);
        diagnostics_free(&ignored);
    }
    spec_free(&spec);
    return fine;
}

static bool read_evidence(const Source *source, Diagnostics *diagnostics) {
    Manifest manifest = {0};
    JobResults reports = {0};
    Run run = {0};
    bool fine = manifest_parse(&manifest, source, diagnostics);
    fine &= job_results_read(&reports, source, diagnostics);
    fine &= witness_read(&run, source, models[1]->circuit, 3, 1, diagnostics);
    run_free(&run);
    job_results_free(&reports);
    manifest_free(&manifest);
    return fine;
}

static const struct {
    const char *name;
    Reader *read;
    SpecParser *parse;
} READERS[] = {
    {"aiger", read_aiger, NULL},
    {"smv", read_smv, NULL},
    {"ltlspec", read_smv_properties, NULL},
    {"explicit", read_explicit, NULL},
    {"program", read_program, NULL},
    {"verilog", read_verilog, NULL},
    {"yosys", read_yosys_syntax, NULL},
    {"evidence", read_evidence, NULL},
    {"hltl", NULL, hltl_parse},
    {"mchyper", NULL, mchyper_parse},
    {"autohyper", NULL, autohyper_parse},
    {"hyperqb", NULL, hyperqb_parse},
    {"hyperlasso", NULL, hyperlasso_parse},
    {"bosy", NULL, bosy_parse},
    {"eahyper", NULL, eahyper_parse},
    {"list", read_file_list, NULL},
    {"slang", read_for_slang, NULL},
    {"hyperqb1", NULL, hyperqb1_parse},
    {"hyperltl-bmc", NULL, hyperltl_bmc_parse},
};

static size_t chosen;
static int file;
static char path[32];

// Only memory_exhausted calls it.
_Noreturn void __wrap__exit(int status) {
    (void)status;
    abort();
}

int LLVMFuzzerInitialize(const int *count, char ***arguments) {
    (void)count;
    (void)arguments;
    const char *name = getenv("HYPERLIVE_READER");
    while (chosen < COUNT(READERS) && (!name || strcmp(READERS[chosen].name, name) != 0))
        chosen++;
    assert(chosen < COUNT(READERS) && "HYPERLIVE_READER names a reader");
    static Table symbols;
    static Source *sources[3];
    Diagnostics diagnostics = {0};
    for (int i = 0; i < 2; i++)
        models[i] = model_from_source(sources[i] = source_from_text("model", i ? AIGER : SMV), &symbols, &diagnostics);
    hltl_parse(&game, sources[2] = source_from_text("game", GAME), &diagnostics);
    assert(!diagnostics.error.size);
    file = memfd_create("input", 0);
    (void)snprintf(path, sizeof path, "/dev/fd/%d", file);
    setenv("SELF", path, 1); // the one file that a list can be sure to find
    return 0;
}

// The input goes through a file, so that gzip and the encodings are undone as they are for a user.
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    if (ftruncate(file, (off_t)size) != 0 || pwrite(file, bytes, size, 0) != (ssize_t)size)
        abort();
    Diagnostics diagnostics = {0};
    Source *source = source_read(path, &diagnostics);
    bool fine = source;
    if (source && (READERS[chosen].read || !model_recognise(source))) {
        if (READERS[chosen].parse == hltl_parse)
            dialect_choose(source, true, &diagnostics);
        fine = READERS[chosen].read ? READERS[chosen].read(source, &diagnostics)
                                    : read_spec(READERS[chosen].parse, source, &diagnostics);
    }
    assert(fine == !diagnostics.error.size);
    diagnostics_free(&diagnostics);
    source_free(source);
    return 0;
}
