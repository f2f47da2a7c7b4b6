// What the sigmoid mask decides in a round: which candidates are worth a pass, and which one wins.
#pragma once

#include "list.cuh"
#include "mailbox.cuh"
#include "threads.cuh"

// Does what Shortlist.java does, and explains, on a mean that never leaves the device. A block for each
// user, a thread for each beam.
extern "C" __global__ void drawShortlists(Model model, char* mailboxes, PassList* list) {
    Mailbox& mailbox = Mailbox::of(model, mailboxes, blockIdx.x);
    if (!mailbox.awaitsShortlist) {
        return;
    }
    const int beam = threadIdx.x;
    const Reading reading = mailbox.reading(model, beam);
    const bool isUnknown = beam < model.beams && !reading.isMeasured();
    const bool isOpen = isUnknown && reading.rank != kSpent;
    const float meanDb = isUnknown ? mailbox.at(model, Mailbox::kMeanDb, beam) : -INFINITY;

    const float thresholdDb = blockReduce<Max>(meanDb) - mailbox.maskAlphaDb;
    const float favouriteDb = blockReduce<Max>(isOpen ? meanDb : -INFINITY);
    const float reach = softplus(mailbox.maskBeta * (favouriteDb - thresholdDb)) + mailbox.margin;
    const bool isListed = isOpen && !(meanDb < favouriteDb - reach / mailbox.maskBeta);  // a NaN is listed
    const bool hasRivals = blockReduce<Sum>(isListed ? 1 : 0) > 1;
    if (isListed && hasRivals) {
        list->add(blockIdx.x, beam);
    } else if (beam < model.beams) {
        mailbox.at(model, Mailbox::kLogDeterminants, beam) = isListed ? 0 : INFINITY;
    }
}

// The scores and their argmin. A block for each user, a thread for each beam.
extern "C" __global__ void chooseProbe(Model model, char* mailboxes) {
    Mailbox& mailbox = Mailbox::of(model, mailboxes, blockIdx.x);
    const int beam = threadIdx.x;
    const bool isCandidate = beam < model.beams && !mailbox.reading(model, beam).isMeasured();
    const float meanDb = isCandidate ? mailbox.at(model, Mailbox::kMeanDb, beam) : -INFINITY;
    const float logDeterminant = isCandidate ? mailbox.at(model, Mailbox::kLogDeterminants, beam) : INFINITY;

    const float topDb = blockReduce<Max>(meanDb);
    const float penalty = softplus(mailbox.maskBeta * (topDb - meanDb - mailbox.maskAlphaDb));  // -ln sigmoid
    const float score = logDeterminant == INFINITY ? INFINITY : logDeterminant + penalty;
    if (beam < model.beams) {
        mailbox.at(model, Mailbox::kScores, beam) = score;
    }

    // The lowest score, then the lowest beam that has it. A NaN ranks last, so some candidate always wins.
    const float key = fminf(score, INFINITY);
    const float lowest = blockReduce<Min>(key);
    const float winner = blockReduce<Min>(isCandidate && key == lowest ? beam : INFINITY);
    if (beam == 0) {
        mailbox.winner = winner < INFINITY ? static_cast<int>(winner) : -1;
    }
}
