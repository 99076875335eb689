#include "src/methods/recursive/tables.h"

#include <algorithm>
#include <utility>

namespace birkhoff::recursive {

Choice::Choice(const Tables& tables, StepIndex t, Task task)
    : tables_(&tables),
      t_(t),
      whole_(task),
      next_branch_(tables.diagram.layers[t].fans[task.subproblem].first) {}

bool Choice::Next() {
  do {
    if (shares_left_ > 0) {
      --shares_left_;
      ++tasks_[0].rank;
      --tasks_[1].rank;
    } else if (!NextBranch()) {
      return false;
    }
  } while (mpz_sgn(CountOf(0).get()) == 0 || mpz_sgn(CountOf(1).get()) == 0);
  return true;
}

// Moves to the next branch whose parts have room for the rank, with the first part's least share.
bool Choice::NextBranch() {
  const Layer& layer = tables_->diagram.layers[t_];
  while (next_branch_ < layer.fans[whole_.subproblem + 1].first) {
    const uint32_t branch = next_branch_++;
    height_ = layer.HeightOf(whole_.subproblem, branch);
    tasks_ = {Task{layer.Target(0, branch)}, Task{layer.Target(1, branch)}};
    if (!tables_->rank) return true;
    const int64_t rest = whole_.rank - step().RankOf(height_);
    const Ranks first = tables_->counts.Of(step().parts[0]).RanksOf(tasks_[0].subproblem);
    const Ranks second = tables_->counts.Of(step().parts[1]).RanksOf(tasks_[1].subproblem);
    const Ranks shares = {std::max(first.begin, rest - second.end + 1),
                          std::min(first.end, rest - second.begin + 1)};
    if (shares.size() == 0) continue;
    tasks_[0].rank = shares.begin;
    tasks_[1].rank = rest - shares.begin;
    shares_left_ = shares.size() - 1;
    return true;
  }
  return false;
}

void Choice::Weigh(mpz_class& weight) const {
  mpz_mul(weight.get_mpz_t(), CountOf(0).get(), CountOf(1).get());
  if (factor() != nullptr) mpz_mul(weight.get_mpz_t(), weight.get_mpz_t(), factor());
}

// A task's ordinals are those of its first choice, then those of its second, and so on. Within a
// choice, an ordinal is (first part's * second part's count + second part's) * factor + anything
// below the factor. So a uniform ordinal gives the parts independent uniform ordinals.
State Decode(const Tables& tables, mpz_class ordinal) {
  State state(tables.sites);
  // The second parts that wait their turn. The numbers are kept for their storage.
  std::vector<Task> tasks;
  std::vector<mpz_class> ordinals;
  mpz_class weight;
  Task task = tables.Root();
  for (StepIndex t = 0;; ++t) {
    const Step& step = tables.diagram.steps[t];
    Choice choice(tables, t, task);
    while (choice.Next()) {
      choice.Weigh(weight);
      if (ordinal < weight) break;
      ordinal -= weight;
    }
    if (step.site != kNoSite) state[step.site] = choice.height();
    if (choice.factor() != nullptr) {
      mpz_tdiv_q(ordinal.get_mpz_t(), ordinal.get_mpz_t(), choice.factor());
    }
    if (step.parts[1] != kNoStep) {
      if (ordinals.size() == tasks.size()) ordinals.emplace_back();
      mpz_tdiv_qr(ordinal.get_mpz_t(), ordinals[tasks.size()].get_mpz_t(), ordinal.get_mpz_t(),
                  choice.CountOf(1).get());
      tasks.push_back(choice.task(1));
    }
    task = choice.task(0);
    if (step.parts[0] != kNoStep) continue;
    if (tasks.empty()) return state;
    task = tasks.back();
    tasks.pop_back();
    ordinal.swap(ordinals[tasks.size()]);
  }
}

std::optional<mpz_class> Encode(const Tables& tables, const State& state) {
  if (state.size() != static_cast<size_t>(tables.sites)) return std::nullopt;
  const std::vector<Step>& steps = tables.diagram.steps;
  const auto height_at = [&](size_t t) {
    return steps[t].site == kNoSite ? 0 : state[steps[t].site];
  };
  std::vector<int64_t> rank_before(steps.size() + 1);
  for (size_t t = 0; t < steps.size(); ++t) {
    rank_before[t + 1] = rank_before[t] + steps[t].RankOf(height_at(t));
  }
  if (tables.rank && rank_before.back() != *tables.rank) return std::nullopt;

  std::vector<Task> tasks(steps.size(), tables.Root());
  std::vector<mpz_class> ordinals(steps.size());
  mpz_class weight;
  for (StepIndex t = 0; t < steps[0].end; ++t) {
    const auto [first, second] = steps[t].parts;
    const int64_t share =
        tables.rank && first != kNoStep ? rank_before[steps[first].end] - rank_before[first] : 0;
    Choice choice(tables, t, tasks[t]);
    while (true) {
      if (!choice.Next()) return std::nullopt;
      if (choice.height() == height_at(t) && choice.task(0).rank == share) break;
      choice.Weigh(weight);
      ordinals[t] += weight;
    }
    if (first != kNoStep) tasks[first] = choice.task(0);
    if (second != kNoStep) tasks[second] = choice.task(1);
  }
  for (StepIndex t = steps[0].end - 1; t >= 0; --t) {
    const auto [first, second] = steps[t].parts;
    if (first == kNoStep) continue;
    mpz_class within = std::move(ordinals[first]);
    if (second != kNoStep) {
      mpz_mul(within.get_mpz_t(), within.get_mpz_t(), tables.CountOf(second, tasks[second]).get());
      within += ordinals[second];
    }
    ordinals[t] += within;
  }
  return std::move(ordinals[0]);
}

// An odometer with a wheel for each step.
void Enumerate(const Tables& tables, const std::function<bool(const State&)>& visit,
               const Budget& budget) {
  const std::vector<Step>& steps = tables.diagram.steps;
  Meter meter(budget);
  State state(tables.sites);
  std::vector<Task> tasks(steps.size(), tables.Root());
  std::vector<Choice> wheels = {Choice(tables, 0, tasks[0])};
  while (!wheels.empty()) {
    meter.Work(1);
    Choice& wheel = wheels.back();
    if (!wheel.Next()) {
      wheels.pop_back();
      continue;
    }
    const auto next = static_cast<StepIndex>(wheels.size());
    const Step& step = steps[next - 1];
    if (step.site != kNoSite) state[step.site] = wheel.height();
    for (const int part : {0, 1}) {
      if (step.parts[part] != kNoStep) tasks[step.parts[part]] = wheel.task(part);
    }
    if (next < steps[0].end) {
      wheels.emplace_back(tables, next, tasks[next]);
    } else {
      meter.Work(state.size());
      if (!visit(state)) return;
    }
  }
}

}  // namespace birkhoff::recursive
