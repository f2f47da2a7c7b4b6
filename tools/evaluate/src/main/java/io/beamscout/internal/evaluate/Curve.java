package io.beamscout.internal.evaluate;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A contender's mean loss at each value of one setting. */
public final class Curve {
    private final String contender;
    private final boolean isWithoutMask;
    private final int @Nullable [] groups;
    private final SortedMap<Integer, List<Double>> lossesDb = new TreeMap<>();

    Curve(String contender, boolean isWithoutMask, int @Nullable [] groups) {
        this.contender = contender;
        this.isWithoutMask = isWithoutMask;
        this.groups = groups;
    }

    /** Takes each setting's users in the testbed's order, which is that of {@code groups}. */
    void add(int setting, double lossDb) {
        lossesDb.computeIfAbsent(setting, unused -> new ArrayList<>()).add(lossDb);
    }

    public String contender() {
        return contender;
    }

    public boolean isWithoutMask() {
        return isWithoutMask;
    }

    public double[] settings() {
        return lossesDb.keySet().stream().mapToDouble(setting -> setting).toArray();
    }

    public List<Estimate> meanLossesDb() {
        return lossesDb.values().stream()
                .map(losses ->
                        Estimate.ofAmount(losses.stream().mapToDouble(db -> db).toArray(), groups))
                .toList();
    }
}
