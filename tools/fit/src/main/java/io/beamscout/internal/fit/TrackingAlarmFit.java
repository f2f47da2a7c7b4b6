package io.beamscout.internal.fit;

import io.beamscout.internal.survey.Handset;
import io.beamscout.internal.weights.StoredSurvey;
import io.beamscout.internal.weights.StoredSurvey.Alarm;
import io.beamscout.internal.weights.TrackingAlarm;
import java.util.ArrayList;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Sets the trackers' alarms from the validation drives. A drive's occasions rise and fall together, so the
 * spread that matters is that from one drive's mean to the next.
 */
final class TrackingAlarmFit {
    private static final int[] PROBES = {2, 4, 8};
    private static final int LEAST_DRIVES = 5;
    private static final double DEVIATIONS = 4;

    /** For drives that happen to be much alike, as a share of the usual surprise. */
    private static final double LEAST_HEADROOM = 0.05;

    /** A fill can be wrong in the same way everywhere, which no row filled from the same log can show. */
    private static final double FILLED_HEADROOM = 0.2;

    private static final double MOST_SURPRISE = 100;

    private TrackingAlarmFit() {}

    static List<TrackingAlarm> run(StoredSurvey stored, Rehearsal rehearsal, boolean isFilled) {
        List<TrackingAlarm> alarms = new ArrayList<>();
        for (int probes : PROBES) {
            for (int listed : new int[] {Math.min(probes, Handset.USUALLY_REPORTED), TrackingAlarm.EXACT}) {
                alarm(surprises(stored, rehearsal, probes, listed != TrackingAlarm.EXACT), isFilled)
                        .ifPresent(alarm -> alarms.add(new TrackingAlarm(probes, listed, alarm)));
            }
        }
        return alarms;
    }

    private static Collection<DoubleSummaryStatistics> surprises(
            StoredSurvey stored, Rehearsal rehearsal, int probes, boolean coded) {
        Map<Fold.Rows, DoubleSummaryStatistics> byDrive = new LinkedHashMap<>();
        rehearsal.follow(stored, probes, coded, (drive, tracker, row) -> {
            if (!Double.isNaN(tracker.surprise())) {
                byDrive.computeIfAbsent(drive, unused -> new DoubleSummaryStatistics())
                        .accept(tracker.surprise());
            }
        });
        return byDrive.values();
    }

    private static Optional<Alarm> alarm(Collection<DoubleSummaryStatistics> drives, boolean isFilled) {
        if (drives.size() < LEAST_DRIVES) {
            return Optional.empty();
        }
        double occasions =
                drives.stream().mapToDouble(drive -> (double) drive.getCount()).sum();
        double usual =
                drives.stream().mapToDouble(DoubleSummaryStatistics::getSum).sum() / occasions;
        // The variance that independent occasions would need, to make the drives' sums scatter as they do.
        double variance = drives.stream()
                        .mapToDouble(drive -> Math.pow(drive.getSum() - usual * (double) drive.getCount(), 2))
                        .sum()
                / occasions;
        double deviation =
                Math.sqrt(variance / (2 * Alarm.MEMORY * TrackingAlarm.OCCASIONS_A_USER) + variance / occasions);
        double level = usual + Math.max(DEVIATIONS * deviation, (isFilled ? FILLED_HEADROOM : LEAST_HEADROOM) * usual);
        return level > MOST_SURPRISE ? Optional.empty() : Optional.of(new Alarm(usual, level));
    }
}
