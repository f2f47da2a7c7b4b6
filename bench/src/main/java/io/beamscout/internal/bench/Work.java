package io.beamscout.internal.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One line of the results: a method of {@link EngineBenchmark} with its parameters.
 *
 * @param row the decision that it is, or is a part or a batch of; none for a tracker
 * @param isBatched the peer runs it in batches, and not as a single pass
 */
record Work(String name, String benchmark, @Nullable Row row, int users, boolean isBatched) {
    /** So many trackers do not fit a core's own caches, so each step fetches its user's state anew. */
    static final Work TRACK = new Work("track", "track", null, 1000, false);

    static List<Work> all(Effort effort) {
        List<Work> all = new ArrayList<>();
        Arrays.stream(Row.values()).forEach(row -> all.add(decision(row)));
        all.add(TRACK);
        all.add(new Work("track-one-user", TRACK.benchmark, null, 1, false));
        all.add(new Work("pass", "pass", Row.TWO_STAGE, 1, false));
        all.add(new Work("round", "round", Row.ITERATIVE, 1, true));
        all.add(new Work("report-to-probe", "reportToProbe", Row.ITERATIVE, 1, false));
        effort.batches()
                .forEach(users -> all.add(new Work("two-stage-x" + users, "decide", Row.TWO_STAGE, users, true)));
        return all;
    }

    static Work decision(Row row) {
        return new Work(row.label, "decide", row, 1, row.scoresCandidates());
    }

    boolean isOneDecision() {
        return row != null && name.equals(row.label);
    }

    boolean isCompact() {
        return row != null && row.isCompact();
    }

    boolean hasPeer() {
        return row != null && row.runsNetworks();
    }
}
