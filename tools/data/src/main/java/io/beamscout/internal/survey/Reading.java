package io.beamscout.internal.survey;

import io.beamscout.internal.table.StoredArray;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One way to take an array's axes.
 *
 * @param roles one for each axis, even those of length 1
 */
record Reading(StoredArray array, List<Axis> roles) {
    /** Gives the axes that are left over to the receive beams, or to the sweeps if they are of length 1. */
    static Reading of(StoredArray array, List<Integer> sweepAxes, List<Integer> beamAxes) {
        List<Axis> roles = new ArrayList<>();
        array.dimensions().forEach(length -> roles.add(length == 1 ? Axis.SWEEP : Axis.RECEIVE));
        sweepAxes.forEach(axis -> roles.set(axis, Axis.SWEEP));
        if (beamAxes.size() == 1) {
            roles.set(beamAxes.getFirst(), Axis.BEAM);
        } else {
            roles.set(beamAxes.getFirst(), Axis.H);
            roles.set(beamAxes.getLast(), Axis.V);
        }
        return new Reading(array, roles);
    }

    /** Returns the axes of these roles, role by role, and each role's as their program would flatten them. */
    List<Integer> axes(Axis... wanted) {
        List<Integer> axes = new ArrayList<>();
        for (Axis role : wanted) {
            axes.addAll(array.slowestFirst(IntStream.range(0, roles.size())
                    .filter(axis -> roles.get(axis) == role)
                    .boxed()
                    .toList()));
        }
        return axes;
    }

    long length(Axis... wanted) {
        return array.length(axes(wanted));
    }

    long beams() {
        return length(Axis.BEAM, Axis.H, Axis.V);
    }

    /** Returns the flag that asks for this reading. */
    @Override
    public String toString() {
        return roles.stream()
                .map(role -> role.name().toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(",", "--axes ", ""));
    }
}
