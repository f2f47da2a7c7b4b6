package io.beamscout.internal.simulate;

import java.util.List;
import java.util.random.RandomGenerator;

/** The users of a ray tracer, in the order of its file. */
public final class PathList extends Source {
    private final List<User> users;
    private final double turn;

    PathList(List<User> users, double turn) {
        this.users = users;
        this.turn = turn;
    }

    public int users() {
        return users.size();
    }

    @Override
    User user(int index, RandomGenerator random) {
        User user = users.get(index);
        return new User(
                user.position(),
                user.rays().stream().map(ray -> ray.seenFrom(turn)).toList());
    }
}
