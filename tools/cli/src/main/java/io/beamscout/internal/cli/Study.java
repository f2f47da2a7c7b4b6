package io.beamscout.internal.cli;

import io.beamscout.engine.BeamEngine;
import io.beamscout.internal.evaluate.Evaluation;
import io.beamscout.internal.evaluate.Lineup;
import io.beamscout.internal.evaluate.LossCurves;
import io.beamscout.internal.evaluate.Testbed;
import java.io.PrintWriter;

/** The two long steps of {@code evaluate} and {@code demo}, with their progress. */
record Study(BeamEngine engine, Lineup lineup, PrintWriter err) {
    Evaluation evaluate(Testbed testbed) {
        try (Progress progress = new Progress(err, "Serving users", testbed.users())) {
            return Evaluation.run(engine, lineup, testbed, progress);
        }
    }

    LossCurves curves(Testbed testbed) {
        try (Progress progress = new Progress(err, "Drawing curves", testbed.users())) {
            return LossCurves.run(engine, lineup, testbed, progress);
        }
    }
}
