package io.beamscout.engine;

import io.beamscout.internal.weights.Scaling;
import io.beamscout.internal.weights.StoredSurvey;
import java.util.Objects;
import java.util.SplittableRandom;

/** Drives a tracker through the model's own sweeps, now and then by each of the rarer paths, to warm an engine. */
final class MadeUpDrive {
    private static final int PROBES = 4;

    private final BeamEngine engine;
    private final StoredSurvey survey;
    private final BeamTracker tracker;
    private final MadeUpReport report = new MadeUpReport();
    private final SplittableRandom random = new SplittableRandom(1);
    private int sweep;

    MadeUpDrive(BeamEngine engine) {
        this.engine = engine;
        survey = Objects.requireNonNull(engine.current().model.survey());
        tracker = new BeamTracker(engine, PROBES, survey.spreads().noiseDb());
        tracker.start();
    }

    void takeOccasion(SurpriseMonitor monitor) {
        if (oneIn(32)) {
            tracker.start();
        }
        sweep = oneIn(16) ? random.nextInt(survey.sweeps()) : (sweep + 1) % survey.sweeps();
        double elapsedS = survey.motion().intervalS() * random.nextDouble(2);
        if (sweep < survey.located() && oneIn(4)) {
            tracker.next(
                    elapsedS,
                    survey.eastDm()[sweep] / StoredSurvey.DECIMETRES_A_METRE,
                    survey.northDm()[sweep] / StoredSurvey.DECIMETRES_A_METRE);
        } else {
            tracker.next(elapsedS);
        }
        if (!oneIn(8)) {
            report();
        }
        if (!oneIn(16)) {
            tracker.decide();
            monitor.observe(tracker);
        }
    }

    private void report() {
        if (oneIn(2)) {
            for (int i = 0; i < tracker.probeCount(); i++) {
                tracker.report(tracker.probe(i), powerDb(tracker.probe(i)));
            }
            return;
        }
        report.answer(tracker.round, powerDb(tracker.probe(0)) - engine.codeOffsetDb);
        if (report.count > 0 && oneIn(16)) {
            tracker.reportSweepCodes(report.beams, report.codes, report.count);
        } else {
            tracker.reportCodes(report.beams, report.codes, report.count, report.capacity);
        }
    }

    private double powerDb(int beam) {
        return Math.clamp(
                survey.scale().db(survey.levels()[sweep * survey.beams() + beam]),
                -Scaling.MAX_RSRP_DB,
                Scaling.MAX_RSRP_DB);
    }

    private boolean oneIn(int times) {
        return random.nextInt(times) == 0;
    }
}
