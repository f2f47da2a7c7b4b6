package io.beamscout.internal.survey;

import java.util.Locale;

/** Figures as warnings give them. */
final class Figures {
    private Figures() {}

    static String count(long count, String one, String several) {
        return count + " " + (count == 1 ? one : several);
    }

    static String tenths(double value) {
        return String.format(Locale.ROOT, "%.1f", value);
    }
}
