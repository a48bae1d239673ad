#include "worker/defaults.h"

#include <fcntl.h>
#include <limits.h>
#include <math.h>
#include <sched.h>
#include <stdio.h>
#include <unistd.h>

static const double USABLE_MEMORY = 0.8;
static const double MEGABYTE = 1 << 20;

static void read_start(const char *path, char *text, size_t size) {
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    ssize_t length = descriptor < 0 ? 0 : read(descriptor, text, size - 1);
    if (descriptor >= 0)
        close(descriptor);
    text[length > 0 ? length : 0] = '\0';
}

// INFINITY for "max", for 0 and for no text at all.
static double limit_in(const char *text) {
    double number = text ? strtod(text, NULL) : 0;
    return number > 0 ? number : INFINITY;
}

// A container sees its own group at the root, under whatever name, so groups that do not exist are passed over.
static double lowest_on_the_way_up(const char *root, const char *controller, char *group, const char *file) {
    double lowest = INFINITY;
    for (char *end = group + strlen(group); end; end = strrchr(group, '/')) {
        *end = '\0';
        char path[PATH_MAX];
        char text[32] = "";
        if (snprintf(path, sizeof path, "%s%s%s/%s", root, controller, group, file) < (int)sizeof path)
            read_start(path, text, sizeof text);
        lowest = fmin(lowest, limit_in(text) / MEGABYTE);
    }
    return lowest;
}

// Each line is NUMBER:CONTROLLERS:GROUP. Version 2 has no controllers there.
double control_group_megabytes(const char *membership, const char *root) {
    char lines[PATH_MAX];
    read_start(membership, lines, sizeof lines);
    double lowest = INFINITY;
    char *rest = NULL;
    for (char *line = strtok_r(lines, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        char *controllers = strchr(line, ':');
        char *group = controllers ? strchr(++controllers, ':') : NULL;
        if (!group)
            continue;
        *group++ = '\0';
        if (!*controllers)
            lowest = fmin(lowest, lowest_on_the_way_up(root, "", group, "memory.max"));
        else if (strstr(controllers, "memory"))
            lowest = fmin(lowest, lowest_on_the_way_up(root, "/memory", group, "memory.limit_in_bytes"));
    }
    return lowest;
}

// Slurm may also keep its limit by watching the job, with no control group.
static double slurm_megabytes(void) {
    return fmin(limit_in(getenv("SLURM_MEM_PER_NODE")),
                limit_in(getenv("SLURM_MEM_PER_CPU")) * limit_in(getenv("SLURM_CPUS_ON_NODE")));
}

Limits limits_with_defaults(Limits limits) {
    cpu_set_t cores;
    if (!limits.jobs)
        limits.jobs = sched_getaffinity(0, sizeof cores, &cores) == 0 ? (uint32_t)CPU_COUNT(&cores) : 1;
    if (limits.megabytes <= 0) {
        double physical = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE) / MEGABYTE;
        double granted = fmin(control_group_megabytes("/proc/self/cgroup", "/sys/fs/cgroup"), slurm_megabytes());
        limits.megabytes = USABLE_MEMORY * fmin(physical, granted);
    }
    return limits;
}
