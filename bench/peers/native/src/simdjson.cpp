// simdjson's first stage alone: it checks UTF-8 and finds where each token starts.
#include <simdjson.h>

using Stage = simdjson::internal::dom_parser_implementation;

extern "C" Stage *stage1_new(size_t capacity) {
    std::unique_ptr<Stage> stage;
    auto error = simdjson::get_active_implementation()->create_dom_parser_implementation(
        capacity, simdjson::DEFAULT_MAX_DEPTH, stage);
    return error ? nullptr : stage.release();
}

extern "C" size_t stage1_run(Stage *stage, const uint8_t *text, size_t length) {
    auto error = stage->stage1(text, length, simdjson::stage1_mode::regular);
    return error ? 0 : stage->n_structural_indexes;
}

extern "C" const uint32_t *stage1_starts(const Stage *stage) {
    return stage->structural_indexes.get();
}

extern "C" void stage1_free(Stage *stage) {
    delete stage;
}
