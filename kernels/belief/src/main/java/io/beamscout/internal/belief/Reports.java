package io.beamscout.internal.belief;

/**
 * What has been heard of one user, in dB, whatever the model. Each probe gives an interval: of its own
 * power, or of how far it drops below the strongest beam of its report. An exact report is an interval
 * of no width. The caller owns this and reuses it.
 */
public final class Reports {
    /** Stands for the entry of a report's strongest beam where the interval is of the power itself. */
    static final int ABSOLUTE = -1;

    int count;
    final int[] beams;
    final float[] leastDb;
    final float[] mostDb;

    /** The entry that a drop is measured from, or {@link #ABSOLUTE}. */
    final int[] strongest;

    /** The entry that is known to be no weaker, or {@link #ABSOLUTE}. */
    final int[] stronger;

    /** The entry that every beam not entered is weaker than, after a full sweep, or {@link #ABSOLUTE}. */
    int ceiling = ABSOLUTE;

    boolean located;
    double x;
    double y;

    private int reportsFirst;
    private int lastListed;

    public Reports(int capacity) {
        beams = new int[capacity];
        leastDb = new float[capacity];
        mostDb = new float[capacity];
        strongest = new int[capacity];
        stronger = new int[capacity];
    }

    /** Forgets all, the position too. */
    public void clear() {
        count = 0;
        ceiling = ABSOLUTE;
        located = false;
    }

    /** Sets the position, in metres east and north of the base station. */
    public void locate(double east, double north) {
        located = true;
        x = east;
        y = north;
    }

    public boolean isEmpty() {
        return count == 0;
    }

    /** Returns how many beams have an entry. */
    public int size() {
        return count;
    }

    /** Returns how many beams the last coded report listed, or 0 if the first entry is not from one. */
    public int listed() {
        return count == 0 || isExact(0) || isUndetected(0) ? 0 : lastListed - reportsFirst + 1;
    }

    /** Tells whether a report came, and no probe in it was strong enough to detect. */
    public boolean heardNothing() {
        return count > 0 && isUndetected(0);
    }

    /** Tells whether a full sweep has been entered, which speaks of every beam. */
    public boolean isOfAllBeams() {
        return ceiling != ABSOLUTE;
    }

    public boolean has(int beam) {
        return entryOf(beam) >= 0;
    }

    /** Adds a power. Such entries are kept in order of beam, so that rounding does not depend on which came first. */
    public void exact(int beam, float powerDb) {
        int entry = count++;
        for (; entry > 0 && isExact(entry - 1) && beams[entry - 1] > beam; entry--) {
            set(entry, beams[entry - 1], leastDb[entry - 1], mostDb[entry - 1], ABSOLUTE, ABSOLUTE);
        }
        set(entry, beam, powerDb, powerDb, ABSOLUTE, ABSOLUTE);
    }

    /** Begins a coded report with its strongest beam. Either end may be infinite. */
    public void strongest(int beam, float lowDb, float highDb) {
        reportsFirst = count;
        lastListed = count;
        set(count++, beam, lowDb, highDb, ABSOLUTE, ABSOLUTE);
    }

    /** Adds the report's next beam, which is so far below the strongest. The most may be infinite. */
    public void next(int beam, float leastDropDb, float mostDropDb) {
        set(count, beam, leastDropDb, mostDropDb, reportsFirst, lastListed);
        lastListed = count++;
    }

    /** Adds a probe that a full report had no room for. */
    public void outranked(int beam) {
        float leastDropDb = lastListed == reportsFirst ? 0 : leastDb[lastListed];
        set(count++, beam, leastDropDb, Float.POSITIVE_INFINITY, reportsFirst, lastListed);
    }

    /** Adds a probe that a report had room for and left out. */
    public void undetected(int beam) {
        set(count++, beam, Float.NEGATIVE_INFINITY, Float.NEGATIVE_INFINITY, ABSOLUTE, ABSOLUTE);
    }

    /** Says that the last report was of all beams. */
    public void outrankAllOthers() {
        ceiling = lastListed;
    }

    /** Returns the one value that stands for an entry's interval: its middle, or its only end. */
    float middleDb(int entry) {
        float least = leastDb[entry];
        float most = mostDb[entry];
        return least == Float.NEGATIVE_INFINITY ? most : most == Float.POSITIVE_INFINITY ? least : (least + most) / 2;
    }

    int entryOf(int beam) {
        for (int entry = 0; entry < count; entry++) {
            if (beams[entry] == beam) {
                return entry;
            }
        }
        return -1;
    }

    boolean isExact(int entry) {
        return leastDb[entry] == mostDb[entry] && !isUndetected(entry);
    }

    boolean isUndetected(int entry) {
        return mostDb[entry] == Float.NEGATIVE_INFINITY;
    }

    private void set(int entry, int beam, float least, float most, int from, int above) {
        beams[entry] = beam;
        leastDb[entry] = least;
        mostDb[entry] = most;
        strongest[entry] = from;
        stronger[entry] = above;
    }
}
