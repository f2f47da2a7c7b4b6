package io.beamscout.internal.simulate;

import io.beamscout.internal.table.Excerpt;
import io.beamscout.internal.table.Table;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;

/** One column of a path list, read in metres, radians or milliwatts whatever unit its heading gives. */
final class PathColumn {
    /** A quantity's units. Under "" is the one for a heading that gives none. */
    record Units(Map<String, DoubleUnaryOperator> conversions) {
        static final Units LENGTH = new Units(
                Map.of("", m -> m, "m", m -> m, "km", km -> km * 1000, "cm", cm -> cm / 100, "ft", ft -> ft * 0.3048));
        static final Units ANGLE = new Units(Map.of("", Math::toRadians, "deg", Math::toRadians, "rad", rad -> rad));
        static final Units POWER = new Units(Map.of(
                "",
                Decibels::toLinear,
                "db",
                Decibels::toLinear,
                "dbm",
                Decibels::toLinear,
                "dbw",
                dbw -> Decibels.toLinear(dbw + 30),
                "mw",
                mw -> mw,
                "w",
                w -> w * 1000));
    }

    private final Table table;
    private final int index;
    private final boolean hasUnit;
    private final DoubleUnaryOperator conversion;
    private double least = Double.POSITIVE_INFINITY;
    private double most = Double.NEGATIVE_INFINITY;

    /** Finds the column by any of its names, of which the first is the usual one. */
    PathColumn(Table table, Units units, String... names) throws IOException {
        this.table = table;
        index = table.column(names);
        if (index == Table.ABSENT) {
            throw new IOException(table.name() + " has no column " + names[0] + ". A path list needs the header "
                    + PathListReader.HEADER
                    + (table.hasHeader() ? ", but this has " + Excerpt.of(table.headings()) : ""));
        }
        String unit = table.headings().get(index).unit();
        hasUnit = !unit.isEmpty();
        DoubleUnaryOperator found = units.conversions.get(unit);
        if (found == null) {
            List<String> known = List.copyOf(new TreeSet<>(units.conversions.keySet()).tailSet("", false));
            throw new IOException(table.name() + ", " + table.describe(index) + ": the unit must be one of "
                    + String.join(", ", known));
        }
        conversion = found;
    }

    boolean isEmpty() throws IOException {
        return Double.isNaN(table.number(index));
    }

    /** Returns the current row's value, which must lie within these bounds once converted. */
    double read(double lowest, double highest, String what) throws IOException {
        double written = table.number(index);
        double value = conversion.applyAsDouble(written);
        if (!(value >= lowest && value <= highest)) {
            throw table.fault(index, "'" + Excerpt.of(table.text(index)) + "' is not " + what);
        }
        least = Math.min(least, written);
        most = Math.max(most, written);
        return value;
    }

    /** Refuses to guess a missing unit where all values lie in a range that suits another. */
    void requireUnitIfAllWithin(double from, double to, String choices) throws IOException {
        if (!hasUnit && least >= from && most <= to && (least != 0 || most != 0)) {
            throw new IOException(table.name() + ", " + table.describe(index)
                    + ": the values do not show their unit. End the heading with " + choices);
        }
    }
}
