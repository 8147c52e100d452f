#include "base/memory.h"

#include "base/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* INFINITY if the file is missing or says "max". */
static double limit_read(const char *root, const char *group, const char *file)
{
    char path[4096] = "";
    text_append(path, sizeof path, "%s%s/%s", root, group, file);
    char *text = NULL;
    Error unused;
    const double limit = text_read(path, &text, &unused) == STATUS_OK ? strtod(text, NULL) : 0;
    free(text);
    return limit > 0 ? limit : INFINITY;
}

/* The least limit of a control group and those above it. `marker` precedes the group's path among
 * the lines of /proc/self/cgroup. */
static double group_limit(const char *marker, const char *root, const char *file)
{
    char *lines = NULL;
    Error unused;
    char *found =
        text_read("/proc/self/cgroup", &lines, &unused) == STATUS_OK ? strstr(lines, marker) : NULL;
    double limit = INFINITY;
    if (found) {
        char *group = found + strlen(marker);
        for (char *end = group + strcspn(group, "\n"); end; end = strrchr(group, '/')) {
            *end = '\0';
            limit = fmin(limit, limit_read(root, group, file));
        }
    }
    free(lines);
    return limit;
}

double memory_available(void)
{
    const long pages = sysconf(_SC_PHYS_PAGES);
    const double physical = pages > 0 ? (double)pages * (double)sysconf(_SC_PAGESIZE) : INFINITY;
    const double version_1 =
        group_limit(":memory:", "/sys/fs/cgroup/memory", "memory.limit_in_bytes");
    const double version_2 = group_limit("0::", "/sys/fs/cgroup", "memory.max");
    return fmin(physical, fmin(version_1, version_2));
}
