#include <fmt/format.h>

#include <algorithm>

#include "src/base/error.h"
#include "src/base/version.h"
#include "src/cli/command.h"
#include "src/cli/context.h"
#include "src/cli/help.h"
#include "src/cli/output.h"
#include "src/methods/table.h"

namespace birkhoff::cli {
namespace {

constexpr const char* kStreams =
    "Results go to standard output; progress, notes and a seed that was drawn for you go to "
    "standard error. A file named - is standard input. An output file is written as FILE.partial, "
    "and takes its name only when it is whole. An output that is one of the inputs is refused. "
    "Any input may be packed with gzip, and an output is packed if its name ends in .gz.";

// How one markup writes each part of the manual.
struct Markup {
  std::string head;
  std::string (*section)(const std::string& title, const std::string& text);
  std::string (*table)(const std::vector<Option>& rows);
  std::string (*code)(const std::vector<Example>& examples);
};

std::string Manual(const Markup& markup) {
  std::string text = markup.head;
  for (const Command& command : Commands()) {
    text += markup.section(command.name, fmt::format("{}: {}.", Usage(command), command.summary)) +
            markup.table(command.options) + markup.code(command.examples);
  }
  const auto part = [&](const char* title, const char* lead, const std::vector<Option>& rows) {
    text += markup.section(title, lead) + markup.table(rows);
  };
  part("Models", "A MODEL is a family and its arguments.", ModelRows());
  part("Options of models and laws", "Every command with a MODEL takes these.", ModelOptions());
  part("Limits", "Every command with a MODEL takes these too.", BudgetOptions());
  part("Output and exit status", kStreams, StatusRows());
  return text;
}

std::string Escaped(const std::string& text, std::string_view special) {
  std::string escaped;
  for (const char c : text) {
    if (special.find(c) != std::string::npos) escaped += '\\';
    escaped += c;
  }
  return escaped;
}

Markup Markdown() {
  return {
      "# Command line\n\nThis page is the output of `birkhoff manual`.\n",
      [](const std::string& title, const std::string& text) {
        return fmt::format("\n## {}\n\n{}\n", title, text);
      },
      [](const std::vector<Option>& rows) {
        std::string text = "\n| | |\n|---|---|\n";
        for (const Option& row : rows) {
          text +=
              fmt::format("| `{}` | {} |\n", Escaped(Synopsis(row), "|"), Escaped(row.help, "|"));
        }
        return text;
      },
      [](const std::vector<Example>& examples) {
        std::string text = "\n```sh\n";
        for (const Example& example : examples) {
          text += fmt::format("birkhoff {}  # {}\n", example.command, example.effect);
        }
        return text + "```\n";
      },
  };
}

std::string Roff(const std::string& text) { return "\\&" + Escaped(text, "-\\"); }

std::string RoffEntry(const std::string& term, const std::string& text) {
  return fmt::format(".TP\n\\fB{}\\fR\n{}\n", Roff(term), Roff(text));
}

Markup ManPage() {
  return {
      fmt::format(".TH BIRKHOFF 1 \"\" \"Birkhoff {}\"\n.SH NAME\nbirkhoff \\- {}\n"
                  ".SH SYNOPSIS\n\\fBbirkhoff\\fR COMMAND MODEL [OPTIONS]\n.SH DESCRIPTION\n",
                  kVersion, kTagline),
      [](const std::string& title, const std::string& text) {
        return fmt::format(".SS {}\n{}\n", title, Roff(text));
      },
      [](const std::vector<Option>& rows) {
        std::string text;
        for (const Option& row : rows) text += RoffEntry(Synopsis(row), row.help);
        return text;
      },
      [](const std::vector<Example>& examples) {
        std::string text = ".PP\nExamples:\n";
        for (const Example& example : examples) {
          text += RoffEntry("birkhoff " + example.command, example.effect);
        }
        return text;
      },
  };
}

std::string Words(const std::vector<Option>& rows) {
  std::string words;
  for (const Option& row : rows) words += row.names + " ";
  std::ranges::replace(words, ',', ' ');
  return words;
}

std::string BashCompletion() {
  std::string names;
  std::string cases;
  for (const Command& command : Commands()) {
    names += command.name + " ";
    cases +=
        fmt::format("    {}) options='{}--help' models='{}' ;;\n", command.name,
                    Words(command.AllOptions()), command.TakesModel() ? Words(ModelRows()) : "");
  }
  std::string methods = "auto";
  for (const MethodRecord& record : Methods()) (methods += ' ') += record.name;
  return fmt::format(R"sh(# Completion for birkhoff, from `birkhoff manual --format bash`.
_birkhoff() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} options='' models='' words=''
  case ${{COMP_WORDS[1]}} in
{}  esac
  if ((COMP_CWORD == 1)); then
    words='{}--help --version'
  elif [[ $word == -* ]]; then
    words=$options
  elif [[ ${{COMP_WORDS[COMP_CWORD - 1]}} == --method ]]; then
    words='{}'
  elif ((COMP_CWORD == 2)); then
    words=$models
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}}
complete -o default -F _birkhoff birkhoff
)sh",
                     cases, names, methods);
}

Status Run(const Arguments& arguments) {
  const std::string format = arguments.Text("--format").value_or("markdown");
  if (format != "markdown" && format != "man" && format != "bash") {
    throw InputError("--format needs markdown, man or bash");
  }
  Output(std::nullopt)
      .Write(format == "bash" ? BashCompletion()
                              : Manual(format == "man" ? ManPage() : Markdown()));
  return Status::kSuccess;
}

}  // namespace

Command ManualCommand() {
  return {
      "manual",
      "write the reference of every command, or shell completion",
      "",
      {{"--format", "F", "markdown (the default), man or bash"}},
      {{"manual --format man > birkhoff.1", "the manual page"}},
      Run,
  };
}

}  // namespace birkhoff::cli
