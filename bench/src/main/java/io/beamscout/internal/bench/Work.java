package io.beamscout.internal.bench;

import io.beamscout.engine.Scheme;
import java.util.ArrayList;
import java.util.List;

/**
 * One line of the results: a method of {@link EngineBenchmark} with its parameters.
 *
 * @param isBatched the peer runs it in batches, and not as a single pass
 */
record Work(String name, String benchmark, String scheme, int users, boolean isBatched) {
    /** So many trackers do not fit a core's own caches, so each step fetches its user's state anew. */
    static final Work TRACK = new Work("track", "track", "track", 1000, false);

    static List<Work> all(Effort effort) {
        String twoStage = Scheme.twoStage().name();
        String iterative = Scheme.iterative().name();
        List<Work> all = new ArrayList<>();
        Schemes.ALL.forEach(scheme -> all.add(decision(scheme)));
        all.add(TRACK);
        all.add(new Work("track-one-user", TRACK.benchmark, TRACK.scheme, 1, false));
        all.add(new Work("pass", "pass", twoStage, 1, false));
        all.add(new Work("round", "round", iterative, 1, true));
        all.add(new Work("report-to-probe", "reportToProbe", iterative, 1, false));
        effort.batches().forEach(users -> all.add(new Work("two-stage-x" + users, "decide", twoStage, users, true)));
        return all;
    }

    static Work decision(Scheme scheme) {
        return new Work(
                scheme.name(),
                "decide",
                scheme.name(),
                1,
                scheme.name().equals(Scheme.iterative().name()));
    }

    boolean isOneDecision() {
        return name.equals(scheme);
    }

    boolean hasPeer() {
        return Schemes.PAPER_US.containsKey(scheme);
    }
}
