package io.beamscout.internal.simulate;

import io.beamscout.internal.simulate.PathColumn.Units;
import io.beamscout.internal.table.Excerpt;
import io.beamscout.internal.table.Table;
import io.beamscout.internal.table.TextTable;
import io.beamscout.internal.weights.Position;
import io.beamscout.internal.weights.Require;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Reads a ray tracer's paths, a row for each. A user's rows need not be together. */
public final class PathListReader {
    static final String HEADER = "user,x,y,power_dbm,phase_deg,azimuth_deg,elevation_deg";

    private static final double FARTHEST_M = 1e7;
    private static final double MOST_MW = 1e10;

    /** Lets through a right angle that was rounded up, as 1.571 is. */
    private static final double RIGHT_ANGLE = Math.PI / 2 + 0.01;

    private final Table table;
    private final int label;
    private final PathColumn x;
    private final PathColumn y;
    private final PathColumn power;
    private final PathColumn phase;
    private final PathColumn azimuth;
    private final boolean isZenith;
    private final PathColumn elevation;
    private final Map<Object, User> users = new LinkedHashMap<>();

    private PathListReader(Table table) throws IOException {
        this.table = table;
        label = table.column("user", "user_id", "ue", "ue_id", "rx", "rx_id", "receiver");
        x = new PathColumn(table, Units.LENGTH, "x", "east");
        y = new PathColumn(table, Units.LENGTH, "y", "north");
        power = new PathColumn(table, Units.POWER, "power");
        phase = new PathColumn(table, Units.ANGLE, "phase");
        azimuth = new PathColumn(table, Units.ANGLE, "azimuth", "az");
        isZenith = table.column("elevation", "el") == Table.ABSENT && table.column("zenith") != Table.ABSENT;
        elevation = isZenith
                ? new PathColumn(table, Units.ANGLE, "zenith")
                : new PathColumn(table, Units.ANGLE, "elevation", "el");
    }

    /** Reads the paths for an array that faces {@code turnDeg} from azimuth 0 toward azimuth 90. */
    public static PathList read(Path file, double turnDeg, Consumer<String> warnings) throws IOException {
        double turn = Math.toRadians(Require.within("the array's turn in degrees", turnDeg, -360, 360));
        try (Table table = TextTable.open(file)) {
            return new PathList(new PathListReader(table).readUsers(warnings), turn);
        }
    }

    private List<User> readUsers(Consumer<String> warnings) throws IOException {
        while (table.next()) {
            addRow();
        }
        power.requireUnitIfAllWithin(0, Double.MAX_VALUE, "_dbm, _mw or _w");
        azimuth.requireUnitIfAllWithin(-2 * Math.PI, 2 * Math.PI, "_deg or _rad");
        phase.requireUnitIfAllWithin(-2 * Math.PI, 2 * Math.PI, "_deg or _rad");
        elevation.requireUnitIfAllWithin(-Math.PI, Math.PI, "_deg or _rad");
        List<User> reached =
                users.values().stream().filter(user -> !user.rays().isEmpty()).toList();
        if (reached.isEmpty()) {
            throw new IOException(table.name() + " has no paths");
        }
        if (reached.size() < users.size()) {
            warnings.accept(
                    (users.size() - reached.size()) + " of " + users.size() + " users have no path, and are left out");
        }
        return reached;
    }

    private void addRow() throws IOException {
        User user = user(new Position(
                x.read(-FARTHEST_M, FARTHEST_M, "a distance from the base station"),
                y.read(-FARTHEST_M, FARTHEST_M, "a distance from the base station")));
        // Tracers pad every user to one number of paths, with NaN or with no power.
        double powerMw = power.isEmpty() ? 0 : power.read(0, MOST_MW, "a path's power");
        if (powerMw > 0) {
            user.rays().add(new Ray(powerMw, angle(phase), angle(azimuth), elevation()));
        }
    }

    /** Without a column of users, the paths to one place are one user's. */
    private User user(Position position) throws IOException {
        if (label != Table.ABSENT && table.text(label).isEmpty()) {
            throw table.fault(label, "the path has no user");
        }
        User user = users.computeIfAbsent(
                label == Table.ABSENT ? position : table.text(label), key -> new User(position, new ArrayList<>()));
        Position first = user.position();
        if (first.x() != position.x() || first.y() != position.y()) {
            throw table.fault(
                    label,
                    "user " + Excerpt.of(table.text(label)) + " was at " + first.x() + "," + first.y()
                            + " in an earlier row, but a user has one position");
        }
        return user;
    }

    private static double angle(PathColumn column) throws IOException {
        return column.read(-Double.MAX_VALUE, Double.MAX_VALUE, "an angle");
    }

    private double elevation() throws IOException {
        return isZenith
                ? Math.PI / 2 - elevation.read(0, 2 * RIGHT_ANGLE, "a zenith angle, from 0 to 180 degrees")
                : elevation.read(
                        -RIGHT_ANGLE,
                        RIGHT_ANGLE,
                        "an elevation, from -90 to 90 degrees. For angles from straight up, call the column zenith");
    }
}
