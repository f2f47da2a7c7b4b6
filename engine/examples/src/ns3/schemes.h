// Ways to keep users on a good beam. Each learns of the channel only through coded reports.
#pragma once

#include <beamscout.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>
#include <string>
#include <vector>

#include "cell.h"

// The strongest four probes, as a 5G handset codes them.
struct Report {
    std::vector<int> beams;
    std::vector<int> codes;

    int dbm(size_t place) const { return codes[0] - 157 - (place == 0 ? 0 : 2 * codes[place]); }
};

// One user at one occasion. It counts the beams that a scheme probes, each once.
class Occasion {
public:
    explicit Occasion(const std::vector<double> &heardDbm) : heardDbm(heardDbm) {}

    Report probe(std::vector<int> beams) {
        probes = static_cast<int>(beams.size());  // a sweep comes last, and covers the probes before it
        auto end = beams.begin() + std::min(probes, 4);
        std::partial_sort(beams.begin(), end, beams.end(), [&](int a, int b) { return heardDbm[a] > heardDbm[b]; });
        Report report{{beams.begin(), end}, {}};
        double firstDbm = heardDbm[beams[0]];
        for (int beam : report.beams) {
            report.codes.push_back(static_cast<int>(beam == beams[0]
                                                        ? std::clamp(std::floor(firstDbm) + 157, 16.0, 113.0)
                                                        : std::min((firstDbm - heardDbm[beam]) / 2, 15.0)));
        }
        return report;
    }

    Report sweep() { return probe(allBeams()); }

    static std::vector<int> allBeams() {
        std::vector<int> beams(Cell::BEAMS);
        std::iota(beams.begin(), beams.end(), 0);
        return beams;
    }

    int probes = 0;
    int beam = 0;  // the scheme's choice

private:
    const std::vector<double> &heardDbm;
};

class Scheme {
public:
    virtual ~Scheme() = default;
    virtual std::string name() const = 0;
    virtual void serve(std::vector<Occasion> &users) = 0;
};

inline void check(beamscout_status status) {
    if (status != BEAMSCOUT_OK) {
        throw std::runtime_error(beamscout_message());
    }
}

// Beamscout. With a `sweepGap`, a lost user gets a full sweep, at most once in so many occasions.
class Tracking : public Scheme {
public:
    Tracking(beamscout_engine *engine, int users, int probes, int sweepGap, double intervalS)
        : engine(engine),
          probes(probes),
          sweepGap(sweepGap),
          intervalS(intervalS),
          turns(users),
          sinceSweep(users, sweepGap) {
        for (beamscout_turn &turn : turns) {
            check(beamscout_new_tracker(engine, probes, 0, &turn.user));
            turn.step = BEAMSCOUT_START;
        }
        serveTurns();
    }

    std::string name() const override {
        return "Beamscout, " + std::to_string(probes) + " probes" + (sweepGap > 0 ? ", a sweep when lost" : "");
    }

    void serve(std::vector<Occasion> &users) override {
        for (size_t user = 0; user < users.size(); user++) {
            beamscout_turn &turn = turns[user];
            give(turn, BEAMSCOUT_CODES, users[user].probe({turn.probes, turn.probes + turn.probe_count}));
        }
        serveTurns();
        for (size_t user = 0; user < users.size(); user++) {
            beamscout_turn &turn = turns[user];
            if (sweepGap > 0 && ++sinceSweep[user] >= sweepGap && (turn.flags & BEAMSCOUT_LOST) != 0) {
                sinceSweep[user] = 0;
                sweepAtOnce(turn, users[user]);
            }
            users[user].beam = turn.beam;
            turn.step = BEAMSCOUT_NEXT;
            turn.elapsed_s = intervalS;
        }
        serveTurns();
    }

private:
    static void give(beamscout_turn &turn, int32_t kind, const Report &report) {
        turn.step = BEAMSCOUT_DECIDE;
        turn.report = kind;
        turn.report_count = static_cast<int>(report.beams.size());
        std::copy(report.beams.begin(), report.beams.end(), turn.report_beams);
        std::copy(report.codes.begin(), report.codes.end(), turn.report_codes);
    }

    // In a second round trip of the same occasion, as the neighbour search does.
    void sweepAtOnce(beamscout_turn &turn, Occasion &user) {
        turn.step = BEAMSCOUT_NEXT;
        turn.elapsed_s = 0;
        check(beamscout_serve(engine, &turn, 1, sizeof turn));
        give(turn, BEAMSCOUT_SWEEP_CODES, user.sweep());
        check(beamscout_serve(engine, &turn, 1, sizeof turn));
    }

    void serveTurns() { check(beamscout_serve(engine, turns.data(), turns.size(), sizeof(beamscout_turn))); }

    beamscout_engine *engine;
    int probes;
    int sweepGap;
    double intervalS;
    std::vector<beamscout_turn> turns;
    std::vector<int> sinceSweep;
};

class PeriodicSweep : public Scheme {
public:
    PeriodicSweep(int users, int period) : period(period), beams(users) {}

    std::string name() const override { return "A sweep once in " + std::to_string(period) + " occasions"; }

    void serve(std::vector<Occasion> &users) override {
        for (size_t user = 0; user < users.size(); user++) {
            users[user].beam = beams[user] = occasions % period == 0 ? users[user].sweep().beams[0] : beams[user];
        }
        occasions++;
    }

private:
    int period;
    int occasions = 0;
    std::vector<int> beams;
};

// Probes the serving beam and those around it, and sweeps at the start and when the power has dropped.
class Neighbours : public Scheme {
public:
    enum Since { SWEEP, PEAK, OCCASION };

    Neighbours(int users, int probes, int stride, int dropDb, Since since)
        : probes(probes), stride(stride), dropDb(dropDb), since(since), states(users) {
        for (int beam = 0; beam < Cell::BEAMS; beam++) {
            around.push_back(nearest(beam));
        }
    }

    std::string name() const override {
        const char *references[] = {"the last sweep", "the peak", "the last occasion"};
        return std::to_string(probes) + " neighbours " + std::to_string(stride) + " apart, a sweep " +
               std::to_string(dropDb) + " dB under " + references[since];
    }

    void serve(std::vector<Occasion> &users) override {
        for (size_t user = 0; user < users.size(); user++) {
            State &state = states[user];
            Report report = users[user].probe(around[state.beam]);
            if (state.referenceDbm - report.dbm(0) >= dropDb) {
                report = users[user].sweep();
                state.referenceDbm = report.dbm(0);
            } else if (since == OCCASION || (since == PEAK && report.dbm(0) > state.referenceDbm)) {
                state.referenceDbm = report.dbm(0);
            }
            users[user].beam = state.beam = report.beams[0];
        }
    }

private:
    struct State {
        int beam = 0;
        double referenceDbm = INFINITY;
    };

    // The stride is across. A step across comes before one up or down, since the columns are the narrower.
    std::vector<int> nearest(int beam) const {
        auto distance = [&](int other) {
            int across = other / Cell::ROWS - beam / Cell::ROWS;
            return across % stride != 0
                       ? INFINITY
                       : std::hypot(1.0 * across / stride, 1.1 * (other % Cell::ROWS - beam % Cell::ROWS));
        };
        std::vector<int> beams = Occasion::allBeams();
        std::stable_sort(beams.begin(), beams.end(), [&](int a, int b) { return distance(a) < distance(b); });
        beams.resize(probes);
        return beams;
    }

    int probes;
    int stride;
    int dropDb;
    Since since;
    std::vector<State> states;
    std::vector<std::vector<int>> around;
};
