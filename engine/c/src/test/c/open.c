/* open MODEL.pb: tries twice, and prints each status and message. It ends with 0 if it is still alive. */
#include "check.h"

int main(int argc, char **argv) {
    CHECK(argc == 2);
    beamscout_options options = {.size = sizeof options, .flags = BEAMSCOUT_NO_WARM_UP};
    for (int attempt = 0; attempt < 2; attempt++) {
        beamscout_engine *engine = NULL;
        beamscout_status status = beamscout_open(argv[1], &options, &engine);
        printf("%d %s\n", status, beamscout_message());
    }
    return EXIT_SUCCESS;
}
