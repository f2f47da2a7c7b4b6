package io.beamscout.internal.evaluate;

import io.beamscout.engine.BeamEngine;
import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.Require;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the tracker did on the first occasions of one drive.
 *
 * @param number the drive's, counting from 0 in the order that drives begin in the file
 */
public record DriveTrace(int number, Testbed drive, List<Decision> decisions) {
    /** More would be too narrow to tell apart in a picture. */
    private static final int MOST_OCCASIONS = 200;

    public static DriveTrace of(BeamEngine engine, Track track, Testbed testbed, int number) {
        Testbed drive = testbed.select(opening(testbed.drives()[check(testbed, number)]));
        return new DriveTrace(number, drive, track.strategy(engine).decide(drive));
    }

    /** Returns the number of a drive if there is such a one. */
    public static int check(Testbed testbed, int number) {
        return Require.within("--drive", number, 0, testbed.drives().length - 1);
    }

    /** Returns the drive that has the most best beams. How a tracker fares on it plays no part. */
    public static int liveliest(Testbed testbed) {
        long[] bestBeams = Arrays.stream(testbed.drives())
                .mapToLong(drive -> Arrays.stream(opening(drive))
                        .map(row -> Survey.bestBeam(testbed.trueDb()[row]))
                        .distinct()
                        .count())
                .toArray();
        return IntStream.range(0, bestBeams.length)
                .boxed()
                .max(Comparator.comparingLong(drive -> bestBeams[drive]))
                .orElseThrow();
    }

    private static int[] opening(int[] drive) {
        return Arrays.copyOf(drive, Math.min(drive.length, MOST_OCCASIONS));
    }

    public double lossDb(int occasion) {
        return Sweeps.lossDb(drive.trueDb()[occasion], decisions.get(occasion).beam());
    }
}
