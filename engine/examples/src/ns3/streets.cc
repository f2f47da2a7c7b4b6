// Users move along streets in ns-3. With --log their reports are written down, and with --model Beamscout steers the
// array for them, beside two rivals. docs/c.md has the commands. ns-3 is under the GPL, so no archive has this program.
#include <cstdio>
#include <fstream>
#include <iostream>
#include <memory>

#include "cell.h"
#include "schemes.h"

namespace {

constexpr double INTERVAL_S = 0.1;

struct Mean {
    double sum = 0;
    int count = 0;

    void add(double value) {
        sum += value;
        count++;
    }

    double value() const { return sum / count; }
};

struct Entrant {
    std::unique_ptr<Scheme> scheme;
    Mean probes{};
    Mean lossDb{};
    Mean inSightDb{};
    Mean outOfSightDb{};
};

using Family = std::vector<Entrant>;

// Every scheme meets the same channel and the same noise. Loss is against the noiseless best beam.
class Contest {
public:
    Contest(beamscout_engine *engine, int users) {
        for (auto [probes, sweepGap] : {std::pair{4, 0}, {4, 10}, {8, 0}}) {
            trackers.push_back({std::make_unique<Tracking>(engine, users, probes, sweepGap, INTERVAL_S)});
        }
        for (int period = 2; period <= 40; period++) {
            sweeps.push_back({std::make_unique<PeriodicSweep>(users, period)});
        }
        for (int probes = 1; probes <= 8; probes++) {
            for (int stride : {1, 2}) {
                for (int dropDb : {2, 3, 5, 8, 10, 12, 15, 20, 25, 30, 40}) {
                    for (auto since : {Neighbours::SWEEP, Neighbours::PEAK, Neighbours::OCCASION}) {
                        neighbours.push_back({std::make_unique<Neighbours>(users, probes, stride, dropDb, since)});
                    }
                }
            }
        }
    }

    void takeOccasion(Cell &cell, int users) {
        std::vector<std::vector<double>> trueDbm;
        std::vector<std::vector<double>> heardDbm;
        std::vector<double> bestDbm;
        std::vector<bool> isInSight;
        for (int user = 0; user < users; user++) {
            trueDbm.push_back(cell.powersDbm(user));
            heardDbm.push_back(cell.withNoise(trueDbm[user]));
            bestDbm.push_back(*std::max_element(trueDbm[user].begin(), trueDbm[user].end()));
            isInSight.push_back(cell.hasLineOfSight(user));
        }
        for (Family *family : {&trackers, &sweeps, &neighbours}) {
            for (Entrant &entrant : *family) {
                std::vector<Occasion> occasions(heardDbm.begin(), heardDbm.end());
                entrant.scheme->serve(occasions);
                for (int user = 0; user < users; user++) {
                    double lossDb = bestDbm[user] - trueDbm[user][occasions[user].beam];
                    entrant.probes.add(occasions[user].probes);
                    entrant.lossDb.add(lossDb);
                    (isInSight[user] ? entrant.inSightDb : entrant.outOfSightDb).add(lossDb);
                }
            }
        }
    }

    // Each rival gets, in hindsight, its best setting of those that probe no more than the tracker above it.
    void print() const {
        const Entrant &any = trackers.front();
        std::printf("%d occasions, %.0f%% with a line of sight. Mean loss in dB:\n\n", any.lossDb.count,
                    100.0 * any.inSightDb.count / any.lossDb.count);
        std::printf("%-62s %7s %7s %9s %13s\n", "Scheme", "Probes", "All", "In sight", "Out of sight");
        for (const Entrant &tracker : trackers) {
            printRow(tracker);
            printBest(neighbours, tracker.probes.value());
            printBest(sweeps, tracker.probes.value());
            std::puts("");
        }
    }

private:
    static void printBest(const Family &family, double mostProbes) {
        const Entrant *best = nullptr;
        for (const Entrant &entrant : family) {
            if (entrant.probes.value() <= mostProbes && (!best || entrant.lossDb.value() < best->lossDb.value())) {
                best = &entrant;
            }
        }
        if (best) {
            printRow(*best);
        }
    }

    static void printRow(const Entrant &entrant) {
        std::printf("%-62s %7.2f %7.2f %9.2f %13.2f\n", entrant.scheme->name().c_str(), entrant.probes.value(),
                    entrant.lossDb.value(), entrant.inSightDb.value(), entrant.outOfSightDb.value());
    }

    Family trackers;
    Family sweeps;
    Family neighbours;
};

template <typename Occasioned>
void simulate(double seconds, Occasioned takeOccasion) {
    for (int occasion = 0; occasion * INTERVAL_S < seconds; occasion++) {
        ns3::Simulator::Schedule(ns3::MilliSeconds(std::lround(1000 * INTERVAL_S * occasion)), takeOccasion);
    }
    ns3::Simulator::Stop(ns3::Seconds(seconds));
    ns3::Simulator::Run();
}

// As a base station that sweeps all beams would keep it.
void writeLog(Cell &cell, int users, double seconds, const std::string &path) {
    std::ofstream log(path);
    auto checkLog = [&] {
        if (!log.flush()) {
            throw std::runtime_error("cannot write " + path);
        }
    };
    log << "time,ue,beam,rsrp\n";
    checkLog();
    simulate(seconds, [&] {
        for (int user = 0; user < users; user++) {
            std::vector<double> heardDbm = cell.withNoise(cell.powersDbm(user));
            Report report = Occasion(heardDbm).sweep();
            for (size_t place = 0; place < report.beams.size(); place++) {
                log << ns3::Simulator::Now().GetSeconds() << ',' << user << ',' << report.beams[place] << ','
                    << report.dbm(place) << '\n';
            }
        }
    });
    checkLog();
}

void steer(Cell &cell, int users, double seconds, const std::string &model) {
    beamscout_engine *engine = nullptr;
    check(beamscout_open(model.c_str(), nullptr, &engine));
    beamscout_description array{};
    array.size = sizeof array;
    check(beamscout_describe(engine, &array));
    if (array.horizontal_beams != Cell::COLUMNS || array.vertical_beams != Cell::ROWS) {
        throw std::runtime_error(model + " is for another array: train with --array 16x4");
    }
    Contest contest(engine, users);
    simulate(seconds, [&] { contest.takeOccasion(cell, users); });
    contest.print();
    check(beamscout_close(engine));
}

}  // namespace

int main(int argc, char **argv) {
    std::string log;
    std::string model;
    int users = 40;
    double seconds = 15;
    double redrawS = 1;
    uint32_t seed = 1;
    ns3::CommandLine flags;
    flags.AddValue("log", "Write the users' reports to this file", log);
    flags.AddValue("model", "Steer the array with this model", model);
    flags.AddValue("users", "Half walk and half drive", users);
    flags.AddValue("seconds", "How long they move, with 10 occasions a second", seconds);
    flags.AddValue("redraw", "The seconds between new draws of a user's channel", redrawS);
    flags.AddValue("seed", "Draws the users, the channel and the noise", seed);
    flags.Parse(argc, argv);
    if (log.empty() == model.empty() || users < 1 || !(seconds > 0) || !(redrawS > 0) || seed == 0) {
        std::cerr << "Give either --log or --model, and numbers above 0. --help lists the flags.\n";
        return EXIT_FAILURE;
    }

    int status = EXIT_SUCCESS;
    try {
        ns3::RngSeedManager::SetSeed(seed);
        Cell cell(users, ns3::Seconds(seconds), ns3::Seconds(redrawS));
        log.empty() ? steer(cell, users, seconds, model) : writeLog(cell, users, seconds, log);
    } catch (const std::exception &failure) {
        std::cerr << "streets: " << failure.what() << '\n';
        status = EXIT_FAILURE;
    }
    ns3::Simulator::Destroy();
    return status;
}
