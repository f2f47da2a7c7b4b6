package io.beamscout.internal.fit;

import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.BeamSearch;
import io.beamscout.engine.BeamTracker;
import io.beamscout.engine.Scheme;
import io.beamscout.internal.survey.Handset;
import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.Motion;
import io.beamscout.internal.weights.StoredSurvey;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** Runs searches and trackers on the validation rows, with the constants of a candidate survey, and adds up the cost. */
final class Rehearsal {
    /** The loss that one more probe must save to be worth sending. */
    private static final double PROBE_PRICE_DB = 0.03;

    private static final Scheme TWO_REPORTS =
            Scheme.adaptive(0, 2 * Handset.USUALLY_REPORTED, Handset.USUALLY_REPORTED);

    final ModelData model;
    final List<Fold> folds;

    private final int shiftDb;
    private final Handset handset;
    private final int[] probes = new int[Handset.MOST_PROBES];

    Rehearsal(ModelData model, List<Fold> folds, int shiftDb) {
        this.model = model;
        this.folds = folds;
        this.shiftDb = shiftDb;
        handset = new Handset(Handset.USUALLY_REPORTED, shiftDb);
    }

    /** Returns a fold's sweeps and routes under a candidate's constants. */
    static StoredSurvey stored(Fold fold, StoredSurvey candidate) {
        Motion motion = candidate.motion();
        return fold.stored()
                .with(candidate.spreads())
                .with(fold.stored().motion().with(motion.wander(), motion.levelDb(), null));
    }

    /** Opens the backend that is quickest to open, as it will be given no work. */
    BeamEngine open(Fold fold, StoredSurvey candidate) {
        return BeamEngine.builder(model.withSurvey(stored(fold, candidate)))
                .backend("reference")
                .codeOffsetDb(-shiftDb)
                .warmUp(false)
                .open();
    }

    /** Returns the loss of the adaptive scheme's defaults on exact reports, plus the price of its probes. */
    double searchCost(StoredSurvey candidate) {
        double cost = 0;
        for (Fold fold : folds) {
            try (BeamEngine engine = open(fold, candidate)) {
                BeamSearch search = engine.newSearch(Scheme.adaptive());
                Survey users = fold.users().heard();
                for (int user = 0; user < users.rows(); user++) {
                    for (users.start(search, user); !search.isDone(); search.advance()) {
                        search.report(search.probe(0), users.sweepsDb()[user][search.probe(0)]);
                        cost += PROBE_PRICE_DB;
                    }
                    cost += fold.users().lossDb(user, search.bestBeam());
                }
            }
        }
        return cost;
    }

    /** Returns the loss of searches with no position and two coded reports, plus that of the trackers. */
    double codedCost(StoredSurvey candidate) {
        double cost = trackingCost(candidate);
        for (Fold fold : folds) {
            try (BeamEngine engine = open(fold, candidate)) {
                BeamSearch search = engine.newSearch(TWO_REPORTS);
                for (int user = 0; user < fold.users().count(); user++) {
                    for (search.startUnlocated(); !search.isDone(); search.advance()) {
                        measure(fold.users().heard().sweepsDb()[user], search.probeCount(), search::probe);
                        search.reportCodes(handset.beams(), handset.codes(), handset.count());
                    }
                    cost += fold.users().lossDb(user, search.bestBeam());
                }
            }
        }
        return cost;
    }

    /** Returns the loss of trackers with coded reports and no position. */
    double trackingCost(StoredSurvey candidate) {
        double[] cost = {0};
        for (Fold fold : folds) {
            follow(fold, candidate, (drive, tracker, row) -> cost[0] += drive.lossDb(row, tracker.bestBeam()));
        }
        return cost[0];
    }

    /** Sees a tracker after each occasion. */
    interface Watcher {
        void see(Fold.Rows drive, BeamTracker tracker, int row);
    }

    void follow(Fold fold, StoredSurvey candidate, Watcher watcher) {
        if (fold.drives().isEmpty()) {
            return;
        }
        try (BeamEngine engine = open(fold, candidate)) {
            BeamTracker tracker = engine.newTracker();
            for (Fold.Rows drive : fold.drives()) {
                Survey heard = drive.heard();
                tracker.start();
                for (int row = 0; row < heard.rows(); row++) {
                    tracker.next(row == 0 ? 0 : heard.timeS(row) - heard.timeS(row - 1));
                    measure(heard.sweepsDb()[row], tracker.probeCount(), tracker::probe);
                    tracker.reportCodes(handset.beams(), handset.codes(), handset.count());
                    tracker.decide();
                    watcher.see(drive, tracker, row);
                }
            }
        }
    }

    private void measure(float[] sweepDb, int count, IntUnaryOperator probe) {
        for (int i = 0; i < count; i++) {
            probes[i] = probe.applyAsInt(i);
        }
        handset.measure(sweepDb, probes, count);
    }
}
