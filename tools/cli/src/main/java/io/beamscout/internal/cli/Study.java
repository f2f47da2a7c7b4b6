package io.beamscout.internal.cli;

import io.beamscout.engine.BeamEngine;
import io.beamscout.internal.evaluate.Comparison;
import io.beamscout.internal.evaluate.Evaluation;
import io.beamscout.internal.evaluate.Findings;
import io.beamscout.internal.evaluate.Followers;
import io.beamscout.internal.evaluate.Lineup;
import io.beamscout.internal.evaluate.LossCurves;
import io.beamscout.internal.evaluate.Stresses;
import io.beamscout.internal.evaluate.Testbed;
import io.beamscout.internal.evaluate.Track;
import java.io.PrintWriter;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The long steps of {@code evaluate} and {@code demo}, with their progress. */
record Study(BeamEngine engine, Lineup lineup, PrintWriter err) {
    Comparison compare(Testbed users) {
        return Comparison.of(users, this::evaluate);
    }

    Evaluation evaluate(Testbed users) {
        return showing("Serving users", users.users(), done -> Evaluation.run(engine, lineup, users, done));
    }

    LossCurves curves(Testbed users) {
        return showing("Drawing curves", users.users(), done -> LossCurves.run(engine, lineup, users, done));
    }

    LossCurves quickCurves(Testbed users) {
        return showing("Drawing curves", users.users(), done -> LossCurves.quick(engine, lineup, users, done));
    }

    Findings.Tracking follow(Track track, Testbed drives, @Nullable Testbed tuneOn, boolean underStress) {
        Followers asked = new Followers(engine, track, drives, tuneOn);
        Comparison comparison = Comparison.of(drives, testbed -> {
            Followers followers = testbed.conditions().equals(drives.conditions())
                    ? asked
                    : new Followers(engine, track, testbed, tuneOn);
            return showing("Following drives", testbed.users(), done -> followers.evaluate(testbed, done));
        });
        return new Findings.Tracking(
                comparison,
                underStress
                        ? showing("Stressing", Stresses.STEPS, done -> new Stresses(asked, comparison.asked(), done))
                        : null);
    }

    /** Like {@link #follow}, under the testbed's own conditions alone and with no stress. */
    Findings.Tracking quickFollow(Track track, Testbed drives, Testbed tuneOn) {
        Followers followers = new Followers(engine, track, drives, tuneOn);
        Evaluation asked = showing("Following drives", drives.users(), done -> followers.evaluate(drives, done));
        return new Findings.Tracking(new Comparison(asked, null), null);
    }

    private <T> T showing(String task, int steps, Function<IntConsumer, T> work) {
        try (Progress progress = new Progress(err, task, steps)) {
            return work.apply(progress);
        }
    }
}
