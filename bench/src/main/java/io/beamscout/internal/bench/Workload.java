package io.beamscout.internal.bench;

import io.beamscout.engine.BeamEngine;
import io.beamscout.internal.demo.Shipped;
import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.ModelFile;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** A model in two sizes, the users whom the benchmarks serve in turn, and the drives on which they track. */
record Workload(ModelData model, ModelData compactModel, Survey users, Survey drives) {
    private static final int USERS = 1000;
    private static final int DRIVES = 40;
    private static final String COMPACT_MODEL = "city-16x8-compact.pb";

    private static @Nullable Workload shipped;

    /** Returns the shipped 16x8 model, with users of its city that it has not seen. */
    static synchronized Workload shipped() throws IOException {
        if (shipped == null) {
            shipped = new Workload(
                    Shipped.model(),
                    readCompactModel(),
                    Shipped.unseenUsers(USERS).survey(),
                    Shipped.unseenDrives(DRIVES).simulate().survey());
        }
        return shipped;
    }

    ModelData model(boolean compact) {
        return compact ? compactModel : model;
    }

    BeamEngine.Builder engine(boolean compact, String backend, int threads) {
        return BeamEngine.builder(model(compact)).backend(backend).threads(threads);
    }

    private static ModelData readCompactModel() throws IOException {
        try (InputStream in = Workload.class.getResourceAsStream(COMPACT_MODEL)) {
            if (in == null) {
                throw new IOException("This build lacks the benchmark's compact model, " + COMPACT_MODEL);
            }
            return ModelFile.read(in, COMPACT_MODEL);
        }
    }
}
