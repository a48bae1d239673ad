#include "evidence/bundle.h"

#include "base/file.h"

#include <dirent.h>
#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

Text *bundle_add(Bundle *bundle, const char *name) {
    assert(!manifest_lists(&bundle->manifest, name));
    manifest_add_file(&bundle->manifest, name);
    PUSH(bundle->contents, (Text){0});
    return &LAST(bundle->contents);
}

void bundle_free(Bundle *bundle) {
    manifest_free(&bundle->manifest);
    EACH (contents, bundle->contents)
        RELEASE(*contents);
    RELEASE(bundle->contents);
}

static bool save_in(const char *folder, const char *name, const Text *contents, Diagnostics *diagnostics) {
    Text path = path_join(folder, name);
    bool saved = file_save(path.items, contents, diagnostics);
    RELEASE(path);
    return saved;
}

static const char *specification_of(const Inputs *inputs) { return inputs->spec_path ? inputs->spec_path : "-f"; }

static bool save_manifest(Manifest *manifest, const char *folder, const Inputs *inputs, Diagnostics *diagnostics) {
    Text text = {0};
    manifest->specification = specification_of(inputs);
    manifest_print(&text, manifest);
    bool saved = save_in(folder, MANIFEST_FILE, &text, diagnostics);
    RELEASE(text);
    return saved;
}

static bool check_free(const char *folder, const char *name, Diagnostics *diagnostics) {
    Text path = path_join(folder, name);
    struct stat status;
    bool is_free = lstat(path.items, &status) != 0 ||
                   report_error(diagnostics, (Place){0},
                                "%s was not written by hyperlive; move it away or choose another --out", path.items);
    RELEASE(path);
    return is_free;
}

// An input can stand in for a file that would say the same.
static bool check_no_input(const char *folder, const char *name, const Text *contents, const Inputs *inputs,
                           Diagnostics *diagnostics) {
    Text path = path_join(folder, name);
    bool fine =
        !inputs_include(inputs, path.items) || file_contains(path.items, contents) ||
        report_error(diagnostics, (Place){0},
                     "the evidence would replace the input %s; move it away or choose another --out", path.items);
    RELEASE(path);
    return fine;
}

static bool is_input(const char *folder, const char *name, const Inputs *inputs) {
    Text path = path_join(folder, name);
    bool included = inputs_include(inputs, path.items);
    RELEASE(path);
    return included;
}

static bool is_form_of_input(const char *folder, const char *name, const Inputs *inputs) {
    bool is_system =
        !strcmp(name, SYSTEM_FILE) || !strcmp(name, SYSTEM_VERILOG_FILE) || !strcmp(name, SYSTEM_GRAPH_FILE);
    return is_input(folder, name, inputs) ||
           (is_system && (is_input(folder, SYSTEM_FILE, inputs) || is_input(folder, SYSTEM_VERILOG_FILE, inputs)));
}

// An input stays, and stays listed. So do the other forms of a synthesised system that is an input.
static bool remove_stale(Manifest *manifest, const char *folder, const char *name, const Inputs *inputs,
                         Diagnostics *diagnostics) {
    Text path = path_join(folder, name);
    bool fine = true;
    if (is_form_of_input(folder, name, inputs))
        manifest_add_file(manifest, name);
    else if (unlink(path.items) != 0 && errno != ENOENT)
        fine = report_error(diagnostics, (Place){0}, "cannot remove %s: %s", path.items, strerror(errno));
    RELEASE(path);
    return fine;
}

bool bundle_save(Bundle *bundle, const char *folder, const Inputs *inputs, Diagnostics *diagnostics) {
    Manifest old = {0};
    Manifest interim = {.is_synthesis = bundle->manifest.is_synthesis};
    bool fine = folder_make(folder, diagnostics) && manifest_read(&old, folder, diagnostics) != MANIFEST_BROKEN;
    EACH (name, old.files)
        manifest_add_file(&interim, *name);
    EACH (name, bundle->manifest.files) {
        fine = fine && (manifest_lists(&old, *name) || check_free(folder, *name, diagnostics));
        manifest_add_file(&interim, *name);
    }
    for (uint32_t i = 0; fine && i < bundle->contents.size; i++)
        fine = check_no_input(folder, bundle->manifest.files.items[i], &bundle->contents.items[i], inputs, diagnostics);
    fine = fine && save_manifest(&interim, folder, inputs, diagnostics);
    EACH (name, old.files)
        fine = fine && (manifest_lists(&bundle->manifest, *name) ||
                        remove_stale(&bundle->manifest, folder, *name, inputs, diagnostics));
    for (uint32_t i = 0; fine && i < bundle->contents.size; i++)
        fine = save_in(folder, bundle->manifest.files.items[i], &bundle->contents.items[i], diagnostics);
    fine = fine && save_manifest(&bundle->manifest, folder, inputs, diagnostics);
    manifest_free(&interim);
    manifest_free(&old);
    return fine;
}

// Leaves nothing of ours, if it can.
static bool withdraw(const char *folder, const Inputs *inputs, Diagnostics *diagnostics) {
    Bundle empty = {0};
    bool fine = bundle_save(&empty, folder, inputs, diagnostics);
    if (fine && !empty.manifest.files.size) {
        fine = remove_stale(&empty.manifest, folder, MANIFEST_FILE, inputs, diagnostics);
        rmdir(folder);
    }
    bundle_free(&empty);
    return fine;
}

static bool is_outdated(const char *folder, const char *name, const Problem *problem, const Inputs *inputs) {
    Manifest manifest = {0};
    Diagnostics ignored = {0};
    ManifestState state = manifest_read(&manifest, folder, &ignored);
    bool outdated = state == MANIFEST_READ && !inputs->property_name &&
                    (!strcmp(manifest.specification, specification_of(inputs)) ||
                     file_is_same(manifest.specification, specification_of(inputs)));
    EACH (property, problem->properties)
        outdated |= state != MANIFEST_ABSENT && !strcmp((*property)->name, name);
    diagnostics_free(&ignored);
    manifest_free(&manifest);
    return outdated;
}

bool bundles_withdraw(const char *root, const Problem *problem, const Inputs *inputs, Diagnostics *diagnostics) {
    Bundle empty = {0};
    bool fine = bundle_save(&empty, root, inputs, diagnostics);
    bundle_free(&empty);
    DIR *listing = fine ? opendir(root) : NULL;
    for (const struct dirent *entry; listing && fine && (entry = readdir(listing));) {
        Text folder = path_join(root, entry->d_name);
        if (entry->d_name[0] != '.' && is_outdated(folder.items, entry->d_name, problem, inputs))
            fine = withdraw(folder.items, inputs, diagnostics);
        RELEASE(folder);
    }
    if (listing)
        closedir(listing);
    return fine;
}
