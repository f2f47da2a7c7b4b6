package io.beamscout.internal.bench;

import io.beamscout.engine.BeamEngine;
import io.beamscout.internal.demo.Shipped;
import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.ModelData;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A model, the users whom the benchmarks serve in turn, and the drives on which they track. */
record Workload(ModelData model, Survey users, Survey drives) {
    private static final int USERS = 1000;
    private static final int DRIVES = 40;

    private static @Nullable Workload shipped;

    /** Returns the shipped 16x8 model, with users of its city that it has not seen. */
    static synchronized Workload shipped() throws IOException {
        if (shipped == null) {
            shipped = new Workload(
                    Shipped.model(),
                    Shipped.unseenUsers(USERS).survey(),
                    Shipped.unseenDrives(DRIVES).simulate().survey());
        }
        return shipped;
    }

    BeamEngine.Builder engine(String backend, int threads) {
        return BeamEngine.builder(model).backend(backend).threads(threads);
    }
}
