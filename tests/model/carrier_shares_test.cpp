#include "model/carrier_shares.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <tuple>
#include <vector>

#include "support/random.hpp"

namespace lightplan::core {
namespace {

using Ridden = std::vector<std::tuple<int, int, int, double>>;

Ridden ridden_by(const std::vector<Service>& services, int carriers, double carrier_gbps) {
  Ridden all;
  for (const CarrierShare& share : share_out_carriers(services, carriers, carrier_gbps))
    all.emplace_back(share.service, share.first_carrier, share.carriers, share.gbps);
  return all;
}

TEST(CarrierShares, KeepsServicesWholeWhereTheyFit) {
  EXPECT_EQ(ridden_by({{"a", 100}, {"b", 800}, {"c", 300}}, 3, 400),
            (Ridden{{0, 2, 1, 100}, {1, 0, 2, 800}, {2, 2, 1, 300}}));
}

TEST(CarrierShares, SplitsOneWhereNoCarrierHasRoom) {
  EXPECT_EQ(ridden_by({{"a", 400}, {"b", 400}, {"c", 400}}, 2, 600),
            (Ridden{{0, 0, 1, 400}, {1, 1, 1, 400}, {2, 0, 1, 200}, {2, 1, 1, 200}}));
}

TEST(CarrierShares, CarriesAllOfEveryServiceAndOverfillsNoCarrier) {
  Random random(5);
  for (int round = 0; round < 300; ++round) {
    std::vector<Service> services(random.between(1, 9));
    double total_gbps = 0;
    for (Service& service : services) total_gbps += service.gbps = 2.5 * random.between(1, 400);
    const double carrier_gbps = 100.0 * random.between(1, 8);
    std::vector<double> on_carrier(static_cast<int>(std::ceil(total_gbps / carrier_gbps)));
    std::vector<double> carried(services.size());
    for (const auto& [service, first, count, gbps] :
         ridden_by(services, static_cast<int>(on_carrier.size()), carrier_gbps)) {
      carried[service] += gbps;
      for (int at = first; at < first + count; ++at) on_carrier.at(at) += gbps / count;
    }
    for (std::size_t at = 0; at < services.size(); ++at) EXPECT_EQ(carried[at], services[at].gbps);
    for (const double gbps : on_carrier) EXPECT_LE(gbps, carrier_gbps);
  }
}

}  // namespace
}  // namespace lightplan::core
