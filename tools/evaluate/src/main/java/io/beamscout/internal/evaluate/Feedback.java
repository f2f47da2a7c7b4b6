package io.beamscout.internal.evaluate;

import io.beamscout.engine.BeamSearch;
import io.beamscout.engine.BeamTracker;
import io.beamscout.engine.Prediction;
import io.beamscout.internal.survey.Handset;
import io.beamscout.internal.survey.Survey;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What comes back from one round of probes. Schemes and rivals learn of a sweep in no other way. */
final class Feedback {
    private static final float UNHEARD = Float.NEGATIVE_INFINITY;

    private final int[] probes;

    /** For each beam. A code stands as the middle of its interval, and a later place in a report is weaker. */
    private final float[] heardDb;

    /** Null for exact powers. */
    private final @Nullable Handset report;

    private final boolean isLost;

    private Feedback(int[] probes, float[] heardDb, @Nullable Handset report, boolean isLost) {
        this.probes = probes;
        this.heardDb = heardDb;
        this.report = report;
        this.isLost = isLost;
    }

    static Feedback lost(int beams) {
        return new Feedback(new int[0], silence(beams), null, true);
    }

    /** Takes a power for each beam, which is −∞ but for the probes that are heard. */
    static Feedback exact(int[] probes, float[] powersDb) {
        return new Feedback(probes, powersDb, null, false);
    }

    /** Takes a handset that has just measured, and keeps it. */
    static Feedback coded(int[] probes, Handset report, int beams) {
        float[] heardDb = silence(beams);
        float aboveDb = Float.POSITIVE_INFINITY;
        for (int place = 0; place < report.count(); place++) {
            float middleDb = (float) (report.db(place) + (place == 0 ? 0.5 : -0.5));
            aboveDb = Math.min(middleDb, Math.nextDown(aboveDb));
            heardDb[report.beams()[place]] = aboveDb;
        }
        return new Feedback(probes, heardDb, report, false);
    }

    static float[] silence(int beams) {
        float[] sweepDb = new float[beams];
        Arrays.fill(sweepDb, UNHEARD);
        return sweepDb;
    }

    void sendTo(BeamSearch search) {
        if (report != null) {
            search.reportCodes(report.beams(), report.codes(), report.count(), report.reported());
        } else {
            Arrays.stream(probes).filter(this::hears).forEach(beam -> search.report(beam, heardDb[beam]));
        }
    }

    void sendTo(BeamTracker tracker) {
        if (report != null) {
            tracker.reportCodes(report.beams(), report.codes(), report.count(), report.reported());
        } else {
            Arrays.stream(probes).filter(this::hears).forEach(beam -> tracker.report(beam, heardDb[beam]));
        }
    }

    /** Gives a prediction the powers that were heard, and holds it under them for the other probes. */
    Prediction sendTo(Prediction prediction) {
        Arrays.stream(probes).filter(this::hears).forEach(beam -> prediction.measure(beam, heardDb[beam]));
        if (isSilent() || Arrays.stream(probes).allMatch(this::hears)) {
            return prediction;
        }
        float[] expectedDb = correct(Sweeps.of(heardDb.length, prediction::meanDb));
        Arrays.stream(probes).forEach(beam -> prediction.measure(beam, expectedDb[beam]));
        return prediction;
    }

    /** Puts what was heard in place of what was expected, with a probe that was left out below all that were heard. */
    float[] correct(float[] expectedDb) {
        float ceilingDb = Math.nextDown(weakestDb());
        for (int beam : probes) {
            expectedDb[beam] = hears(beam) ? heardDb[beam] : Math.min(expectedDb[beam], ceilingDb);
        }
        return expectedDb;
    }

    /** Tells a report that never came from one that came with nothing in it. */
    boolean isLost() {
        return isLost;
    }

    boolean isSilent() {
        return !hears(strongest());
    }

    int strongest() {
        return Survey.bestBeam(heardDb);
    }

    /** Returns a power for each beam, which is −∞ where none was heard. */
    float[] heardDb() {
        return heardDb;
    }

    private boolean hears(int beam) {
        return heardDb[beam] != UNHEARD;
    }

    private float weakestDb() {
        return (float) Arrays.stream(probes)
                .filter(this::hears)
                .mapToDouble(beam -> heardDb[beam])
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }
}
