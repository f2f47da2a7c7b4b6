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
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;

/** Runs searches and trackers on the validation rows, with the constants of a candidate survey, and adds up the cost. */
final class Rehearsal {
    /** The loss that one more probe must save to be worth sending. */
    private static final double PROBE_PRICE_DB = 0.03;

    private static final Scheme TWO_REPORTS =
            Scheme.adaptive(0, 2 * Handset.USUALLY_REPORTED, Handset.USUALLY_REPORTED);

    /** Users that follow one another may be on one drive, and fail together. */
    private static final int USERS_A_PART = 40;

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
                .with(fold.stored().motion().with(motion.wander(), motion.nearby(), motion.levelDb()));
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
    Cost searchCost(StoredSurvey candidate) {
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
        return new Cost(new double[] {cost});
    }

    /** Returns the loss of searches with no position and two coded reports, plus that of the trackers. */
    Cost codedCost(StoredSurvey candidate) {
        DoubleStream.Builder parts = DoubleStream.builder();
        Arrays.stream(trackingCost(candidate).parts()).forEach(parts);
        double cost = 0;
        for (Fold fold : folds) {
            try (BeamEngine engine = open(fold, candidate)) {
                BeamSearch search = engine.newSearch(TWO_REPORTS);
                for (int user = 0; user < fold.users().count(); user++) {
                    for (search.startUnlocated(); !search.isDone(); search.advance()) {
                        measure(fold.users().heard().sweepsDb()[user], search.probeCount(), search::probe);
                        search.reportCodes(handset.beams(), handset.codes(), handset.count());
                    }
                    cost += fold.users().lossDb(user, search.bestBeam());
                    if ((user + 1) % USERS_A_PART == 0) {
                        parts.add(cost);
                        cost = 0;
                    }
                }
            }
        }
        return new Cost(parts.add(cost).build().toArray());
    }

    /** Returns the loss of trackers with coded reports and no position. */
    Cost trackingCost(StoredSurvey candidate) {
        Map<Fold.Rows, Double> byDrive = new LinkedHashMap<>();
        follow(
                candidate,
                Handset.USUALLY_REPORTED,
                true,
                (drive, tracker, row) -> byDrive.merge(drive, drive.lossDb(row, tracker.bestBeam()), Double::sum));
        return new Cost(
                byDrive.values().stream().mapToDouble(Double::doubleValue).toArray());
    }

    /** Sees a tracker after each occasion. */
    interface Watcher {
        void see(Fold.Rows drive, BeamTracker tracker, int row);
    }

    /** Tracks every validation drive from a cold start, with no position. */
    void follow(StoredSurvey candidate, int probeCount, boolean coded, Watcher watcher) {
        for (Fold fold : folds.stream().filter(each -> !each.drives().isEmpty()).toList()) {
            try (BeamEngine engine = open(fold, candidate)) {
                BeamTracker tracker = engine.newTracker(probeCount, 0);
                for (Fold.Rows drive : fold.drives()) {
                    tracker.start();
                    for (int row = 0; row < drive.count(); row++) {
                        takeOccasion(tracker, drive.heard(), row, coded);
                        watcher.see(drive, tracker, row);
                    }
                }
            }
        }
    }

    private void takeOccasion(BeamTracker tracker, Survey drive, int row, boolean coded) {
        float[] sweepDb = drive.sweepsDb()[row];
        tracker.next(row == 0 ? 0 : drive.timeS(row) - drive.timeS(row - 1));
        if (coded) {
            measure(sweepDb, tracker.probeCount(), tracker::probe);
            tracker.reportCodes(handset.beams(), handset.codes(), handset.count());
        } else {
            for (int i = 0; i < tracker.probeCount(); i++) {
                tracker.report(tracker.probe(i), sweepDb[tracker.probe(i)]);
            }
        }
        tracker.decide();
    }

    private void measure(float[] sweepDb, int count, IntUnaryOperator probe) {
        for (int i = 0; i < count; i++) {
            probes[i] = probe.applyAsInt(i);
        }
        handset.measure(sweepDb, probes, count);
    }
}
