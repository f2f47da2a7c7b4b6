/* What programs built against the first header rely on. No line here may change, and this is C++ as well as C. */
#include <assert.h>
#include <beamscout.h>

#define AT(type, field, offset, bytes) \
    static_assert(offsetof(type, field) == (offset) && sizeof(((type *)0)->field) == (bytes), #type "." #field)

AT(beamscout_options, size, 0, 8);
AT(beamscout_options, backend, 8, 8);
AT(beamscout_options, code_offset_db, 16, 8);
AT(beamscout_options, threads, 24, 4);
AT(beamscout_options, flags, 28, 4);

AT(beamscout_description, size, 0, 8);
AT(beamscout_description, horizontal_beams, 8, 4);
AT(beamscout_description, vertical_beams, 12, 4);
AT(beamscout_description, flags, 16, 4);
AT(beamscout_description, backend, 20, 236);

AT(beamscout_turn, user, 0, 8);
AT(beamscout_turn, step, 8, 4);
AT(beamscout_turn, has_position, 12, 4);
AT(beamscout_turn, x_m, 16, 8);
AT(beamscout_turn, y_m, 24, 8);
AT(beamscout_turn, elapsed_s, 32, 8);
AT(beamscout_turn, report, 40, 4);
AT(beamscout_turn, report_count, 44, 4);
AT(beamscout_turn, report_capacity, 48, 4);
AT(beamscout_turn, report_beams, 52, 64);
AT(beamscout_turn, report_codes, 116, 64);
AT(beamscout_turn, report_db, 180, 64);
AT(beamscout_turn, status, 244, 4);
AT(beamscout_turn, flags, 248, 4);
AT(beamscout_turn, beam, 252, 4);
AT(beamscout_turn, probe_count, 256, 4);
AT(beamscout_turn, probes, 260, 64);
AT(beamscout_turn, expected_loss_db, 328, 8);

static_assert(BEAMSCOUT_OK == 0 && BEAMSCOUT_BAD_ARGUMENT == 1 && BEAMSCOUT_BAD_HANDLE == 2, "statuses");
static_assert(BEAMSCOUT_BAD_STATE == 3 && BEAMSCOUT_BAD_MODEL == 4, "statuses");
static_assert(BEAMSCOUT_NO_RUNTIME == 5 && BEAMSCOUT_FAILED == 6, "statuses");
static_assert(BEAMSCOUT_NO_WARM_UP == 1 && BEAMSCOUT_HAS_NETWORKS == 1 && BEAMSCOUT_HAS_SURVEY == 2, "flags");
static_assert(BEAMSCOUT_LOST == 1 && BEAMSCOUT_DONE == 2 && BEAMSCOUT_OFF_MAP == 4, "flags");
static_assert(BEAMSCOUT_SKIP == 0 && BEAMSCOUT_START == 1 && BEAMSCOUT_ADVANCE == 2, "steps");
static_assert(BEAMSCOUT_DECIDE == 3 && BEAMSCOUT_NEXT == 4, "steps");
static_assert(BEAMSCOUT_NO_REPORT == 0 && BEAMSCOUT_CODES == 1, "reports");
static_assert(BEAMSCOUT_SWEEP_CODES == 2 && BEAMSCOUT_POWERS == 3, "reports");

/* A compiler refuses a second declaration of another type. */
#ifndef __cplusplus
const char *beamscout_message(void);
int32_t beamscout_open(const char *, const beamscout_options *, beamscout_engine **);
int32_t beamscout_swap(beamscout_engine *, const char *);
int32_t beamscout_close(beamscout_engine *);
int32_t beamscout_describe(beamscout_engine *, beamscout_description *);
int32_t beamscout_attach_thread(void);
int32_t beamscout_new_tracker(beamscout_engine *, int32_t, double, beamscout_user **);
int32_t beamscout_new_two_stage(beamscout_engine *, int32_t, int32_t, beamscout_user **);
int32_t beamscout_new_iterative(beamscout_engine *, int32_t, beamscout_user **);
int32_t beamscout_new_adaptive(beamscout_engine *, double, int32_t, int32_t, beamscout_user **);
int32_t beamscout_free_user(beamscout_engine *, beamscout_user *);
int32_t beamscout_serve(beamscout_engine *, beamscout_turn *, size_t, size_t);
int32_t beamscout_enable_alarm(beamscout_engine *);
int32_t beamscout_read_alarm(beamscout_engine *, double *, double *);
#endif

/* The first sizes get past the check of sizes, and as far as the handle. */
int main(void) {
    beamscout_description description = {256, 0, 0, 0, ""};
    return beamscout_serve(NULL, NULL, 0, 336) != BEAMSCOUT_BAD_HANDLE ||
           beamscout_describe(NULL, &description) != BEAMSCOUT_BAD_HANDLE;
}
