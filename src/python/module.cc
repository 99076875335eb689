// birkhoff._core, which birkhoff/_core.pyi declares. The conveniences are all in Python.
#include <birkhoff/birkhoff.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <functional>
#include <future>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <thread>
#include <utility>
#include <vector>

#include "src/base/floating_point.h"
#include "src/base/watch.h"
#include "src/python/casters.h"
#include "src/render/limits.h"
#include "src/request/loader.h"
#include "src/request/samples.h"
#include "src/stats/report.h"
#include "verifiers/report/html.h"

namespace birkhoff::python {
namespace {

namespace py = pybind11;
using std::optional;
using std::string;

// A budget that Ctrl-C can stop.
class Job {
 public:
  Job(optional<int> threads, optional<size_t> memory, optional<double> timeout) {
    budget_.threads = threads.value_or(budget_.threads);
    budget_.memory = memory.value_or(budget_.memory);
    budget_.interrupted = [stopped = stopped_] { return stopped->load(); };
    if (timeout) budget_ = budget_.Within(*timeout);
  }

  // Returns work(budget). It runs on another thread, so that this one is free to run Python's
  // signal handlers, and holds the GIL only for those. After Ctrl-C the work is left to stop by
  // itself, so it must own all that it uses, and no Python object.
  template <class Work>
  auto Run(Work work) const {
    const auto result = std::make_shared<optional<decltype(work(budget_))>>();
    Await([result, work = std::move(work), budget = budget_] {
      const StandardArithmetic arithmetic;
      const Watch watch(budget);
      result->emplace(work(budget));
    });
    return std::move(*result).value();
  }

 private:
  void Await(std::function<void()> work) const {
    std::packaged_task<void()> task(std::move(work));
    std::future<void> end = task.get_future();
    std::jthread worker(std::move(task));
    const auto ended = [&] {
      const py::gil_scoped_release release;
      return end.wait_for(std::chrono::milliseconds(20)) == std::future_status::ready;
    };
    while (!ended()) {
      if (PyErr_CheckSignals() == 0) continue;
      *stopped_ = true;
      if (!ended()) worker.detach();
      throw py::error_already_set();
    }
    end.get();
  }

  std::shared_ptr<std::atomic<bool>> stopped_ = std::make_shared<std::atomic<bool>>();
  Budget budget_;
};

// The entries of the objects that `produce(visit, budget)` visits, where each object ends, and
// their number. With a view, its rows take the place of each object.
template <class Produce>
py::tuple Collect(const Problem& problem, const optional<string>& view, const Job& job,
                  const Produce& produce) {
  const auto [entries, ends, count] = job.Run([=](const Budget& budget) {
    optional<Viewer> viewer;
    if (view) viewer.emplace(problem, ParseView(*view), budget);
    std::vector<int32_t> entries;
    std::vector<int64_t> ends;
    uint64_t count = 0;
    const string what = "the objects so far";
    const auto add = [&](const std::vector<int32_t>& row) {
      entries.insert(entries.end(), row.begin(), row.end());
      ends.push_back(std::ssize(entries));
      budget.Require(std::span(entries).size_bytes() + std::span(ends).size_bytes(), what);
    };
    const auto visit = [&](const Sample& sample) {
      ++count;
      if (!viewer) return add(sample.object);
      std::ranges::for_each(viewer->RowsOf(sample.object), add);
    };
    produce(visit, budget);
    return std::tuple(std::move(entries), std::move(ends), count);
  });
  const auto buffer = [](const auto& numbers) {
    return py::bytearray(reinterpret_cast<const char*>(numbers.data()),
                         std::span(numbers).size_bytes());
  };
  return py::make_tuple(buffer(entries), buffer(ends), count);
}

Stream Open(const string& name, const optional<string>& text) {
  return text ? Stream(File{name, *text}) : Stream(name);
}

// The spec with what FILE, or a text in its place, and the options give.
std::pair<Spec, Notes> Load(Spec spec, const optional<string>& path, const optional<string>& text,
                            const std::map<string, string>& options) {
  const StandardArithmetic arithmetic;
  Notes notes;
  spec = Loader({std::move(spec), path, text, options}, notes).Load({}, notes);
  return {std::move(spec), std::move(notes)};
}

// By family: whether its FILE holds relations, whether its edges have weights, and its keywords.
auto FamilyRecords() {
  std::map<std::string_view, std::tuple<bool, bool, std::set<std::string_view>>> records;
  for (const Family& family : Families()) {
    std::set<std::string_view> keywords;
    for (const ModelOption& option : ModelOptionTable()) {
      if (option.AppliesTo(family)) keywords.insert(option.keyword);
    }
    records[family.name] = {family.Takes(kRelations), family.Takes(kEdgeWeights), keywords};
  }
  return records;
}

Object ValidObject(const Problem& problem, const string& line) {
  SavedSample sample;
  SampleReader(problem.shape(), Open("", line)).Next(sample);
  if (const optional<string> why = WhyInvalid(problem, sample)) throw InputError(*why);
  return sample.object;
}

std::vector<string> Written(const Report& report, const Problem& problem, const Budget& budget) {
  return {ReportAsJson(report), ReportAsTable(report), ReportAsHtml(report, problem, budget)};
}

void TranslateError(std::exception_ptr failure) {
  const auto raise = [](const char* name, const Error& error) {
    const py::object message = py::bytes(error.what()).attr("decode")("utf-8", "replace");
    const py::module_ errors = py::module_::import("birkhoff._errors");
    PyErr_SetObject(errors.attr(name).ptr(), errors.attr("reworded")(message).ptr());
  };
  try {
    std::rethrow_exception(failure);
  } catch (const Stopped& error) {
    raise("Stopped", error);
  } catch (const LimitError& error) {
    raise("LimitError", error);
  } catch (const Error& error) {
    raise("InputError", error);
  }
}

void BindObjects(py::class_<Problem>& problem) {
  problem.def("shape", [](const Problem& self) {
    const Shape& shape = self.shape();
    return py::make_tuple(static_cast<int>(shape.kind), shape.rows, shape.cols, shape.arity,
                          shape.labelled, shape.labels, shape.alphabet, shape.row_lengths);
  });
  problem.def("sample", [](const Problem& self, uint64_t first, uint64_t count, uint64_t seed,
                           const string& method, bool exact_arithmetic,
                           const optional<string>& view, const Job& job) {
    return Collect(self, view, job, [=](const auto& visit, const Budget& budget) {
      Sampler(self, {seed, ParseMethod(method), exact_arithmetic}, budget)
          .Draw(first, count, visit);
    });
  });
  problem.def("objects", [](const Problem& self, const optional<string>& view, const Job& job) {
    return Collect(self, view, job,
                   [=](const auto& visit, const Budget& budget) { List(self, visit, budget); });
  });
  problem.def("view", [](const Problem& self, const string& view, const string& name,
                         const optional<string>& text, const Job& job) {
    const auto notes = std::make_shared<Notes>();
    const py::tuple rows = Collect(self, view, job, [=](const auto& visit, const Budget& budget) {
      SampleReader reader(self.shape(), Open(name, text));
      ValidSamples samples(self, reader, budget);
      for (Sample sample; samples.Next(sample, /*ranked=*/false);) visit(sample);
      *notes = reader.notes();
    });
    return py::make_tuple(rows, *notes);
  });
  problem.def("rank", [](const Problem& self, const string& line, const Job& job) {
    return job.Run([=](const Budget&) { return self.model().RankOf(ValidObject(self, line)); });
  });
  problem.def("render", [](const Problem& self, const string& line, const optional<string>& view,
                           const string& format, const PictureOptions& options, const Job& job) {
    return py::bytes(job.Run([=](const Budget& budget) {
      const Object object = ValidObject(self, line);
      const PictureFormat as = ParsePictureFormat(format);
      if (!view) return Render(self.spec(), object, as, budget, options);
      return Viewer(self, ParseView(*view), budget).Render(object, as, budget, options);
    }));
  });
}

void BindNumbers(py::class_<Problem>& problem) {
  problem.def("describe", [](const Problem& self, const Job& job) {
    return job.Run([=](const Budget& budget) { return Describe(self, budget); });
  });
  problem.def("count", [](const Problem& self, const string& method, const Job& job) {
    return job.Run([=](const Budget& budget) { return Count(self, ParseMethod(method), budget); });
  });
  problem.def("count_by_rank", [](const Problem& self, const string& method, const Job& job) {
    return job.Run(
        [=](const Budget& budget) { return CountByRank(self, ParseMethod(method), budget); });
  });
  problem.def("gather", [](const Problem& self, uint64_t first, uint64_t count, uint64_t seed,
                           const string& method, bool exact_arithmetic, const Job& job) {
    return job.Run([=](const Budget& budget) {
      const SamplerOptions options{seed, ParseMethod(method), exact_arithmetic};
      return Summarise(Gather(self, options, {.first = first, .count = count}, {}, budget));
    });
  });
  problem.def("summarise", [](const Problem& self, const string& name, const optional<string>& text,
                              const Job& job) {
    return job.Run([=](const Budget& budget) {
      SampleReader reader(self.shape(), Open(name, text));
      ValidSamples samples(self, reader, budget);
      const auto next = [&](Sample& sample) { return samples.Next(sample, /*ranked=*/true); };
      Summary summary = Summarise(GatherFrom(self, next, budget));
      return std::pair(std::move(summary), reader.notes());
    });
  });
  problem.def("exact_summary", [](const Problem& self, const string& method, const Job& job) {
    return job.Run(
        [=](const Budget& budget) { return ExactSummary(self, ParseMethod(method), budget); });
  });
  problem.def("tile_names", [](const Problem& self) {
    std::vector<string> names(self.model().TileCount());
    for (int32_t i = 0; i < std::ssize(names); ++i) {
      names[i] = self.model().tiles()->TileAt(i).name;
    }
    return names;
  });
  problem.def("table", [](const Problem& self, const Summary& summary, const string& table,
                          const string& format, const PictureOptions& options, const Job& job) {
    return py::bytes(job.Run([=](const Budget& budget) {
      return WriteTable(SubjectOf(self.model(), budget), summary, ParseTable(table), format, budget,
                        options);
    }));
  });
}

void BindVerifiers(py::module_& module) {
  module.def("verify", [](const Problem& problem, uint64_t seed, double alpha,
                          optional<uint64_t> samples, const Job& job) {
    return job.Run([=](const Budget& budget) {
      return Written(Verify(problem, {seed, alpha, samples}, budget), problem, budget);
    });
  });
  py::class_<Auditor, std::shared_ptr<Auditor>>(module, "Auditor")
      .def(py::init([](const Problem& problem, double alpha, const Job& job) {
        return job.Run([=](const Budget& budget) { return Auditor(problem, {alpha}, budget); });
      }))
      .def("feed",
           [](const std::shared_ptr<Auditor>& self, const Problem& problem, const string& name,
              const optional<string>& text, optional<int64_t> earlier, const Job& job) {
             return job.Run([=](const Budget& budget) {
               SampleReader reader(problem.shape(), Open(name, text));
               const bool valid = Feed(problem, reader, earlier, *self, budget);
               return std::pair(valid, reader.notes());
             });
           })
      .def("conclude",
           [](const std::shared_ptr<Auditor>& self, const Problem& problem, const Job& job) {
             return job.Run(
                 [=](const Budget& budget) { return Written(self->Conclude(), problem, budget); });
           });
}

}  // namespace

PYBIND11_MODULE(_core, module) {
  py::register_local_exception_translator(TranslateError);
  module.attr("VERSION") = kVersion;
  module.attr("STREAM_VERSION") = kStreamVersion;
  module.attr("FAMILIES") = FamilyRecords();
  module.def("load", Load, py::call_guard<py::gil_scoped_release>());
  py::class_<Job>(module, "Job").def(py::init<optional<int>, optional<size_t>, optional<double>>());
  py::class_<Problem> problem(module, "Problem");
  problem.def(py::init([](Spec spec, const Job& job) {
    return job.Run([spec = std::move(spec)](const Budget&) { return Problem(spec); });
  }));
  BindObjects(problem);
  BindNumbers(problem);
  BindVerifiers(module);
}

}  // namespace birkhoff::python
