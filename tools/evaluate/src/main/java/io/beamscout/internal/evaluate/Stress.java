package io.beamscout.internal.evaluate;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A way to make drives unlike those that a model learnt from. Occasions keep their pace, and the user's changes. */
enum Stress {
    WEAKER("down_6db", "6 dB down"),
    BACKWARD("backward", "backward"),
    FAST("fast_3x", "3x as fast"),
    SLOW("slow_5x", "5x as slow"),
    LOSSY("fifth_lost", "1/5 lost");

    final String key;
    final String heading;

    Stress(String key, String heading) {
        this.key = key;
        this.heading = heading;
    }

    Testbed applyTo(Testbed drives) {
        return switch (this) {
            case WEAKER -> drives.under(drives.conditions().weakerBy(6));
            case BACKWARD -> redriven(drives, -1, rows -> rows, (occasion, rows) -> rows - 1 - occasion);
            case FAST -> redriven(drives, 3, rows -> Math.ceilDiv(rows, 3), (occasion, rows) -> 3 * occasion);
            case SLOW -> redriven(drives, 0.2, rows -> 5 * rows, (occasion, rows) -> occasion / 5);
            case LOSSY -> drives.under(drives.conditions().losing(0.2));
        };
    }

    /** Takes the number of occasions that a drive of so many rows becomes, and the place in the drive of each. */
    private static Testbed redriven(
            Testbed testbed, double speed, IntUnaryOperator occasions, IntBinaryOperator place) {
        IntStream.Builder rows = IntStream.builder();
        IntStream.Builder numbers = IntStream.builder();
        DoubleStream.Builder timesS = DoubleStream.builder();
        int[][] drives = testbed.drives();
        for (int number = 0; number < drives.length; number++) {
            int[] drive = drives[number];
            double[] surveyedS =
                    Arrays.stream(drive).mapToDouble(testbed.survey()::timeS).toArray();
            for (int occasion = 0; occasion < occasions.applyAsInt(drive.length); occasion++) {
                int at = place.applyAsInt(occasion, drive.length);
                rows.add(drive[at]);
                numbers.add(number);
                timesS.add((speed > 0 ? timeAt(surveyedS, occasion * speed) : surveyedS[at]) / speed);
            }
        }
        return testbed.rearranged(
                rows.build().toArray(),
                numbers.build().toArray(),
                timesS.build().toArray());
    }

    /** Between rows, and after the last, time runs evenly. */
    private static double timeAt(double[] timesS, double place) {
        if (timesS.length == 1) {
            return timesS[0];
        }
        int before = Math.min((int) place, timesS.length - 2);
        return timesS[before] + (place - before) * (timesS[before + 1] - timesS[before]);
    }
}
