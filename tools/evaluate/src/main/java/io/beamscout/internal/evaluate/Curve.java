package io.beamscout.internal.evaluate;

import java.util.DoubleSummaryStatistics;
import java.util.SortedMap;
import java.util.TreeMap;

/** A contender's mean loss at each value of one setting. */
public final class Curve {
    private final String contender;
    private final boolean isWithoutMask;
    private final SortedMap<Integer, DoubleSummaryStatistics> lossesDb = new TreeMap<>();

    Curve(String contender, boolean isWithoutMask) {
        this.contender = contender;
        this.isWithoutMask = isWithoutMask;
    }

    void add(int setting, double lossDb) {
        lossesDb.computeIfAbsent(setting, unused -> new DoubleSummaryStatistics())
                .accept(lossDb);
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

    public double[] meanLossesDb() {
        return lossesDb.values().stream()
                .mapToDouble(DoubleSummaryStatistics::getAverage)
                .toArray();
    }
}
