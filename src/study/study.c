#include "study/study.h"

#include <stdlib.h>

Status study_create(Study *study, const Settings *base, int count, Error *error)
{
    if (base)
        TRY(settings_resolve(base, &study->base, error));
    study->rows = calloc((size_t)count, sizeof *study->rows);
    study->count = count;
    if (!study->rows)
        return error_set(error, STATUS_FAILED, "out of memory");
    for (int k = 0; k < count; k++)
        study->rows[k].result = job_result_empty();
    return STATUS_OK;
}

void study_destroy(Study *study)
{
    free(study->rows);
    study->rows = NULL;
}

bool study_key_is_overridden(const Settings *base, const char *key)
{
    return base->items[key_index(key)].source == SETTING_OVERRIDDEN;
}

bool study_row_is_listed(const StudyRow *row)
{
    return row->selected || (row->asked_earlier && row->result.state == JOB_FINISHED);
}
