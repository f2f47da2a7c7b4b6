package io.beamscout.internal.fit;

import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.BeamTracker;
import io.beamscout.engine.SurpriseMonitor;
import io.beamscout.internal.survey.Handset;
import io.beamscout.internal.survey.Survey;
import io.beamscout.weights.Model;

/**
 * How trackers fared on drives, each from a cold start, with four coded probes and no position.
 *
 * @param alarmed the share of occasions after which the alarm was up
 */
record Following(double lossDb, double alarmed) {
    static BeamEngine open(Model model, int shiftDb) {
        return BeamEngine.builder(model)
                .backend("reference")
                .codeOffsetDb(-shiftDb)
                .warmUp(false)
                .open();
    }

    static Following of(Model model, Survey drives) {
        int shiftDb = Handset.shiftDbFor(drives);
        try (BeamEngine engine = open(model, shiftDb)) {
            return of(engine, engine.newSurpriseMonitor(), drives, shiftDb);
        }
    }

    /** The drives take turns, as the users of a cell do. */
    static Following of(BeamEngine engine, SurpriseMonitor monitor, Survey survey, int shiftDb) {
        Handset handset = new Handset(Handset.USUALLY_REPORTED, shiftDb);
        int[][] drives = survey.drives();
        BeamTracker[] trackers = new BeamTracker[drives.length];
        int[] probes = new int[Handset.USUALLY_REPORTED];
        double lossDb = 0;
        double alarmed = 0;
        for (int step = 0, done = 0; done < survey.rows(); step++) {
            for (int drive = 0; drive < drives.length; drive++) {
                if (step >= drives[drive].length) {
                    continue;
                }
                if (step == 0) {
                    trackers[drive] = engine.newTracker(probes.length, 0);
                    trackers[drive].start();
                }
                BeamTracker tracker = trackers[drive];
                int row = drives[drive][step];
                tracker.next(step == 0 ? 0 : survey.timeS(row) - survey.timeS(drives[drive][step - 1]));
                for (int i = 0; i < tracker.probeCount(); i++) {
                    probes[i] = tracker.probe(i);
                }
                float[] sweepDb = survey.sweepsDb()[row];
                handset.measure(sweepDb, probes, tracker.probeCount());
                tracker.reportCodes(handset.beams(), handset.codes(), handset.count());
                tracker.decide();
                monitor.observe(tracker);
                lossDb += sweepDb[Survey.bestBeam(sweepDb)] - sweepDb[tracker.bestBeam()];
                alarmed += monitor.isAlarmed() ? 1 : 0;
                done++;
            }
        }
        return new Following(lossDb / survey.rows(), alarmed / survey.rows());
    }
}
