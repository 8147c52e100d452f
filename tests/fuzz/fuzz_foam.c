/* The reader of OpenFOAM dictionaries, and every way of asking its tree for a value. No folder is
 * allowed, so #include opens nothing. */
#include "foam/dictionary.h"
#include "foam/value.h"
#include "fuzz.h"

static void ask(const FoamNode *dictionary, const char *keyword)
{
    Error error;
    const FoamNode *node = NULL;
    const char *word = NULL;
    double vector[3];
    (void)foam_switch(dictionary, keyword);
    (void)foam_word(dictionary, keyword, &word, &error);
    (void)foam_list(dictionary, keyword, &node, &error);
    (void)foam_value(dictionary, keyword, 1, vector, &error);
    (void)foam_value(dictionary, keyword, 3, vector, &error);
    (void)foam_dimensioned(dictionary, keyword, (FoamUnit){0, 2, -1}, vector, &error);
    if (foam_dictionary(dictionary, keyword, &node, &error) == STATUS_OK && node->first)
        ask(node, node->last->text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    FoamFolder folder = {.path = "case"};
    const FoamNode *dictionary = NULL;
    Error error;
    const Status status =
        foam_parse(&folder, "case/file", (const char *)data, size, &dictionary, &error);
    if (accepted(status, &error) && dictionary->first) {
        ask(dictionary, dictionary->first->text);
        ask(dictionary, dictionary->last->text);
        ask(dictionary, "leftWall");
    }
    foam_store_destroy(&folder.store);
    return 0;
}
