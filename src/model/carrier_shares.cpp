#include "model/carrier_shares.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <iterator>
#include <utility>

namespace lightplan::core {

std::vector<CarrierShare> share_out_carriers(const std::vector<Service>& services, int carriers,
                                             double carrier_gbps) {
  const double slack_gbps = 1e-9 * carrier_gbps;
  std::vector<CarrierShare> shares;
  std::vector<CarrierShare> rests;
  int filled = 0;
  for (int service = 0; service < std::ssize(services); ++service) {
    const double gbps = services[service].gbps;
    if (services[service].joined) continue;
    const int whole =
        std::min(carriers - filled, static_cast<int>(std::floor((gbps + slack_gbps) / carrier_gbps)));
    if (whole > 0) shares.push_back({service, filled, whole, whole * carrier_gbps});
    filled += whole;
    const double rest_gbps = gbps - whole * carrier_gbps;
    if (whole == 0 || rest_gbps > slack_gbps) rests.push_back({.service = service, .gbps = rest_gbps});
  }

  std::vector<double> room_gbps(carriers - filled, carrier_gbps);
  const auto put = [&](CarrierShare& rest, std::ptrdiff_t carrier, double gbps) {
    shares.push_back({rest.service, filled + static_cast<int>(carrier), 1, gbps});
    room_gbps[carrier] -= gbps;
    rest.gbps -= gbps;
  };
  const auto put_whole = [&](CarrierShare& rest) {
    const auto fits =
        std::ranges::find_if(room_gbps, [&](double room) { return rest.gbps <= room + slack_gbps; });
    if (fits != room_gbps.end()) put(rest, fits - room_gbps.begin(), rest.gbps);
  };
  const auto put_in_parts = [&](CarrierShare& rest) {
    for (int carrier = 0; carrier < std::ssize(room_gbps) && rest.gbps > slack_gbps; ++carrier) {
      if (room_gbps[carrier] > slack_gbps) put(rest, carrier, std::min(rest.gbps, room_gbps[carrier]));
    }
  };
  std::ranges::stable_sort(rests, std::greater(), &CarrierShare::gbps);
  std::ranges::for_each(rests, put_whole);
  std::ranges::for_each(rests, put_in_parts);
  // One at a time, so that none moves a service that came before it.
  for (int service = 0; service < std::ssize(services); ++service) {
    if (!services[service].joined) continue;
    CarrierShare rest{.service = service, .gbps = services[service].gbps};
    put_whole(rest);
    put_in_parts(rest);
  }
  std::ranges::sort(shares, {},
                    [](const CarrierShare& share) { return std::pair(share.service, share.first_carrier); });
  return shares;
}

}  // namespace lightplan::core
