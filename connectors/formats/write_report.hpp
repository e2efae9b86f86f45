#pragma once

#include <ostream>
#include <string>
#include <vector>

#include "reports/reports.hpp"

namespace spotplan {

std::vector<std::string> report_formats();

void write_report(std::ostream& out, const std::vector<Delivery>& delivery, const std::string& format);
void write_report(std::ostream& out, const std::vector<Avail>& avails, const std::string& format);

}  // namespace spotplan
