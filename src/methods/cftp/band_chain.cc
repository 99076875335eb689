#include "src/methods/cftp/band_chain.h"

#include <algorithm>
#include <bit>
#include <cstring>
#include <tuple>
#include <utility>

#include "src/base/watch.h"

namespace birkhoff {
namespace {

// The slack of a link that is not there. It is above every span, and adding one cannot overflow.
constexpr int16_t kNoLink = 1 << 14;

constexpr uint32_t kBlock = 128;  // coins
constexpr int kDigits = 16;       // that are kept at hand

}  // namespace

std::optional<BandChain> BandChain::Make(const HeightLattice& lattice, const Schedule& schedule,
                                         const SiteWeights& weights) {
  if (!weights.differences.empty()) return std::nullopt;
  if (std::ranges::any_of(lattice.Top(), [](Height span) { return span >= kNoLink; })) return {};
  const auto sites = static_cast<uint32_t>(lattice.sites());
  BandChain chain(weights);
  chain.top_.resize(sites + 3 * kWidth);
  std::vector<uint32_t> place_of(sites);
  for (const auto& [site, place] : schedule.moves) {
    place_of[site] = place;
    chain.site_at_.push_back(site);
    chain.top_[kWidth + place] = static_cast<int16_t>(lattice.span(site));
  }

  for (uint32_t begin = 0, end = 1; end <= sites; ++end) {
    Watch::Tick();
    const auto in_group = [&](const Neighbour& n) {
      return begin <= place_of[n.site] && place_of[n.site] < end;
    };
    if (end == sites || end % kWidth == 0 ||
        std::ranges::any_of(lattice.ceilings(chain.site_at_[end]), in_group) ||
        std::ranges::any_of(lattice.floors(chain.site_at_[end]), in_group)) {
      chain.AddGroup(lattice, place_of, std::exchange(begin, end), end);
    }
  }

  if (chain.biases_.fair()) return chain;
  const uint32_t coins = chain.biases_.alike() ? std::min(sites, kBlock) : sites;
  chain.digits_.resize(size_t{coins / kBlock + 1} * kDigits);
  for (uint32_t coin = 0; coin < coins; ++coin) {
    for (int depth = 0; depth < kDigits; ++depth) {
      const uint64_t digit = chain.biases_.Of(chain.site_at_[coin]).Digit(depth);
      chain.digits_[coin / kBlock * kDigits + depth][coin / 64 % 2] |= digit << coin % 64;
    }
  }
  return chain;
}

void BandChain::AddGroup(const HeightLattice& lattice, const std::vector<uint32_t>& place_of,
                         uint32_t begin, uint32_t end) {
  const uint32_t first = begin - begin % kWidth;
  std::vector<std::tuple<uint32_t, uint32_t, Height>> links;  // start of the band, lane, slack
  const auto add_bands = [&](auto side) {
    links.clear();
    for (uint32_t lane = begin - first; lane < end - first; ++lane) {
      for (const auto& [other, slack] : (lattice.*side)(site_at_[first + lane])) {
        links.emplace_back(kWidth + place_of[other] - lane, lane, slack);
      }
    }
    std::ranges::sort(links);
    const size_t before = starts_.size();
    for (const auto& [start, lane, slack] : links) {
      if (starts_.size() == before || starts_.back() != start) {
        starts_.push_back(start);
        slacks_.push_back(Eight{} + kNoLink);
      }
      slacks_.back()[lane] = static_cast<int16_t>(slack);
    }
    return static_cast<uint32_t>(starts_.size());
  };
  groups_.push_back({first, add_bands(&HeightLattice::ceilings), add_bands(&HeightLattice::floors),
                     static_cast<uint8_t>((1 << (end - first)) - (1 << (begin - first)))});
}

// Bias::Toss for a block of places.
Block BandChain::Toss(const Coins& coins, Time time, uint32_t block) const {
  if (biases_.fair()) return coins.Bits(time, block);
  const size_t places = std::min<size_t>(site_at_.size() - block * kBlock, kBlock);
  const auto first_bits = [](size_t n) { return n < 64 ? (uint64_t{1} << n) - 1 : UINT64_MAX; };
  Block ups{}, open = {first_bits(places), first_bits(places - std::min<size_t>(places, 64))};
  const Block* const digits = &digits_[biases_.alike() ? 0 : block * kDigits];
  for (int depth = 0; depth < kDigits && open != Block{}; ++depth) {
    const Block bits = coins.Bits(time, block, depth);
    for (const int word : {0, 1}) {
      ups[word] |= open[word] & bits[word] & digits[depth][word];
      open[word] &= bits[word] ^ digits[depth][word];
    }
  }
  for (const int word : {0, 1}) {
    for (; open[word] != 0; open[word] &= open[word] - 1) {
      const uint32_t place = block * kBlock + 64 * word + std::countr_zero(open[word]);
      ups[word] |= uint64_t{biases_.Of(site_at_[place]).Toss(coins, time, place)} << place % 64;
    }
  }
  return ups;
}

template <int kChains>
void BandChain::Sweep(const Coins& coins, Time time, int16_t* const (&heights)[kChains]) const {
  const auto load = [](const int16_t* from) {
    Eight eight;
    std::memcpy(&eight, from, sizeof(eight));
    return eight;
  };
  // A true comparison is -1 in its lane.
  const auto lanes_of = [](uint8_t bits) -> Eight {
    constexpr Eight kLanes = {1, 2, 4, 8, 16, 32, 64, 128};
    return (kLanes & static_cast<int16_t>(bits)) == kLanes;
  };
  const uint32_t* const starts = starts_.data();
  const Eight* const slacks = slacks_.data();
  uint32_t band = 0, block = UINT32_MAX;
  Block block_ups{};
  for (const Group group : groups_) {
    if (group.first / kBlock != block) block_ups = Toss(coins, time, block = group.first / kBlock);
    const auto ups = static_cast<uint8_t>(block_ups[group.first / 64 % 2] >> group.first % 64);
    const Eight rising = lanes_of(group.members & ups), falling = lanes_of(group.members & ~ups);
    Eight ceiling[kChains], floor[kChains] = {};
    std::ranges::fill(ceiling, load(&top_[kWidth + group.first]));
    for (; band < group.ceilings_end; ++band) {
#pragma GCC unroll 2
      for (int chain = 0; chain < kChains; ++chain) {
        const Eight limit = load(heights[chain] + starts[band]) + slacks[band];
        ceiling[chain] = limit < ceiling[chain] ? limit : ceiling[chain];
      }
    }
    for (; band < group.floors_end; ++band) {
#pragma GCC unroll 2
      for (int chain = 0; chain < kChains; ++chain) {
        const Eight limit = load(heights[chain] + starts[band]) - slacks[band];
        floor[chain] = limit > floor[chain] ? limit : floor[chain];
      }
    }
#pragma GCC unroll 2
    for (int chain = 0; chain < kChains; ++chain) {
      int16_t* const own = heights[chain] + kWidth + group.first;
      const Eight x = load(own);
      const Eight after = x - (rising & (x < ceiling[chain])) + (falling & (x > floor[chain]));
      std::memcpy(own, &after, sizeof(after));
    }
  }
}

Time BandChain::Stride(Time wish) const {
  return std::min(wish, (Time{1} << 22) / (starts_.size() + groups_.size() + 1) + 1);
}

void BandChain::Run(const Coins& coins, Time from, Time to, State& low, State* high) const {
  for (Time time = from; time-- > to;) {
    high != nullptr ? Sweep<2>(coins, time, {low.data(), high->data()})
                    : Sweep<1>(coins, time, {low.data()});
  }
}

State BandChain::Decode(const State& state) const {
  birkhoff::State heights(site_at_.size());
  for (size_t place = 0; place < site_at_.size(); ++place) {
    heights[site_at_[place]] = state[kWidth + place];
  }
  return heights;
}

}  // namespace birkhoff
