package io.beamscout.internal.evaluate;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** Replays each drive through a follower that starts cold, a row an occasion. */
record Following(Supplier<Follower> coldFollower) implements Strategy {
    /** Keeps one user on a beam. */
    interface Follower {
        Decision next(Occasion occasion);
    }

    @Override
    public List<Decision> decide(Testbed testbed) {
        Decision[] decisions = new Decision[testbed.users()];
        for (int[] drive : testbed.drives()) {
            Follower follower = coldFollower.get();
            double beforeS = testbed.survey().timeS(drive[0]);
            for (int row : drive) {
                double nowS = testbed.survey().timeS(row);
                decisions[row] = follower.next(new Occasion(testbed, row, nowS - beforeS));
                beforeS = nowS;
            }
        }
        return Arrays.asList(decisions);
    }
}
