// One base station over a grid of streets, with ns-3's TR 38.901 urban macro channel at 28 GHz.
#pragma once

#include <ns3/buildings-module.h>
#include <ns3/core-module.h>
#include <ns3/mobility-module.h>
#include <ns3/node.h>
#include <ns3/spectrum-signal-parameters.h>
#include <ns3/three-gpp-antenna-model.h>
#include <ns3/three-gpp-propagation-loss-model.h>
#include <ns3/three-gpp-spectrum-propagation-loss-model.h>
#include <ns3/uniform-planar-array.h>

#include <algorithm>
#include <cmath>
#include <complex>
#include <utility>
#include <vector>

class Cell {
public:
    static constexpr int COLUMNS = 16;
    static constexpr int ROWS = 4;
    static constexpr int BEAMS = COLUMNS * ROWS;

    // ns-3 draws each user's clusters afresh once in `redraw`, with no memory of the last ones.
    Cell(int users, ns3::Time duration, ns3::Time redraw) {
        using namespace ns3;
        addBuildings();
        auto condition = CreateObject<BuildingsChannelConditionModel>();
        pathLoss->SetFrequency(CARRIER_HZ);
        pathLoss->SetChannelConditionModel(condition);
        fading->SetChannelModelAttribute("Frequency", DoubleValue(CARRIER_HZ));
        fading->SetChannelModelAttribute("Scenario", StringValue("UMa"));
        fading->SetChannelModelAttribute("ChannelConditionModel", PointerValue(condition));
        // It redraws only after more than the period has passed.
        fading->SetChannelModelAttribute("UpdatePeriod", TimeValue(redraw - NanoSeconds(1)));

        station->SetPosition({0, 0, MAST_M});
        place(station);
        array = CreateObjectWithAttributes<UniformPlanarArray>("NumColumns", UintegerValue(COLUMNS), "NumRows",
                                                               UintegerValue(ROWS), "AntennaElement",
                                                               PointerValue(CreateObject<ThreeGppAntennaModel>()));
        for (int beam = 0; beam < BEAMS; beam++) {
            weights.push_back(steer(2.0 * (beam / ROWS) / COLUMNS - 1, 2.0 * (beam % ROWS) / ROWS - 1));
        }
        signal->psd = flatSpectrum();
        for (int user = 0; user < users; user++) {
            addUser(user % 2 == 0 ? random->GetValue(1, 1.8) : random->GetValue(4, 10), duration);
        }
    }

    // Steers the array to each beam in turn, and returns the power that the user receives now.
    std::vector<double> powersDbm(int user) {
        const Handset &handset = handsets[user];
        double meanDbm = pathLoss->CalcRxPower(POWER_DBM, station, handset.mobility);
        std::vector<double> powers;
        for (const auto &beam : weights) {
            array->SetBeamformingVector(beam);
            auto gains = fading->CalcRxPowerSpectralDensity(signal, station, handset.mobility, array, handset.antenna);
            powers.push_back(meanDbm + 10 * std::log10(ns3::Sum(*gains) / SUBBANDS));
        }
        return powers;
    }

    // What a handset would read for those powers.
    std::vector<double> withNoise(std::vector<double> powersDbm) {
        double sigma = std::pow(10, NOISE_DBM / 20) / std::sqrt(2);
        for (double &dbm : powersDbm) {
            std::complex<double> noise{sigma * normal->GetValue(), sigma * normal->GetValue()};
            dbm = 20 * std::log10(std::abs(std::pow(10, dbm / 20) + noise));
        }
        return powersDbm;
    }

    bool hasLineOfSight(int user) const {
        return pathLoss->GetChannelConditionModel()->GetChannelCondition(station, handsets[user].mobility)->IsLos();
    }

private:
    static constexpr double CARRIER_HZ = 28e9;
    static constexpr double BANDWIDTH_HZ = 100e6;
    static constexpr int SUBBANDS = 8;
    // RSRP is for one subcarrier of 120 kHz: 40 dBm over 792 of them, and a noise figure of 7 dB.
    static constexpr double POWER_DBM = 11;
    static constexpr double NOISE_DBM = -116;
    static constexpr double MAST_M = 25;
    static constexpr double HANDSET_M = 1.5;
    static constexpr double ROOF_M = 12;
    static constexpr int STREETS = 3;  // each way
    static constexpr double BLOCK_M = 50;
    static constexpr double STREET_M = 20;
    static constexpr double FIRST_STREET_M = 30;

    struct Handset {
        ns3::Ptr<ns3::MobilityModel> mobility;
        ns3::Ptr<ns3::PhasedArrayModel> antenna;
    };

    static ns3::Vector crossing(int east, int north) {
        return {FIRST_STREET_M + east * BLOCK_M, (north - (STREETS - 1) / 2.0) * BLOCK_M, HANDSET_M};
    }

    static void addBuildings() {
        for (int east = 0; east + 1 < STREETS; east++) {
            for (int north = 0; north + 1 < STREETS; north++) {
                ns3::Vector low = crossing(east, north);
                ns3::Vector high = crossing(east + 1, north + 1);
                ns3::CreateObject<ns3::Building>()->SetBoundaries({low.x + STREET_M / 2, high.x - STREET_M / 2,
                                                                   low.y + STREET_M / 2, high.y - STREET_M / 2, 0,
                                                                   ROOF_M});
            }
        }
    }

    static void place(ns3::Ptr<ns3::MobilityModel> mobility) {
        auto node = ns3::CreateObject<ns3::Node>();
        node->AggregateObject(mobility);
        ns3::BuildingsHelper::Install(node);
    }

    static ns3::Ptr<ns3::SpectrumValue> flatSpectrum() {
        std::vector<double> centresHz;
        for (int band = 0; band < SUBBANDS; band++) {
            centresHz.push_back(CARRIER_HZ + BANDWIDTH_HZ * ((band + 0.5) / SUBBANDS - 0.5));
        }
        auto spectrum = ns3::Create<ns3::SpectrumValue>(ns3::Create<ns3::SpectrumModel>(centresHz));
        *spectrum = 1;
        return spectrum;
    }

    ns3::PhasedArrayModel::ComplexVector steer(double across, double up) const {
        ns3::PhasedArrayModel::ComplexVector beam;
        for (int element = 0; element < BEAMS; element++) {
            ns3::Vector at = array->GetElementLocation(element);  // in wavelengths
            beam.push_back(std::polar(1 / std::sqrt(BEAMS), -2 * M_PI * (at.y * across + at.z * up)));
        }
        return beam;
    }

    // Sets out between two crossings, and takes a random street at each without turning back.
    void addUser(double metresASecond, ns3::Time duration) {
        auto route = ns3::CreateObject<ns3::WaypointMobilityModel>();
        ns3::Vector aside{random->GetValue(-3, 3), random->GetValue(-3, 3), 0};
        int from = static_cast<int>(random->GetInteger(0, STREETS * STREETS - 1));
        int to = nextCrossing(from, from);
        auto at = [&](int index) { return crossing(index / STREETS, index % STREETS) + aside; };
        double left = random->GetValue(0.01, 1);
        ns3::Vector back = at(from) - at(to);
        route->AddWaypoint({ns3::Seconds(0), at(to) + ns3::Vector{left * back.x, left * back.y, 0}});
        for (double s = left * BLOCK_M / metresASecond;; s += BLOCK_M / metresASecond) {
            route->AddWaypoint({ns3::Seconds(s), at(to)});
            if (s > duration.GetSeconds()) {
                break;
            }
            from = std::exchange(to, nextCrossing(to, from));
        }
        place(route);
        auto antenna = ns3::CreateObjectWithAttributes<ns3::UniformPlanarArray>("NumColumns", ns3::UintegerValue(1),
                                                                                "NumRows", ns3::UintegerValue(1));
        antenna->SetBeamformingVector({1});
        handsets.push_back({route, antenna});
    }

    int nextCrossing(int here, int previous) {
        for (;;) {
            int next = static_cast<int>(random->GetInteger(0, STREETS * STREETS - 1));
            int blocks = std::abs(next / STREETS - here / STREETS) + std::abs(next % STREETS - here % STREETS);
            if (blocks == 1 && next != previous) {
                return next;
            }
        }
    }

    ns3::Ptr<ns3::UniformRandomVariable> random = ns3::CreateObject<ns3::UniformRandomVariable>();
    ns3::Ptr<ns3::NormalRandomVariable> normal = ns3::CreateObject<ns3::NormalRandomVariable>();
    ns3::Ptr<ns3::ThreeGppPropagationLossModel> pathLoss = ns3::CreateObject<ns3::ThreeGppUmaPropagationLossModel>();
    ns3::Ptr<ns3::ThreeGppSpectrumPropagationLossModel> fading =
        ns3::CreateObject<ns3::ThreeGppSpectrumPropagationLossModel>();
    ns3::Ptr<ns3::MobilityModel> station = ns3::CreateObject<ns3::ConstantPositionMobilityModel>();
    ns3::Ptr<ns3::SpectrumSignalParameters> signal = ns3::Create<ns3::SpectrumSignalParameters>();
    ns3::Ptr<ns3::PhasedArrayModel> array;
    std::vector<ns3::PhasedArrayModel::ComplexVector> weights;
    std::vector<Handset> handsets;
};
