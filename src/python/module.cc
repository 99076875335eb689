// birkhoff._core, which birkhoff/_core.pyi declares. The conveniences are all in Python.
#include <birkhoff/birkhoff.h>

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

#include "src/formats/graphs/graph_file.h"
#include "src/formats/regions/region_file.h"
#include "src/formats/samples/sample_reader.h"
#include "src/formats/weights/weight_file.h"
#include "src/model/model.h"
#include "src/python/casters.h"
#include "src/stats/report.h"
#include "verifiers/definitions/definition.h"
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
  // signal handlers, and holds the GIL only for those. Building a lattice never checks the budget,
  // so after Ctrl-C the work is left to stop by itself: it must own all that it uses, and no Python
  // object.
  template <class Work>
  auto Run(Work work) const {
    const auto result = std::make_shared<optional<decltype(work(budget_))>>();
    Await([result, work = std::move(work), budget = budget_] { result->emplace(work(budget)); });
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

// The entries of the objects that `produce(visit, budget)` visits, and where each object ends.
template <class Produce>
py::tuple Collect(const Job& job, const Produce& produce) {
  const auto collected = job.Run([produce](const Budget& budget) {
    std::vector<int32_t> entries;
    std::vector<int64_t> ends;
    const string what = "the objects so far";
    const auto visit = [&](const Sample& sample) {
      entries.insert(entries.end(), sample.object.begin(), sample.object.end());
      ends.push_back(std::ssize(entries));
      budget.Require(std::span(entries).size_bytes() + std::span(ends).size_bytes(), what);
    };
    produce(visit, budget);
    return std::pair(std::move(entries), std::move(ends));
  });
  const auto buffer = [](const auto& numbers) {
    return py::bytearray(reinterpret_cast<const char*>(numbers.data()),
                         std::span(numbers).size_bytes());
  };
  return py::make_tuple(buffer(collected.first), buffer(collected.second));
}

Stream Open(const string& name, const optional<string>& text) {
  return text ? Stream(File{name, *text}) : Stream(name);
}

// The spec with one more part, from a file or from a text in its place.
std::pair<Spec, Notes> Read(Spec spec, const string& part, const string& name,
                            const optional<string>& text, const optional<string>& format,
                            optional<size_t> index) {
  Notes notes;
  const File file = text ? File{name, *text} : LoadFile(name);
  if (part == "relations" || part == "graph") {
    const Direction direction = part == "graph" ? Direction::kUndirected : Direction::kDirected;
    const GraphFile graphs = GraphFile::Parse(file, format, direction, notes);
    if (!index && graphs.size() > 1) {
      throw InputError(At(name, 0, "the file holds several graphs; pick one with index="));
    }
    spec.graph = graphs.Get(index.value_or(0), notes);
  }
  if (part == "region") {
    spec.region = ParseRegion(file, format ? *format : RegionFormatOf(file), notes);
  }
  if (part == "triangles") spec.triangles = ParseTriangles(file, notes);
  if (part == "degrees") spec.degrees = ParseDegrees(file, spec.graph, notes);
  if (part == "edge_weights") spec.graph.weights = ParseEdgeWeights(file, spec.graph, notes);
  if (part == "weights") spec.law.vertex_weights = ParseVertexWeights(file, spec.graph, notes);
  if (part == "periodic") spec.law.periodic = ParsePeriodicWeights(file, notes);
  return {std::move(spec), std::move(notes)};
}

Object ValidObject(const Problem& problem, const string& line) {
  SavedSample sample;
  SampleReader(problem.shape(), Open("", line)).Next(sample);
  const optional<string> fault =
      sample.fault.empty() ? Define(problem.spec())->WhyInvalid(sample.object) : sample.fault;
  if (fault) throw InputError("not an object of this model: " + *fault);
  return sample.object;
}

// Whether the audit goes on, and the reader's notes. `skipped` lines came in earlier calls.
std::pair<bool, Notes> Feed(Auditor& auditor, SampleReader& reader, int64_t skipped,
                            const Budget& budget) {
  bool valid = true;
  for (SavedSample sample; valid && reader.Next(sample); budget.Check()) {
    const int64_t line = skipped + sample.line;
    if (!sample.fault.empty()) auditor.Reject(At(reader.name(), line, sample.fault));
    valid = sample.fault.empty() && auditor.Add(sample.object, reader.name(), line);
  }
  return {valid, reader.notes()};
}

std::vector<string> Written(const Report& report, const Problem& problem, const Budget& budget) {
  return {ReportAsJson(report), ReportAsTable(report), ReportAsHtml(report, problem, budget)};
}

PictureFormat ParsePictureFormat(const string& name) {
  if (const optional<PictureFormat> format = PictureFormatNamed(name)) return *format;
  throw InputError("a picture is svg, png or dot, not '" + name + "'");
}

string WriteTable(const Problem& problem, const Summary& summary, Table table, const string& format,
                  const Budget& budget) {
  const Subject subject = SubjectOf(problem.model(), budget);
  if (format == "text") return ToText(subject, summary, table);
  if (format == "csv") return ToCsv(subject, summary, table);
  if (format == "npy") return ToNpy(subject, summary, table, budget);
  return ToHeatMap(subject, summary, table, ParsePictureFormat(format), budget);
}

void TranslateError(std::exception_ptr failure) {
  const auto raise = [](const char* name, const Error& error) {
    const py::object message = py::bytes(error.what()).attr("decode")("utf-8", "replace");
    PyErr_SetObject(py::module_::import("birkhoff._errors").attr(name).ptr(), message.ptr());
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
                          shape.labelled, shape.labels, shape.alphabet);
  });
  problem.def("sample", [](const Problem& self, uint64_t first, uint64_t count, uint64_t seed,
                           const string& method, bool exact_arithmetic, const Job& job) {
    return Collect(job, [=](const auto& visit, const Budget& budget) {
      Sampler(self, {seed, ParseMethod(method), exact_arithmetic}, budget)
          .Draw(first, count, visit);
    });
  });
  problem.def("objects", [](const Problem& self, const Job& job) {
    return Collect(job,
                   [=](const auto& visit, const Budget& budget) { List(self, visit, budget); });
  });
  problem.def("rank", [](const Problem& self, const string& line, const Job& job) {
    return job.Run([=](const Budget&) { return self.model().RankOf(ValidObject(self, line)); });
  });
  problem.def("render",
              [](const Problem& self, const string& line, const string& format, const Job& job) {
                return py::bytes(job.Run([=](const Budget& budget) {
                  const Object object = ValidObject(self, line);
                  return Render(self.spec(), object, ParsePictureFormat(format), budget);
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
  problem.def("exact_summary", [](const Problem& self, const string& method, const Job& job) {
    return job.Run(
        [=](const Budget& budget) { return ExactSummary(self, ParseMethod(method), budget); });
  });
  problem.def("tile_names", [](const Problem& self) {
    std::vector<string> names(self.model().TileCount());
    for (int32_t i = 0; i < std::ssize(names); ++i) names[i] = self.model().TileAt(i).name;
    return names;
  });
  problem.def("table", [](const Problem& self, const Summary& summary, const string& table,
                          const string& format, const Job& job) {
    return py::bytes(job.Run([=](const Budget& budget) {
      return WriteTable(self, summary, ParseTable(table), format, budget);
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
              const optional<string>& text, int64_t skipped, const Job& job) {
             return job.Run([=](const Budget& budget) {
               SampleReader reader(problem.shape(), Open(name, text));
               return Feed(*self, reader, skipped, budget);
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
  module.def("read", Read, py::call_guard<py::gil_scoped_release>());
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
