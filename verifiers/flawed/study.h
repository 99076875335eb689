// The tables of docs/audit-power.md. Each function prints the rows that are named, or else all.
#pragma once

#include <string>
#include <vector>

namespace birkhoff::flawed {

// For a flaw: in how many of 20 audits of 1000 samples it fails, and by which tests.
void PrintCatches(const std::vector<std::string>& names);

// For a flaw's model: how many audits of sound samples fail.
void PrintFalseAlarms(const std::vector<std::string>& names);

// For a test: how often it finds a bias of the size that it states.
void PrintPowers(const std::vector<std::string>& names);

}  // namespace birkhoff::flawed
