#include "verifiers/flawed/planted.h"

#include <algorithm>
#include <cmath>
#include <memory>
#include <numbers>
#include <numeric>

#include "verifiers/audit/tests.h"
#include "verifiers/flawed/flawed.h"

namespace birkhoff::flawed {
namespace {

using audit::Findings;
using audit::Observation;
using audit::Profile;
using audit::Tally;
using Random = std::mt19937_64;
using Run = std::vector<std::shared_ptr<const Observation>>;
using Event = std::function<bool(const Observation&)>;

constexpr int kSamples = 1000, kReference = 4 * kSamples;

double Normal(Random& random) { return std::normal_distribution()(random); }
bool Toss(double chance, Random& random) {
  return std::uniform_real_distribution()(random) < chance;
}

// A model with a stock of objects, in order of rank: all of them if they can be listed, and
// otherwise so many samples, which then stand for the law.
struct Bench {
  explicit Bench(const Spec& spec, int samples = 0)
      : observer(audit::Expect(Problem(spec), {}), {}), e(observer.expectations()) {
    std::vector<Object> objects = e.list ? e.list->objects() : std::vector<Object>(samples);
    if (samples > 0) std::ranges::generate(objects, Sound(e.problem, 1));
    for (const Object& object : objects) stock.push_back(observer.Observe(object));
    std::ranges::stable_sort(stock, {}, [](const auto& seen) { return seen->rank; });
  }

  Run Draw(int count, Random& random,
           const std::function<double(const Observation&)>& weight) const {
    std::vector<double> weights(stock.size());
    std::ranges::transform(stock, weights.begin(), [&](const auto& seen) { return weight(*seen); });
    std::discrete_distribution<size_t> place(weights.begin(), weights.end());
    Run run(count);
    std::ranges::generate(run, [&] { return stock[place(random)]; });
    return run;
  }

  Run Draw(int count, Random& random) const {
    return Draw(count, random, [](const Observation&) { return 1.0; });
  }

  Run Distinct(int count, Random& random) const {
    Run run = stock;
    std::ranges::shuffle(run, random);
    run.resize(count);
    return run;
  }

  // The event's chance is higher by `bias`; or, if `rms`, chances are off by that many per cent.
  Run Favouring(const Event& event, double bias, bool rms, Random& random) const {
    const double p =
        1.0 * std::ranges::count_if(stock, [&](const auto& x) { return event(*x); }) / stock.size();
    const double shift = rms ? bias / 100 * std::sqrt(p * (1 - p)) : bias;
    return Draw(kSamples, random, [&](const Observation& x) {
      return event(x) ? 1 + shift / p : 1 - shift / (1 - p);
    });
  }

  // Ranks with this correlation at this lag.
  Run Correlated(double correlation, int lag, Random& random) const {
    std::vector<double> z(kSamples);
    Run run(kSamples);
    for (int i = 0; i < kSamples; ++i) {
      const double kept = i < lag ? 0 : correlation;
      z[i] = kept * z[std::max(i - lag, 0)] + std::sqrt(1 - kept * kept) * Normal(random);
      run[i] = stock[std::erfc(z[i] / std::numbers::sqrt2) / 2 * (stock.size() - 1)];
    }
    return run;
  }

  Run Copying(double per_cent, int lag, Random& random) const {
    Run run = Distinct(kSamples, random);
    for (int i = lag; i < kSamples; ++i) {
      if (Toss(per_cent / 100, random)) run[i] = run[i - lag];
    }
    return run;
  }

  Tally TallyOf(const Run& run) const {
    Tally tally(observer);
    for (const auto& seen : run) tally.Add(seen);
    return tally;
  }

  const audit::Observer observer;
  const audit::Expectations& e;
  Run stock;
};

using Shared = std::shared_ptr<const Bench>;

Shared BenchOf(const std::string& family, const std::vector<int64_t>& sizes, int samples = 0) {
  return std::make_shared<Bench>(Spec{.family = family, .sizes = sizes}, samples);
}

// The first tile is in a corner, and so has the chance 1/2.
bool HasCorner(const Observation& x) { return x.fingerprint[0]; }
bool IsEvenPlace(const Observation& x) { return x.place.value_or(0) % 2 == 0; }

std::vector<Plant> LawPlants() {
  const auto favour = [](const Shared& b, const Event& event, bool rms) {
    return [=](double bias, Random& random, Findings& findings) {
      TestLaw(b->observer, b->TallyOf(b->Favouring(event, bias, rms, random)), findings);
    };
  };
  const auto ranks = [](const Shared& b, auto draw) {
    return [=](double bias, Random& random, Findings& findings) {
      Tally tally(b->observer);
      for (; tally.samples < kSamples; ++tally.samples) ++tally.by_rank[draw(b->e, bias, random)];
      TestLaw(b->observer, tally, findings);
    };
  };
  const auto high_ranks = [](const audit::Expectations& e, double bias, Random& random) {
    const std::vector<double>& law = e.ranks->probabilities;
    const int rank = std::discrete_distribution(law.begin(), law.end())(random);
    return rank < e.ranks->mean && Toss(bias / 100, random) ? law.size() - 1 - rank : rank;
  };
  const auto moved = [](const audit::Expectations& e, double bias, Random& random) {
    return std::llround(e.ranks->mean + bias + std::sqrt(e.ranks->variance) * Normal(random));
  };
  const auto widened = [](const audit::Expectations& e, double bias, Random& random) {
    return std::llround(e.ranks->mean +
                        std::sqrt(e.ranks->variance * (1 + bias / 100)) * Normal(random));
  };
  const auto lopsided = [](const audit::Expectations& e, double bias, Random& random) {
    return Toss(0.5 + bias, random) ? e.problem.model().TopRank().value_or(0) : 0;
  };
  const Shared square = BenchOf("rectangle", {6, 6}), deck = BenchOf("permutation", {400});
  return {{"objects", favour(BenchOf("asm", {4}), IsEvenPlace, /*rms=*/true)},
          {"rank", ranks(BenchOf("permutation", {50}), high_ranks)},
          {"mean rank", ranks(deck, moved)},
          {"rank variance", ranks(deck, widened)},
          {"rank symmetry", ranks(BenchOf("asm", {30}), lopsided)},
          {"tiles", favour(square, HasCorner, /*rms=*/false)},
          {"first row", favour(
                            BenchOf("asm", {6}), [](const Observation& x) { return x.refined < 3; },
                            /*rms=*/true)},
          {"ordinals", favour(
                           square, [](const Observation& x) { return x.ordinal_cell < 16; },
                           /*rms=*/true)},
          {"balance", [square](double bias, Random& random, Findings& findings) {
             const auto weight = [&](const Observation& x) {
               return std::pow((0.5 + bias) / (0.5 - bias), x.rank.value_or(0));
             };
             TestLaw(square->observer, square->TallyOf(square->Draw(kSamples, random, weight)),
                     findings);
           }}};
}

// So many of the later samples are copies of earlier ones.
Run WithCopies(Run run, double copies) {
  for (int k = 0; k < copies; ++k) run[kSamples - 1 - k] = run[k];
  return run;
}

std::vector<Plant> OrderPlants(const Shared& b) {
  const auto in_order = [b](auto draw) {
    return [=](double bias, Random& random, Findings& findings) {
      TestIndependence(b->observer, b->TallyOf(draw(bias, random)), findings);
    };
  };
  return {{"repeats",
           in_order([b](double x, Random& r) { return WithCopies(b->Distinct(kSamples, r), x); })},
          {"runs", in_order([b](double x, Random& r) { return b->Correlated(x, 1, r); })},
          {"neighbours", in_order([b](double x, Random& r) { return b->Copying(x, 1, r); })},
          {"lags", in_order([b](double x, Random& r) { return b->Correlated(x, 100, r); })},
          {"overlaps", in_order([b](double x, Random& r) { return b->Copying(x, 100, r); })}};
}

std::vector<Plant> AgreementPlants(const Shared& large) {
  const auto favour = [](const Shared& b, const Event& event, bool rms) {
    return [=](double bias, Random& random, Findings& findings) {
      const Tally own = b->TallyOf(b->Draw(kReference, random));
      const Tally tally = b->TallyOf(b->Favouring(event, bias, rms, random));
      TestAgreement(b->observer, tally, own, findings);
      TestPairsOfTiles(b->e.problem.model(), tally, own, findings, {});
    };
  };
  const auto high = [middle = large->stock[large->stock.size() / 2]->rank](const Observation& x) {
    return x.rank > middle;
  };
  const auto one_corner = [](const Observation& x) {
    return HasCorner(x) != x.fingerprint[x.fingerprint.size() - 1];
  };
  return {{"same objects", favour(BenchOf("asm", {4}), IsEvenPlace, /*rms=*/true)},
          {"same ranks", favour(large, high, /*rms=*/true)},
          {"same tiles", favour(large, HasCorner, /*rms=*/false), /*slow=*/true},
          {"same pairs", favour(large, one_corner, /*rms=*/false), /*slow=*/true}};
}

// Sets a statistic, and perhaps the next, as a bias has it. They are normal, with this deviation.
using Overwrite = std::function<void(double bias, Random&, int64_t* values)>;
constexpr double kDeviation = 1000;

int64_t Scaled(double z) { return std::llround(kDeviation * z); }

void Shift(double bias, Random& random, int64_t* x) { *x = Scaled(Normal(random) + bias); }

void Stretch(double factor, Random& random, int64_t* x) {
  *x = Scaled(Normal(random) * std::max(factor, 1.0));
}

void Lift(double bias, Random& random, int64_t* x) {
  *x = Scaled(std::abs(Normal(random))) * (Toss(0.5 + bias, random) ? 1 : -1);
}

void MakeOdd(double bias, Random& random, int64_t* x) {
  *x = 2 * Scaled(Normal(random)) + (Toss(0.5 + bias, random) ? 1 : 0);
}

void Couple(double bias, Random& random, int64_t* x) {
  const double z = Normal(random);
  x[0] = Scaled(z);
  x[1] = Scaled(bias * z + std::sqrt(1 - bias * bias) * Normal(random));
}

std::vector<Profile> ProfilesOf(const Run& run) {
  std::vector<Profile> profiles;
  for (const auto& seen : run) profiles.push_back(seen->profile);
  return profiles;
}

// Each bias is in a statistic of the largest group that the test looks at, where it is best hidden.
std::vector<Plant> BatteryPlants(const Shared& b) {
  const std::vector<audit::Statistic>& statistics = b->observer.battery().statistics();
  const auto draw = [b, &statistics](const std::string& group, const Overwrite& overwrite,
                                     double bias, int count, Random& random) {
    const auto k = std::ranges::find(statistics, group, &audit::Statistic::group);
    std::vector<Profile> profiles = ProfilesOf(b->Draw(count, random));
    for (Profile& profile : profiles) overwrite(bias, random, &profile.at(k - statistics.begin()));
    return profiles;
  };
  const auto in = [draw, &statistics](const std::string& group, const Overwrite& overwrite) {
    return [=, &statistics](double bias, Random& random, Findings& findings) {
      TestStatistics({statistics, draw(group, overwrite, bias, kSamples, random),
                      draw(group, overwrite, 0, kReference, random)},
                     findings, {});
    };
  };
  const auto batches = [b, draw](double bias, Random& random, Findings& findings) {
    audit::Batches sets[2];
    for (const int set : {0, 1}) {
      for (const Profile& x : draw("echoes", Shift, set * bias, 20 * kSamples, random)) {
        sets[set].Add(x);
      }
    }
    TestBatches(b->observer.battery(), sets[0], sets[1], findings);
  };
  const auto all_moved = [b, &statistics](double bias, Random& random, Findings& findings) {
    std::vector<Profile> profiles = ProfilesOf(b->Draw(kSamples, random));
    const std::vector<Profile> own = ProfilesOf(b->Draw(kReference, random));
    for (size_t k = 0; k < statistics.size(); ++k) {
      double squares = 0;
      for (size_t i = 0; i < kReference; i += 2) squares += std::pow(own[i][k] - own[i + 1][k], 2);
      const double shift = bias * std::sqrt(squares / kReference), whole = std::floor(shift);
      for (Profile& x : profiles)
        x[k] += std::llround(whole) + (Toss(shift - whole, random) ? 1 : 0);
    }
    TestDiscriminant({statistics, profiles, own}, findings);
  };
  const auto alike = [b, &statistics](double pairs, Random& random, Findings& findings) {
    const Run run = b->Distinct(kSamples + kReference, random);
    TestLookAlikes(
        {statistics, ProfilesOf(WithCopies({run.begin() + kReference, run.end()}, pairs)),
         ProfilesOf({run.begin(), run.begin() + kReference})},
        findings);
  };
  const std::string blocks = "heights of 32 blocks";
  std::vector<Plant> plants = {{"same means", in("echoes", Shift)},
                               {"same spreads", in("echoes", Stretch)},
                               {"same shapes", in(blocks, Lift)},
                               {"same residues", in(blocks, MakeOdd)},
                               {"same correlations", in(blocks, Couple)},
                               {"same batches", batches},
                               {"discriminant", all_moved},
                               {"look-alikes", alike}};
  for (Plant& plant : plants) plant.slow = true;
  return plants;
}

// The level is about that of a test in a whole audit.
Check RunOnce(const Plant& plant, double bias, uint64_t seed) {
  Random random(seed);
  Findings findings(2e-4);
  plant.test(bias, random, findings);
  const std::vector<Check> checks = findings.Settle("").checks;
  return checks.at(std::ranges::find(checks, plant.check, &Check::name) - checks.begin());
}

}  // namespace

std::vector<Plant> Plants() {
  const Shared large = BenchOf("rectangle", {20, 20}, 8000);
  std::vector<Plant> plants;
  for (const auto& more :
       {LawPlants(), OrderPlants(large), AgreementPlants(large), BatteryPlants(large)}) {
    plants.insert(plants.end(), more.begin(), more.end());
  }
  return plants;
}

Power MeasurePower(const Plant& plant, int trials) {
  Power power{RunOnce(plant, 0, 0)};
  for (int seed = 1; seed <= trials; ++seed) {
    const Check check = RunOnce(plant, power.sound.detectable_bias, seed);
    if (check.outcome == Check::Outcome::kFailed) ++power.found;
  }
  return power;
}

}  // namespace birkhoff::flawed
