// A whole forward pass in one thread block. The tokens stay in shared memory from the embedding to
// the head; only weights come in, and only the answer goes out. With the folded weights a
// transformer block is
//
//     n = norm(tokens);  query, value = project(n)
//     tokens += softmax(query * transpose(n)) * value
//     tokens += contract(relu(expand(norm(tokens))))
//
// The first block is sparse. Up to a constant, which the norm removes, an embedded token is a sum
// of a few known vectors, its "terms": a unit vector for each probed beam, the three rows of the
// location layer, and cls. Attention adds the values of the same terms, and the value bias. The host
// has already put every possible term through `project` and `expand` (SparseTables.java), so these
// two products run over 16 and 32 coefficients in place of the whole width.
#pragma once

#include "pass.cuh"
#include "product.cuh"
#include "team.cuh"

// The hidden layer goes through shared memory this many columns at a time. That keeps the paper's
// shape within the 48 KB that Pascal gives a block.
constexpr int kHiddenChunk = 256;

// A token has a coefficient for each of kTerms terms, and then one for the value of each.
enum Term { kLocationX, kLocationY, kLocationBias, kCls, kValueBias, kFirstBeam };
constexpr int kTerms = 16;

class FusedPass {
public:
    // FusedPasses.java adds up the same sizes.
    __device__ FusedPass(const Model& model, Network network)
        : model(model),
          network(network),
          termRows(reinterpret_cast<int*>(sharedMemory)),
          coefficients{sharedMemory + 2 * kTerms / 4},
          normedCoefficients(coefficients.from(2 * kTerms)),
          tokens(normedCoefficients.from(2 * kTerms)),
          normed(tokens.from(model.width)),
          scratch(normed.from(model.width)) {}

    // Returns the network's output for this thread's beam.
    __device__ __forceinline__ float run(const Pass& pass) const {
        embed(pass);
        Form form = kFirstBeam + pass.probedCount <= kTerms && model.blocks > 1 ? kSparse : kDense;
        if (form == kSparse) {
            listTerms(pass);
        }
        for (int block = 0;; ++block, form = kDense) {
            attend(block, form);
            normalize(form);
            if (block == model.blocks - 1) {
                return feedForwardIntoHead(block);
            }
            feedForward(block, form);
        }
    }

private:
    enum Form { kDense, kSparse };

    const Model& model;
    const Network network;
    int* const termRows;  // the row of the sparse tables for each coefficient
    const Tokens coefficients, normedCoefficients;
    const Tokens tokens, normed;
    const Tokens scratch;  // queries and values, or a chunk of the hidden layer

    __device__ __forceinline__ void embed(const Pass& pass) const {
        const int beam = pass.beam();
        if (beam < model.width) {
#pragma unroll
            for (int token = 0; token < kTokens; ++token) {
                const float value = network.channel(token, pass.level, pass.isProbed());
                tokens.at(token, beam) = beam < model.beams ? value : 0;
            }
            tokens.at(model.channels, beam) = network.location(beam, pass.x, pass.y);
            tokens.at(model.channels + 1, beam) = network.cls(beam);
        }
    }

    // Writes the embedded tokens once more, as coefficients of terms.
    __device__ __forceinline__ void listTerms(const Pass& pass) const {
        const auto setRow = [&](int term, int row) {
            termRows[term] = row;
            termRows[kTerms + term] = kFirstBeam + model.beams + row;
        };

        if (const int term = threadInBlock(); term < kTerms) {
            setRow(term, min(term, kValueBias));  // an unused term may point at any row
            for (int token = 0; token < kTokens; ++token) {
                coefficients.at(token, term) = term == kValueBias ? 1 : 0;
                coefficients.at(token, kTerms + term) = 0;
            }
        }
        __syncthreads();
        if (threadInBlock() == 0) {
            coefficients.at(model.channels, kLocationX) = pass.x;
            coefficients.at(model.channels, kLocationY) = pass.y;
            coefficients.at(model.channels, kLocationBias) = 1;
            coefficients.at(model.channels + 1, kCls) = 1;
        }
        if (pass.isProbed()) {
            const int term = kFirstBeam + pass.rank;
            setRow(term, kFirstBeam + pass.beam());
#pragma unroll
            for (int token = 0; token < kTokens; ++token) {
                coefficients.at(token, term) =
                    network.channel(token, pass.level, true) - network.channel(token, 0, false);
            }
        }
    }

    // It waits for the tokens before it starts, and for `normed` before it returns.
    __device__ __forceinline__ void normalize(Form form) const {
        __syncthreads();
        if (const Team team; team.hasToken()) {
            const float scale = team.normalize(model, tokens, normed);
            if (form == kSparse) {
                static_assert(2 * kTerms == 4 * Team::kMembers);
                normedCoefficients.quad(team.token, team.member) = scale * coefficients.quad(team.token, team.member);
            }
        }
        __syncthreads();
    }

    __device__ __forceinline__ void attend(int block, Form form) const {
        normalize(form);

        const int outputs = 2 * model.width;
        const DenseWeights project{network.block(block) + model.project, outputs, model.width};
        const auto store = [&](int column, const float* sums) {
            const float bias = model.weight(project.row(model.width) + column);
#pragma unroll
            for (int token = 0; token < kTokens; ++token) {
                scratch.at(token, column) = sums[token] + bias;
            }
        };
        if (form == kSparse) {
            const GatheredWeights table{network.first + model.sparseProject, outputs, kTerms, termRows};
            multiply<4>(model, normedCoefficients, table, outputs, store);
        } else {
            multiply<4>(model, normed, project, outputs, store);
        }
        __syncthreads();

        if (const Team team; team.hasToken()) {
            const Tokens queries = scratch, values = scratch.from(model.width);
            const Attention attention(model, team, queries, normed);
#pragma unroll 1
            for (int quad = team.member; quad < model.width / 4; quad += Team::kMembers) {
                attention.addMix(tokens.quad(team.token, quad), values, quad);
            }
            if (form == kSparse && team.member < kTerms / 4) {
                const Tokens ofValues = coefficients.from(kTerms);
                attention.addMix(ofValues.quad(team.token, team.member), normedCoefficients, team.member);
            }
        }
    }

    __device__ __forceinline__ void feedForward(int block, Form form) const {
        for (int first = 0; first < model.hidden; first += kHiddenChunk) {
            const int columns = min(kHiddenChunk, model.hidden - first);
            if (first > 0) {
                __syncthreads();  // the last chunk is still being read
            }

            const DenseWeights expand{network.block(block) + model.expand + first, model.hidden, model.width};
            const auto activate = [&](int column, const float* sums) {
                const float bias = model.weight(expand.row(model.width) + column);
#pragma unroll
                for (int token = 0; token < kTokens; ++token) {
                    scratch.at(token, column) = relu(sums[token] + bias);
                }
            };
            if (form == kSparse) {
                const GatheredWeights table{network.first + model.sparseExpand + first, model.hidden, 2 * kTerms,
                                            termRows};
                multiply<4>(model, normedCoefficients, table, columns, activate);
            } else {
                multiply<4>(model, normed, expand, columns, activate);
            }
            __syncthreads();

            const DenseWeights contract{network.block(block) + model.contract + first * model.width, model.width,
                                        columns};
            multiply<8>(model, scratch, contract, model.width, [&](int column, const float* sums) {
                const float bias = first == 0 ? model.weight(contract.row(model.hidden) + column) : 0;
#pragma unroll
                for (int token = 0; token < kTokens; ++token) {
                    tokens.at(token, column) += sums[token] + bias;
                }
            });
        }
    }

    // The head is linear, so it can mix the tokens' hidden layers while they are still in registers.
    // That leaves one row for `contract`, and no need for chunks.
    __device__ __forceinline__ float feedForwardIntoHead(int block) const {
        const Activations<1> mixed{scratch.quads};
        const DenseWeights expand{network.block(block) + model.expand, model.hidden, model.width};
        multiply<4>(model, normed, expand, model.hidden, [&](int column, const float* sums) {
            const float bias = model.weight(expand.row(model.width) + column);
            mixed.at(0, column) = head([&](int token) { return relu(sums[token] + bias); });
        });
        __syncthreads();

        const Activations<1> output{normed.quads};
        const DenseWeights contract{network.block(block) + model.contract, model.width, model.hidden};
        multiply<8>(model, mixed, contract, model.width, [&](int column, const float* sums) {
            const float bias = model.weight(contract.row(model.hidden) + column);
            output.at(0, column) = sums[0] + bias + head([&](int token) { return tokens.at(token, column); });
        });
        __syncthreads();
        return Pass::beam() < model.beams ? output.at(0, Pass::beam()) : 0;
    }

    template <class ValueOfToken>
    __device__ __forceinline__ float head(ValueOfToken value) const {
        float sum = 0;
#pragma unroll
        for (int token = 0; token < kTokens; ++token) {
            sum += network.head(token) * value(token);
        }
        return sum;
    }
};

// Runs the list from entry `first` on. Where only the device knows its length, the host launches as many
// blocks as can run at once. Two blocks on a multiprocessor fill each other's waits at barriers.
extern "C" __global__ void __launch_bounds__(kThreads, 2)
    forward(Model model, char* mailboxes, PassList* list, int first) {
#pragma unroll 1
    for (int index = first + blockIdx.x; index < list->size; index += gridDim.x) {
        const PassList::Entry entry = list->at(index);
        Mailbox& mailbox = Mailbox::of(model, mailboxes, entry.user);
        const Pass pass(model, mailbox, entry.number);
        pass.report(model, FusedPass(model, pass.network(model)).run(pass), mailbox);
        __syncthreads();  // the next pass overwrites what `report` reads
    }
}
