package io.beamscout.internal.survey;

import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.Scaling;
import io.beamscout.internal.weights.Site.Units;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Settles whether a file's powers are linear, turns them into dB in place, and fills their gaps. A
 * beam with no power was too weak to measure, so it gets the weakest power in the file. A user with
 * none on any beam is in outage.
 *
 * @param units how the file gave power
 * @param outages the rows to leave out
 */
record Powers(Units units, BitSet outages) {
    /** Loggers write -999 or -9999 for no reading. */
    private static final double MISSING_MARK = -999;

    /** Among powers that are all below this, 0 dB is more likely a gap than a reading. */
    private static final double FAR_BELOW_ZERO_DB = -20;

    private static final double MILLIWATTS_IN_A_WATT_DB = 30;
    private static final Map<String, Units> NAMED = Map.of(
            "db", Units.DBM,
            "dbm", Units.DBM,
            "dbw", Units.DBM,
            "linear", Units.LINEAR,
            "mw", Units.LINEAR,
            "w", Units.LINEAR);

    static boolean isUnit(String unit) {
        return NAMED.containsKey(unit);
    }

    static boolean isMarkedMissing(double value) {
        return !(value > MISSING_MARK);
    }

    static Powers toDecibels(Sweeps sweeps, SurveyRequest request, Consumer<String> warnings) throws IOException {
        Units units = units(sweeps, request, warnings);
        if (units == null) {
            throw new IOException(sweeps.name() + " has few or no negative powers, so they may be linear or in dB:"
                    + " give --units linear or --units dbm");
        }
        BitSet outages = convert(sweeps, units, warnings);
        keepStrongestReceiveBeam(sweeps);
        if (outages.cardinality() == sweeps.rows()) {
            throw new IOException(sweeps.name() + " has no power in any row: every user is in outage");
        }
        if (!outages.isEmpty()) {
            warnings.accept(Figures.count(outages.cardinality(), "user is", "users are")
                    + " in outage, with no power on any beam, and left out; the first is at "
                    + sweeps.places().of(outages.nextSetBit(0), 0));
        }
        fillGaps(sweeps, outages, warnings);
        if (units == Units.DBM) {
            noteZeros(sweeps, outages, warnings);
        }
        return new Powers(units, outages);
    }

    /** Returns the units that the user, the heading, the values or the model give, or null if none does. */
    static @Nullable Units units(Sweeps sweeps, SurveyRequest request, Consumer<String> warnings) {
        Units said = request.units() != null ? request.units() : NAMED.get(sweeps.unit());
        return said != null ? said : infer(sweeps, request, warnings);
    }

    /** Returns what turns a heading's watts into milliwatts. */
    private static double shiftDb(String unit, Units units) {
        return NAMED.get(unit) == units && unit.matches("(db)?w") ? MILLIWATTS_IN_A_WATT_DB : 0;
    }

    /** A few small negative values prove nothing: subtracting noise from linear power leaves those. */
    private static @Nullable Units infer(Sweeps sweeps, SurveyRequest request, Consumer<String> warnings) {
        long given = 0;
        long negative = 0;
        for (float[] sweep : sweeps.values()) {
            for (float value : sweep) {
                if (!isMarkedMissing(value) && value != 0) {
                    given++;
                    negative += value < -1 ? 1 : 0;
                }
            }
        }
        if (10 * negative >= given) {
            return Units.DBM;
        }
        ModelData model = request.model();
        if (model != null
                && (model.site().units() == Units.LINEAR
                        || Strangeness.usual(model).rsrpOffsetDb() > 0)) {
            warnings.accept(
                    sweeps.name() + " is read as " + (model.site().units() == Units.LINEAR ? "linear power" : "dB")
                            + ", like the survey that the model is from: --units says otherwise");
            return model.site().units();
        }
        return null;
    }

    /** Leaves NaN in each gap, and returns the sweeps that have no power. A row of zeros has none in any unit. */
    static BitSet convert(Sweeps sweeps, Units units, Consumer<String> warnings) throws IOException {
        PossiblePowers possible = PossiblePowers.of(sweeps, units);
        possible.check(warnings);
        double shiftDb = shiftDb(sweeps.unit(), units);
        BitSet outages = new BitSet();
        for (int row = 0; row < sweeps.rows(); row++) {
            float[] sweep = sweeps.values()[row];
            boolean heard = false;
            for (int beam = 0; beam < sweep.length; beam++) {
                float value = sweep[beam];
                if (isMarkedMissing(value) || (value == 0 && units == Units.LINEAR) || possible.excludes(value)) {
                    sweep[beam] = Float.NaN;
                } else {
                    sweep[beam] =
                            (float) Math.min(Scaling.MAX_RSRP_DB, shiftDb + PossiblePowers.decibels(value, units));
                    heard |= value != 0;
                }
            }
            outages.set(row, !heard);
        }
        return outages;
    }

    private static void keepStrongestReceiveBeam(Sweeps sweeps) {
        int beams = sweeps.beams();
        for (int row = 0; row < sweeps.rows(); row++) {
            float[] all = sweeps.values()[row];
            if (all.length > beams) {
                float[] strongest = Arrays.copyOf(all, beams);
                for (int i = beams; i < all.length; i++) {
                    if (all[i] > strongest[i % beams] || Float.isNaN(strongest[i % beams])) {
                        strongest[i % beams] = all[i];
                    }
                }
                sweeps.values()[row] = strongest;
            }
        }
    }

    private static void fillGaps(Sweeps sweeps, BitSet outages, Consumer<String> warnings) {
        float weakest = Float.POSITIVE_INFINITY;
        for (int row = outages.nextClearBit(0); row < sweeps.rows(); row = outages.nextClearBit(row + 1)) {
            for (float value : sweeps.values()[row]) {
                weakest = value < weakest ? value : weakest;
            }
        }
        long gaps = 0;
        String first = "";
        for (int row = outages.nextClearBit(0); row < sweeps.rows(); row = outages.nextClearBit(row + 1)) {
            float[] sweep = sweeps.values()[row];
            for (int beam = 0; beam < sweep.length; beam++) {
                if (Float.isNaN(sweep[beam])) {
                    sweep[beam] = weakest;
                    first = gaps++ == 0 ? sweeps.places().of(row, beam) : first;
                }
            }
        }
        if (gaps > 0) {
            warnings.accept(Figures.count(gaps, "power is", "powers are")
                    + " missing (empty, nan, -inf, -999, a linear 0 or impossible) and set to the survey's weakest, "
                    + Figures.tenths(weakest) + " dB; the first is at " + first);
        }
    }

    private static void noteZeros(Sweeps sweeps, BitSet outages, Consumer<String> warnings) {
        long zeros = 0;
        String first = "";
        for (int row = outages.nextClearBit(0); row < sweeps.rows(); row = outages.nextClearBit(row + 1)) {
            float[] sweep = sweeps.values()[row];
            for (int beam = 0; beam < sweep.length; beam++) {
                if (sweep[beam] == 0) {
                    first = zeros++ == 0 ? sweeps.places().of(row, beam) : first;
                } else if (sweep[beam] > FAR_BELOW_ZERO_DB) {
                    return;
                }
            }
        }
        if (zeros > 0) {
            warnings.accept(Figures.count(zeros, "power is", "powers are")
                    + " 0 dB, far above all others, and read as such: write nan for no signal; the first is at "
                    + first);
        }
    }
}
